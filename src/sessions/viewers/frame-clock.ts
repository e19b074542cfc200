import { TURN_MS } from "../breather.js";

/** A little over a sixtieth of a second. */
export const MIN_FRAME_GAP_MS = 17;
const MAX_FRAME_GAP_MS = 200;
/** The share of the time that sending frames may take before they are spaced further apart. */
const FRAME_LOAD = 0.2;
const LOAD_WINDOW_MS = 200;

/** One session's place on the clock. */
export interface Paced {
  lastFrameAt: number;
  sendFrame(): void;
}

/** Spaces the frames of all sessions with one timer, which runs only while a frame is waiting. */
export class FrameClock {
  private readonly waiting = new Set<Paced>();
  private timer: NodeJS.Timeout | undefined;
  private gapMs = MIN_FRAME_GAP_MS;
  private windowStart = 0;
  private busyMs = 0;

  /** Sends at once after a quiet spell, and otherwise when the gap is over. */
  request(paced: Paced): void {
    if (this.waiting.has(paced)) return;
    const wait = paced.lastFrameAt + this.gapMs - performance.now();
    if (wait <= 0) return this.sendNow(paced);
    this.waiting.add(paced);
    this.timer ??= setTimeout(() => this.tick(), Math.ceil(Math.min(wait, MIN_FRAME_GAP_MS)));
  }

  sendNow(paced: Paced): void {
    this.waiting.delete(paced);
    const start = performance.now();
    paced.lastFrameAt = start;
    paced.sendFrame();
    this.account(start, performance.now());
  }

  private tick(): void {
    const due = performance.now() - this.gapMs;
    const turnEnds = performance.now() + TURN_MS;
    for (const paced of this.waiting) {
      if (paced.lastFrameAt > due) continue;
      this.sendNow(paced);
      // The rest wait for the next turn, so that a key never queues behind a thousand frames.
      if (paced.lastFrameAt > turnEnds) return void setImmediate(() => this.tick());
    }
    this.timer = this.waiting.size > 0 ? setTimeout(() => this.tick(), MIN_FRAME_GAP_MS / 3) : undefined;
  }

  /** With a thousand busy screens or viewers, fewer and fuller frames leave time for keys. */
  private account(start: number, end: number): void {
    this.busyMs += end - start;
    if (end - this.windowStart < LOAD_WINDOW_MS) return;
    const overload = this.busyMs / (end - this.windowStart) / FRAME_LOAD;
    this.gapMs = Math.max(MIN_FRAME_GAP_MS, Math.min(this.gapMs * Math.min(overload, 2), MAX_FRAME_GAP_MS));
    this.windowStart = end;
    this.busyMs = 0;
  }
}
