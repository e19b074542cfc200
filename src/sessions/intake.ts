import { TURN_MS } from "./breather.js";

/** Small enough that the costliest commands a host can repeat take only milliseconds. */
const SLICE_BYTES = 4096;

export interface IntakeTarget {
  read(bytes: Uint8Array): void;
  /** A run of reads is over. */
  caughtUp(): void;
}

/** Feeds a host's output on in slices, and gives way to the rest of the server when it has had its turn. */
export class Intake {
  private readonly queue: Uint8Array[] = [];
  private spentMs = 0;
  private restTimer: NodeJS.Immediate | undefined;
  private suspended = false;

  constructor(private readonly target: IntakeTarget) {}

  /** The link should be paused while this holds, which is what bounds the queue. */
  get busy(): boolean {
    return this.suspended || this.restTimer !== undefined;
  }

  push(bytes: Uint8Array): void {
    this.queue.push(bytes);
    if (!this.busy) this.work(TURN_MS);
  }

  /** Reads all that waits, now. */
  drain(): void {
    if (!this.suspended && this.queue.length > 0) this.work(Infinity);
  }

  /** Reads nothing until `job` is over. */
  async suspendDuring<T>(job: () => Promise<T>): Promise<T> {
    this.suspended = true;
    this.target.caughtUp();
    try {
      return await job();
    } finally {
      this.suspended = false;
      this.work(TURN_MS);
    }
  }

  private work(budgetMs: number): void {
    const { queue } = this;
    let clock = performance.now();
    while (queue.length > 0 && this.spentMs < budgetMs) {
      const bytes = queue[0];
      if (bytes.length > SLICE_BYTES) queue[0] = bytes.subarray(SLICE_BYTES);
      else queue.shift();
      this.target.read(bytes.length > SLICE_BYTES ? bytes.subarray(0, SLICE_BYTES) : bytes);
      const now = performance.now();
      this.spentMs += now - clock;
      clock = now;
    }
    if (this.spentMs >= budgetMs) this.restTimer ??= setImmediate(() => this.endRest());
    this.target.caughtUp();
  }

  private endRest(): void {
    this.restTimer = undefined;
    this.spentMs = 0;
    if (!this.suspended) this.work(TURN_MS);
  }
}
