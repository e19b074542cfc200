import { Pacer } from "./pacer.js";

const LF = 0x0a;
const CR = 0x0d;
/** A key's sequence leaves in one write even on a slow line, or the host might take its ESC for a key of its own. */
const MAX_KEY_BYTES = 8;

export type Outgoing = Uint8Array | "break";

/** The terminal's bytes and BREAKs on their way to one connection, in order and at the line's speed. */
export class Outbox {
  /** A BREAK counts as one. */
  bytes = 0;
  private items: Outgoing[] = [];
  /** How much of the first item has left. */
  private offset = 0;
  private readonly pacer = new Pacer(() => this.flush());

  constructor(private readonly write: (item: Outgoing) => void) {}

  add(item: Outgoing): void {
    if (this.pacer.unlimited && this.bytes === 0) return this.write(item);
    this.items.push(item);
    this.bytes += item === "break" ? 1 : item.length;
    this.flush();
  }

  setBaud(baud: number | undefined): void {
    this.pacer.setBaud(baud);
    this.flush();
  }

  clear(): void {
    this.items = [];
    this.bytes = this.offset = 0;
    this.pacer.rest();
  }

  private flush(): void {
    while (this.items.length > 0) {
      const allowance = this.pacer.allowance();
      if (allowance === 0) return this.pacer.wait();
      const piece = this.take(allowance);
      const length = piece === "break" ? 1 : piece.length;
      this.bytes -= length;
      this.pacer.spend(length);
      this.write(piece);
    }
    this.pacer.rest();
  }

  private take(allowance: number): Outgoing {
    const [item] = this.items;
    if (item === "break" || item.length <= MAX_KEY_BYTES) {
      this.items.shift();
      return item;
    }
    const start = this.offset;
    let end = Math.min(start + allowance, item.length);
    // Telnet would send a CR cut off from its LF as a bare one.
    if (item[end - 1] === CR && item[end] === LF) end++;
    this.offset = end < item.length ? end : 0;
    if (this.offset === 0) this.items.shift();
    return item.subarray(start, end);
  }
}
