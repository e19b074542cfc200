import { Pacer } from "./pacer.js";

const MAX_DELIVERY_BYTES = 64 * 1024;

/** The host's bytes on their way to the terminal. They outlast the connection that brought them. */
export class Inbox {
  bytes = 0;
  private chunks: Uint8Array[] = [];
  private paused = false;
  private readonly pacer = new Pacer(() => this.flush());

  constructor(
    private readonly deliver: (bytes: Uint8Array) => void,
    private readonly onFlushed: () => void,
  ) {}

  add(data: Uint8Array): void {
    if (data.length > 0) this.chunks.push(data);
    this.bytes += data.length;
    this.flush();
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.flushSoon();
  }

  setBaud(baud: number | undefined): void {
    this.pacer.setBaud(baud);
    this.flushSoon();
  }

  clear(): void {
    this.chunks = [];
    this.bytes = 0;
    this.pacer.rest();
  }

  /** Not at once, so that the caller is never called back in the middle of its own work. */
  private flushSoon(): void {
    if (this.bytes > 0) queueMicrotask(() => this.flush());
  }

  private flush(): void {
    while (this.bytes > 0 && !this.paused) {
      const allowance = Math.min(this.pacer.allowance(), MAX_DELIVERY_BYTES);
      if (allowance === 0) break;
      this.deliver(this.take(allowance));
    }
    if (this.bytes > 0 && !this.paused) this.pacer.wait();
    else this.pacer.rest();
    this.onFlushed();
  }

  private take(most: number): Uint8Array {
    let piece = this.chunks[0];
    if (piece.length <= most) {
      this.chunks.shift();
    } else {
      this.chunks[0] = piece.subarray(most);
      piece = piece.subarray(0, most);
    }
    this.bytes -= piece.length;
    this.pacer.spend(piece.length);
    return piece;
  }
}
