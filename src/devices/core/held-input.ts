/** Past this, a held screen gives way, as a VT52's does when its silo fills: nothing is lost, and nothing grows. */
export const MAX_HELD_BYTES = 128 * 1024;

/** Bytes from the host that wait while the screen is held. */
export class HeldInput {
  private buffer = new Uint8Array(0);
  private start = 0;
  private end = 0;

  get length(): number {
    return this.end - this.start;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(this.start, this.end);
  }

  add(bytes: Uint8Array): void {
    if (this.end + bytes.length > this.buffer.length) {
      const waiting = this.bytes;
      this.buffer = new Uint8Array(2 * waiting.length + bytes.length);
      this.buffer.set(waiting);
      [this.start, this.end] = [0, waiting.length];
    }
    this.buffer.set(bytes, this.end);
    this.end += bytes.length;
  }

  drop(count: number): void {
    this.start += count;
    if (this.length > 0) return;
    this.buffer = new Uint8Array(0);
    this.start = this.end = 0;
  }
}
