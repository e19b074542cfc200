// What sending and receiving share: waiting, cancelling and giving up.
import { CAN } from "./block.js";
import type { Channel } from "./channel.js";

export const START_TIMEOUT_MS = 60_000;
/** For each block. */
export const MAX_TRIES = 10;
/** A pause this long ends a burst of the host's output. At 110 baud, characters are 91 ms apart. */
export const QUIET_MS = 250;
/** How long a cancelled host may go on before we stop hiding its output. */
const WIND_DOWN_MS = 2000;

/** Two cancel; the rest are for a host that is in the middle of something else. */
const CANCEL = CAN.repeat(8);
/** Some programs follow their CANs with backspaces, to rub them out at a command line. */
const CANCEL_RUN = new RegExp(`^[^]*?${CAN}{2,}\x08*`);
const UP_TO_LAST_NON_TEXT = /^[^]*[^\t\n\r\x1b -~]/;

export class TransferError extends Error {
  override readonly name = "TransferError";
}

export interface TransferOptions {
  /** Cancels. A `TransferError` as its reason is what the transfer rejects with. */
  signal?: AbortSignal;
  /** The file's bytes so far, after each block. */
  onProgress?(bytes: number): void;
}

/** Whether this could be a message or a prompt. A block's header never is. */
export function isText(bytes: string): boolean {
  return !UP_TO_LAST_NON_TEXT.test(bytes);
}

export abstract class Transfer<Result> {
  private cancelledByHost = false;

  constructor(
    protected readonly channel: Channel,
    private readonly signal: AbortSignal | undefined,
  ) {}

  protected abstract exchange(): Promise<Result>;

  /** After a failure the host has been told, and the channel holds only the text that it ended with. */
  async run(): Promise<Result> {
    try {
      this.stopIfAborted();
      return await this.exchange();
    } catch (error) {
      if (!this.cancelledByHost) this.say(CANCEL);
      const deadline = performance.now() + WIND_DOWN_MS;
      while (await this.channel.more(Math.min(QUIET_MS, deadline - performance.now())));
      this.drop(UP_TO_LAST_NON_TEXT);
      throw error;
    }
  }

  protected say(controls: string): void {
    this.channel.send(Buffer.from(controls, "latin1"));
  }

  /** Drops what a pattern finds at the start of the unread bytes. */
  protected drop(pattern: RegExp): void {
    this.channel.take(pattern.exec(this.channel.unread)?.[0].length ?? 0);
  }

  /** Whether more bytes come within this time, and before the deadline. */
  protected async more(timeoutMs: number, deadline = Infinity): Promise<boolean> {
    const came = await this.channel.more(Math.min(timeoutMs, deadline - performance.now()), this.signal);
    this.stopIfAborted();
    return came;
  }

  protected stopIfAborted(): void {
    if (!this.signal?.aborted) return;
    const reason: unknown = this.signal.reason;
    throw reason instanceof TransferError ? reason : new TransferError("the transfer was cancelled");
  }

  protected hostCancelled(): never {
    this.cancelledByHost = true;
    this.drop(CANCEL_RUN);
    throw new TransferError("the host cancelled the transfer");
  }
}
