import type { Redis } from "ioredis";
import { deserialize, serialize } from "node:v8";
import { PREFIX } from "../store/redis/keys.js";
import { askRedis } from "./ledger.js";

/** Redis's pub/sub, carrying structured values. */
export class Bus {
  /** The connection was down, so messages may have been missed; every subscription is in force again. */
  onGap: (() => void) | undefined;
  private readonly listeners = new Map<string, (message: unknown) => void>();

  constructor(
    private readonly publisher: Redis,
    private readonly subscriber: Redis,
  ) {
    subscriber.on("messageBuffer", (channel: Buffer, data: Buffer) => {
      this.listeners.get(channel.toString())?.(deserialize(data));
    });
    // The client subscribes again by itself, so the answer to a ping comes after that.
    subscriber.on("ready", () => void subscriber.ping().then(this.onGap, () => {}));
  }

  /** Resolves with how many nodes heard it. */
  publish(channel: string, message: unknown): Promise<number> {
    return askRedis(this.publisher.publish(PREFIX + channel, serialize(message)));
  }

  async subscribe<Message>(channel: string, listener: (message: Message) => void): Promise<void> {
    this.listeners.set(PREFIX + channel, listener as (message: unknown) => void);
    await askRedis(this.subscriber.subscribe(PREFIX + channel));
  }

  unsubscribe(channel: string): void {
    if (this.listeners.delete(PREFIX + channel)) this.subscriber.unsubscribe(PREFIX + channel).catch(() => {});
  }

  /** A connection that only listens would never notice that Redis's machine had vanished. */
  checkAlive(): void {
    if (this.subscriber.status === "ready") this.subscriber.ping().catch(() => {});
  }
}
