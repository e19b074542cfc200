import { setTimeout as sleep } from "node:timers/promises";
import type { Bus } from "./bus.js";

/** After Redis comes back, a node's subscription may be a moment behind our publishing. */
const REDELIVERY_TRIES = 12;
const REDELIVERY_PAUSE_MS = 50;

interface Packet<Letter> {
  from: string;
  number: number;
  letters: Letter[];
}

interface Waiting<Letter> {
  letter: Letter;
  done(delivered: boolean): void;
  fail(error: unknown): void;
}

const channelOf = (address: string): string => `node:${address}`;

/** Letters from node to node: in order, and at most once. */
export class Post<Letter> {
  address = "";
  private readonly queues = new Map<string, Waiting<Letter>[]>();
  private readonly lastNumbers = new Map<string, number>();
  private packetsSent = 0;

  constructor(
    private readonly bus: Bus,
    private readonly onLetter: (letter: Letter, from: string) => void,
  ) {}

  async moveTo(address: string): Promise<void> {
    this.bus.unsubscribe(channelOf(this.address));
    this.address = address;
    await this.bus.subscribe<Packet<Letter>>(channelOf(address), ({ from, number, letters }) => {
      // The Redis client sends a command again if its answer was lost.
      if (number <= (this.lastNumbers.get(from) ?? 0)) return;
      this.lastNumbers.set(from, number);
      for (const letter of letters) this.onLetter(letter, from);
    });
  }

  /** Resolves with false if nobody is at the address; the letter has then certainly not been read. */
  send(to: string, letter: Letter): Promise<boolean> {
    return new Promise((done, fail) => {
      const queue = this.queues.get(to);
      if (queue) queue.push({ letter, done, fail });
      else void this.deliver(to, [{ letter, done, fail }]);
    });
  }

  forget(isGone: (address: string) => boolean): void {
    for (const address of this.lastNumbers.keys()) if (isGone(address)) this.lastNumbers.delete(address);
  }

  /** One packet is in flight to each node; what comes up meanwhile goes together in the next. */
  private async deliver(to: string, queue: Waiting<Letter>[]): Promise<void> {
    this.queues.set(to, queue);
    while (queue.length > 0) {
      const batch = queue.splice(0);
      const packet = { from: this.address, number: ++this.packetsSent, letters: batch.map(({ letter }) => letter) };
      await this.publish(to, packet).then(
        (delivered) => batch.forEach(({ done }) => done(delivered)),
        (error) => batch.forEach(({ fail }) => fail(error)),
      );
    }
    this.queues.delete(to);
  }

  private async publish(to: string, packet: Packet<Letter>): Promise<boolean> {
    for (let tries = 0; tries < REDELIVERY_TRIES; tries++) {
      if ((await this.bus.publish(channelOf(to), packet)) > 0) return true;
      await sleep(REDELIVERY_PAUSE_MS);
    }
    return false;
  }
}
