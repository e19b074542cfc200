import { Arguments } from "./arguments.js";
import type { Command } from "./command.js";
import { markerPage, type Node, Step } from "./compile.js";
import type { Machine } from "./machine.js";
import { PASS_THROUGH_BYTES, passThrough } from "./pass-through.js";
import { printText } from "./print.js";

export const MAX_PARAMETERS = 16;
export const MAX_PARAMETER_VALUE = 9999;

const [NUL, CAN, SUB, ESC, DEL] = [0x00, 0x18, 0x1a, 0x1b, 0x7f];
const [ZERO, NINE, SEMICOLON, FIRST_MARKER, FIRST_FINAL] = [0x30, 0x39, 0x3b, 0x3c, 0x40];
const BIT_7 = 0x80;
const { Branch: BRANCH, Run: RUN, ReadString: READ_STRING, ReadParameters: READ_PARAMETERS } = Step;
const NO_ARGUMENTS = new Arguments();
const AFTER_CUT = Object.assign(new Arguments(), { cutSequence: true });

/** Reads a byte stream by whichever table the machine has selected, and runs the commands that it finds. */
export class Parser {
  readonly args = new Arguments();
  /** What was last read: a command, or null for an unknown sequence. The tracer clears and reads it. */
  lastRead: Command | null | undefined = undefined;
  /** Where a half-read sequence stands. */
  private node: Node | undefined = undefined;
  private marker = 0;
  /** The sequence can match no row, and is being skipped up to its final byte. */
  private spoiled = false;
  /** The sequence's first byte as it came, before bit 7 was dropped. */
  private opener = 0;

  constructor(private readonly t: Machine) {}

  get idle(): boolean {
    return this.node === undefined;
  }

  /** Reads bytes `from` to `to`, and returns where it stopped: short of `to` if the machine holds or goes off or on line. */
  feed(bytes: Uint8Array, from: number, to: number): number {
    const { t } = this;
    const { local } = t;
    let at = from;
    let nextLook = from;
    while (at < to && !t.holding && t.local === local) {
      const { node } = this;
      if (node !== undefined) this.readOn(node, bytes[at++]);
      else if (t.textMap[bytes[at]] === 0) at = this.begin(bytes, at, to);
      else if (at < nextLook || t.cursor.col !== 0) at = printText(t, bytes, at, to);
      else {
        if (t.table.plainLines && to - at >= PASS_THROUGH_BYTES) at = passThrough(t, bytes, at, to);
        nextLook = at + PASS_THROUGH_BYTES;
      }
    }
    return at;
  }

  abandon(): void {
    this.node = undefined;
  }

  /** Bytes that bring a fresh parser to this one's state: how a half-read sequence is saved. */
  pendingBytes(): number[] {
    const { node, args, spoiled } = this;
    if (!node) return [];
    let text = String.fromCharCode(this.opener) + node.bytes.slice(1);
    if (node.step === BRANCH) text += spoiled ? "/" : "";
    else if (node.step !== READ_PARAMETERS) text += String.fromCharCode(...args.list());
    else if (spoiled) text += ":";
    else text += (this.marker ? String.fromCharCode(this.marker) : "") + args.list().join(";");
    return Array.from(text, (character) => character.charCodeAt(0));
  }

  /** Reads as much of a command as is at hand in one go, which spares a turn of the main loop for each byte. */
  private begin(bytes: Uint8Array, from: number, to: number): number {
    const { root, mask } = this.t.table;
    let node = root.next[bytes[from] & mask];
    let at = from + 1;
    if (node === undefined) {
      this.readOtherwise(bytes[from] & mask);
      return at;
    }
    for (; node.step === BRANCH && at < to; at++) {
      const next: Node | undefined = node.next[bytes[at] & mask];
      if (next === undefined) break;
      node = next;
    }
    if (node.step === RUN) {
      this.args.count = 0;
      this.lastRead = node.command;
      node.run(this.t, this.args);
      return at;
    }
    if (node.step === READ_PARAMETERS) {
      const end = this.runWholeSequence(node, bytes, at, to);
      if (end > at) return end;
    }
    this.opener = bytes[from];
    this.enter(node);
    return at;
  }

  /**
   * A redraw is mostly control sequences that are whole, known and plain, and these need keep no state. Runs one and
   * returns its end. For anything else it returns `from`, and `readParameter` takes it a byte at a time.
   */
  private runWholeSequence(node: Node, bytes: Uint8Array, from: number, to: number): number {
    const { args } = this;
    const { values } = args;
    let count = 0;
    let value = 0;
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= NINE) {
        value = value * 10 + byte - ZERO;
        if (value > MAX_PARAMETER_VALUE) break;
      } else if (byte === SEMICOLON && count < MAX_PARAMETERS - 1) {
        values[count++] = value;
        value = 0;
      } else {
        const found = byte < DEL ? node.next[byte] : undefined;
        if (found === undefined) break;
        values[count] = value;
        args.count = at === from ? 0 : count + 1;
        this.lastRead = found.command;
        found.run(this.t, args);
        return at + 1;
      }
    }
    return from;
  }

  private readOtherwise(byte: number): void {
    const { otherwise } = this.t.table;
    if (!otherwise) return this.t.table.unknown?.(this.t, "byte");
    this.args.values[0] = byte;
    this.args.count = 1;
    this.lastRead = otherwise;
    otherwise.run(this.t, this.args);
  }

  private enter(node: Node): void {
    this.args.count = 0;
    if (node.step === RUN) return this.finish(node);
    // Without bit 7, Cyrillic UTF-8 is full of `ESC P`, which would start a string that nothing ends.
    if (node.step === READ_STRING && this.t.table.ansi && this.opener >= BIT_7) return this.finish(undefined);
    this.node = node;
    this.marker = 0;
    this.spoiled = false;
  }

  private finish(node: Node | undefined): void {
    this.node = undefined;
    this.lastRead = node?.command ?? null;
    if (node) node.run(this.t, this.args);
    else this.t.table.unknown?.(this.t, "sequence");
  }

  private readOn(node: Node, raw: number): void {
    const { args } = this;
    const { mask, ansi } = this.t.table;
    if (node.step === BRANCH) return this.branch(node, raw);
    if (node.step === READ_PARAMETERS) return this.readParameter(node, raw);
    // An ANSI string keeps bit 7, so that no part of a UTF-8 character in it can end it.
    if (node.step === READ_STRING) return this.readString(node, ansi ? raw : raw & mask);
    if (this.interrupts(raw)) return;
    args.values[args.count++] = raw & mask;
    if (args.count === node.count) this.finish(node);
  }

  private branch(node: Node, raw: number): void {
    const { mask, ansi } = this.t.table;
    const byte = raw & mask;
    const next = this.spoiled ? undefined : node.next[byte];
    if (next) return this.enter(next);
    if (byte === NUL || byte === DEL || this.interrupts(raw)) return;
    if (ansi && byte < ZERO) this.spoiled = true;
    else this.finish(undefined);
  }

  private readString(node: Node, byte: number): void {
    const { args } = this;
    const cut = this.t.table.ansi && (byte === ESC || byte === CAN || byte === SUB);
    if (cut || node.until.includes(String.fromCharCode(byte))) this.finish(node);
    else if (args.count < node.count) args.values[args.count++] = byte;
    if (cut && byte === ESC) this.restart(byte);
  }

  private readParameter(node: Node, raw: number): void {
    if (this.interrupts(raw)) return;
    const { args, marker } = this;
    const { values } = args;
    const byte = raw & ~BIT_7;
    if (byte >= FIRST_FINAL) {
      args.count = Math.min(args.count, MAX_PARAMETERS);
      this.finish(this.spoiled ? undefined : node.next[(marker && markerPage(marker)) + byte]);
    } else if (byte >= ZERO && byte <= NINE) {
      if (args.count === 0) values[args.count++] = 0;
      values[args.count - 1] = Math.min(values[args.count - 1] * 10 + byte - ZERO, MAX_PARAMETER_VALUE);
    } else if (byte === SEMICOLON) {
      if (args.count === 0) values[args.count++] = 0;
      // One slot past the limit soaks up all further parameters.
      if (args.count <= MAX_PARAMETERS) args.count++;
      values[args.count - 1] = 0;
    } else if (byte >= FIRST_MARKER && marker === 0 && args.count === 0) {
      this.marker = byte;
    } else {
      this.spoiled = true;
    }
  }

  /** Starts afresh, at an ESC that has ended something else. */
  private restart(opener: number): void {
    const node = this.t.table.root.next[ESC];
    this.opener = opener;
    if (node) this.enter(node);
  }

  /** Deals with a control code in the middle of a sequence, if the table lets one in. */
  private interrupts(raw: number): boolean {
    const { table } = this.t;
    const byte = raw & table.mask;
    if (!table.controlsInterrupt || (byte >= 0x20 && byte !== DEL)) return false;
    const control = table.root.next[byte];
    const cuts = byte === ESC || byte === CAN || byte === SUB;
    if (cuts) this.finish(undefined);
    if (byte === ESC) {
      this.restart(raw);
    } else if (control?.step === RUN) {
      if (!cuts) this.lastRead = control.command;
      control.run(this.t, cuts ? AFTER_CUT : NO_ARGUMENTS);
    }
    return true;
  }
}
