/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;
/** One frame of a viewer's display: finer steps could not be seen, and would cost a write and a frame each. */
const TICK_MS = 16;
/** With hundreds of busy lines the steps grow, and other work gets in between. */
const TICK_MS_PER_LINE = 0.04;
const LINES_PER_TURN = 50;
/** After a stall of the process, at most this much lost time is made up in one burst. */
const MAX_CATCH_UP_MS = 250;

// One timer serves every link, and runs only while one of them waits.
const waiting = new Set<Pacer>();
let timer: NodeJS.Timeout | undefined;

function tick(pacers = [...waiting]): void {
  const now = performance.now();
  for (const pacer of pacers.splice(-LINES_PER_TURN)) pacer.wakeIfDue(now);
  if (pacers.length > 0) setImmediate(tick, pacers);
  else timer = waiting.size > 0 ? setTimeout(tick, Math.max(TICK_MS, waiting.size * TICK_MS_PER_LINE)) : undefined;
}

/** One direction of a serial line: says how many bytes may pass now, and calls back when more may. */
export class Pacer {
  private byteMs = 0;
  /** When the line will have carried all that it was given. */
  private freeAt = 0;
  /** Bytes are waiting, so that the time since `freeAt` was ours to use and not idle. */
  private backlog = false;

  constructor(private readonly wake: () => void) {}

  setBaud(baud: number | undefined): void {
    const byteMs = baud ? (1000 * BITS_PER_BYTE) / baud : 0;
    if (byteMs === this.byteMs) return;
    this.byteMs = byteMs;
    this.freeAt = 0;
    this.rest();
  }

  get unlimited(): boolean {
    return this.byteMs === 0;
  }

  /** At least 1 on an idle line, so that a lone key or its echo never waits for a tick. */
  allowance(): number {
    if (this.byteMs === 0) return Infinity;
    const now = performance.now();
    this.freeAt = Math.max(this.freeAt, this.backlog ? now - MAX_CATCH_UP_MS : now);
    return Math.max(0, Math.floor((now - this.freeAt) / this.byteMs) + 1);
  }

  /** More than the allowance may be spent; what follows then waits longer. */
  spend(bytes: number): void {
    this.freeAt += bytes * this.byteMs;
  }

  /** Bytes are left over: `wake` is called when the next may pass. */
  wait(): void {
    this.backlog = true;
    waiting.add(this);
    timer ??= setTimeout(tick, TICK_MS);
  }

  /** Nothing is waiting for the line. */
  rest(): void {
    this.backlog = false;
    waiting.delete(this);
  }

  wakeIfDue(now: number): void {
    if (now >= this.freeAt && waiting.delete(this)) this.wake();
  }
}
