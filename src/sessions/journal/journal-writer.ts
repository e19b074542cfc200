import type { JournalWrite, Store } from "../../store/store.js";
import { messageOf } from "../refusal.js";

/** With the write itself, this keeps the loss in a crash under 250 ms. */
export const FLUSH_INTERVAL_MS = 100;
const FLUSH_EARLY_BYTES = 1024 * 1024;
const RETRY_INTERVAL_MS = 1000;
/** The timer outlasts the gaps in typing, as starting one would hold up each echo. */
const LINGER_TICKS = 20;

/** Past this, in all, the busiest hosts are paused until the store catches up, which keeps it within the 250 ms. */
export const MAX_UNSAVED_BYTES = 6 * 1024 * 1024;

export interface JournalSource {
  /** Hands over all that is waiting. */
  take(): JournalWrite | undefined;
  /** What was taken has been saved, or else why not. */
  settled(error?: string): void;
}

/** Gathers every session's journal into one write at a time, away from the path of keys and echoes. */
export class JournalWriter {
  private waitingBytes = 0;
  private bytesInFlight = 0;
  private readonly waiting = new Set<JournalSource>();
  private timer: NodeJS.Timeout | undefined;
  private writing: Promise<void> = Promise.resolve();
  private queued: Promise<void> | undefined;
  private idleTicks = 0;
  private retryAt = 0;

  constructor(
    private readonly store: Store,
    private readonly onError: (error: string) => void,
  ) {}

  get behind(): boolean {
    return this.waitingBytes + this.bytesInFlight > MAX_UNSAVED_BYTES;
  }

  add(source: JournalSource, bytes = 0): void {
    this.waiting.add(source);
    this.waitingBytes += bytes;
    if (this.waitingBytes > FLUSH_EARLY_BYTES) void this.flush();
    this.idleTicks = 0;
    this.timer ??= setInterval(() => this.tick(), FLUSH_INTERVAL_MS).unref();
  }

  /** Resolves once all that is waiting has been written, or has failed. */
  flush(): Promise<void> {
    return (this.queued ??= this.writing = this.writing.then(() => this.write()));
  }

  private tick(): void {
    if (this.waiting.size > 0) {
      if (performance.now() >= this.retryAt) void this.flush();
    } else if (++this.idleTicks > LINGER_TICKS) {
      clearInterval(this.timer);
      this.timer = undefined;
    }
  }

  private async write(): Promise<void> {
    this.queued = undefined;
    const batch = [...this.waiting].flatMap((source) => {
      const write = source.take();
      return write ? [{ source, write }] : [];
    });
    this.waiting.clear();
    this.bytesInFlight = batch.length > 0 ? this.waitingBytes : 0;
    this.waitingBytes = 0;
    if (batch.length === 0) return;

    let error: string | undefined;
    let refused: string[] = [];
    try {
      refused = await this.store.append(batch.map(({ write }) => write));
    } catch (cause) {
      error = messageOf(cause);
      this.onError(error);
    }
    this.bytesInFlight = 0;
    this.retryAt = error === undefined ? 0 : performance.now() + RETRY_INTERVAL_MS;
    for (const { source, write } of batch) {
      source.settled(refused.includes(write.sessionId) ? "the store no longer takes this session from us" : error);
    }
  }
}
