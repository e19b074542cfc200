import { HeldInput, MAX_HELD_BYTES } from "./held-input.js";
import type { Machine } from "./machine.js";
import { bytesOf } from "./notation.js";
import { Parser } from "./parser.js";
import { type Token, Tracer } from "./tracer.js";

/** Input that a terminal has taken but not yet acted on. This is a stored format. */
export interface Unread {
  halfRead: number[];
  held: number[];
}

/** Brings bytes to the parser: at once, later if the screen is held, or not at all if the terminal is off line. */
export class Receiver {
  readonly parser: Parser;
  readonly held = new HeldInput();
  private reader: Parser | Tracer;

  constructor(private readonly t: Machine) {
    this.reader = this.parser = new Parser(t);
  }

  trace(report?: (token: Token) => void): void {
    this.reader = report ? new Tracer(this.t, this.parser, report) : this.parser;
  }

  save(): Unread {
    return { halfRead: this.parser.pendingBytes(), held: [...this.held.bytes] };
  }

  restore({ halfRead, held }: Unread): void {
    const { t, parser } = this;
    const { holding } = t;
    t.holding = false;
    parser.abandon();
    parser.feed(Uint8Array.from(halfRead), 0, halfRead.length);
    t.holding = holding;
    this.held.drop(this.held.length);
    this.held.add(Uint8Array.from(held));
  }

  hear(bytes: Uint8Array): void {
    const stop = this.held.length > 0 ? 0 : this.readFromHost(bytes);
    if (stop === bytes.length) return;
    this.held.add(bytes.subarray(stop));
    this.readHeld();
  }

  /** Call after anything that may have ended a hold. */
  readHeld(): void {
    const { t, held } = this;
    while (held.length > 0 && (!t.holding || held.length > MAX_HELD_BYTES)) {
      t.release();
      held.drop(this.readFromHost(held.bytes));
    }
  }

  /** Returns how many bytes were dealt with: all, unless the terminal is holding. */
  private readFromHost(bytes: Uint8Array): number {
    const { t } = this;
    let at = 0;
    while (at < bytes.length && !t.holding) {
      if (t.local) {
        if ((bytes[at++] & t.table.mask) !== t.device.wakeByte) continue;
        this.parser.abandon();
        this.reader.feed(bytes, at - 1, at);
      } else {
        at = this.reader.feed(bytes, at, bytes.length);
      }
    }
    return at;
  }

  /** Shows what a key has put in `t.echoed`. */
  echo(): void {
    const bytes = bytesOf(this.t.echoed);
    this.t.echoed = "";
    if (!this.t.local) return this.hear(bytes);
    for (let at = 0; at < bytes.length && !this.t.holding;) at = this.parser.feed(bytes, at, bytes.length);
  }
}
