import { Arguments } from "./arguments.js";
import type { Command } from "./command.js";
import { markerPage, type Node, Step } from "./compile.js";
import type { Machine } from "./machine.js";
import { printText } from "./print.js";

export const MAX_PARAMETERS = 16;
export const MAX_PARAMETER_VALUE = 9999;

const [NUL, CAN, SUB, ESC, DEL] = [0x00, 0x18, 0x1a, 0x1b, 0x7f];
const [ZERO, NINE, SEMICOLON, FIRST_MARKER, FIRST_FINAL] = [0x30, 0x39, 0x3b, 0x3c, 0x40];
const [BRANCH, RUN, READ_BYTES, READ_PARAMETERS] = [Step.Branch, Step.Run, Step.ReadBytes, Step.ReadParameters];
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

  constructor(private readonly t: Machine) {}

  get idle(): boolean {
    return this.node === undefined;
  }

  /** Reads bytes `from` to `to`, and returns where it stopped: short of `to` if the machine holds or goes off or on line. */
  feed(bytes: Uint8Array, from: number, to: number): number {
    const { t } = this;
    const { local } = t;
    let at = from;
    while (at < to && !t.holding && t.local === local) {
      const { node } = this;
      if (node === undefined) {
        if (t.textMap[bytes[at]] !== 0) at = printText(t, bytes, at, to);
        else this.begin(bytes[at++] & t.table.mask);
      } else if (node.step === READ_PARAMETERS) {
        at = this.readParameters(node, bytes, at, to);
      } else {
        this.readOn(node, bytes[at++] & t.table.mask);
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
    let text = node.bytes;
    if (node.step === BRANCH) text += spoiled ? "/" : "";
    else if (node.step !== READ_PARAMETERS) text += String.fromCharCode(...args.list());
    else if (spoiled) text += ":";
    else text += (this.marker ? String.fromCharCode(this.marker) : "") + args.list().join(";");
    return Array.from(text, (character) => character.charCodeAt(0));
  }

  private begin(byte: number): void {
    const { root, otherwise } = this.t.table;
    const node = root.next[byte];
    if (node) return this.enter(node);
    if (!otherwise) return;
    this.args.values[0] = byte;
    this.args.count = 1;
    this.lastRead = otherwise;
    otherwise.run(this.t, this.args);
  }

  private enter(node: Node): void {
    this.args.count = 0;
    if (node.step === RUN) return this.finish(node);
    this.node = node;
    this.marker = 0;
    this.spoiled = false;
  }

  private finish(node: Node | undefined): void {
    this.node = undefined;
    this.lastRead = node?.command ?? null;
    node?.run(this.t, this.args);
  }

  private readOn(node: Node, byte: number): void {
    if (node.step === BRANCH) return this.branch(node, byte);
    if (node.step !== READ_BYTES) return this.readString(node, byte);
    if (this.interrupts(byte)) return;
    const { args } = this;
    args.values[args.count++] = byte;
    if (args.count === node.count) this.finish(node);
  }

  private branch(node: Node, byte: number): void {
    const next = this.spoiled ? undefined : node.next[byte];
    if (next) return this.enter(next);
    if (byte === NUL || byte === DEL || this.interrupts(byte)) return;
    if (this.t.table.ansi && byte < ZERO) this.spoiled = true;
    else this.finish(undefined);
  }

  private readString(node: Node, byte: number): void {
    const { args } = this;
    const cut = this.t.table.ansi && (byte === ESC || byte === CAN || byte === SUB);
    if (cut || node.until.includes(String.fromCharCode(byte))) this.finish(node);
    else if (args.count < node.count) args.values[args.count++] = byte;
    if (cut && byte === ESC) this.begin(byte);
  }

  /** Has a loop of its own, because a redraw is mostly parameters. */
  private readParameters(node: Node, bytes: Uint8Array, from: number, to: number): number {
    const { args } = this;
    const { values } = args;
    let { count } = args;
    for (let at = from; at < to; at++) {
      const byte = bytes[at] & 0x7f;
      if (byte >= ZERO && byte <= NINE) {
        if (count === 0) values[count++] = 0;
        values[count - 1] = Math.min(values[count - 1] * 10 + byte - ZERO, MAX_PARAMETER_VALUE);
      } else if (byte === SEMICOLON) {
        if (count === 0) values[count++] = 0;
        // One slot past the limit soaks up all further parameters.
        if (count <= MAX_PARAMETERS) count++;
        values[count - 1] = 0;
      } else {
        args.count = count;
        this.readNonParameter(node, byte);
        return at + 1;
      }
    }
    args.count = count;
    return to;
  }

  private readNonParameter(node: Node, byte: number): void {
    const { args, marker } = this;
    if (byte >= FIRST_FINAL && byte < DEL) {
      args.count = Math.min(args.count, MAX_PARAMETERS);
      this.finish(this.spoiled ? undefined : node.next[(marker && markerPage(marker)) + byte]);
    } else if (!this.interrupts(byte)) {
      if (byte >= FIRST_MARKER && marker === 0 && args.count === 0) this.marker = byte;
      else this.spoiled = true;
    }
  }

  /** Deals with a control code in the middle of a sequence, if the table lets one in. */
  private interrupts(byte: number): boolean {
    const { table } = this.t;
    if (!table.controlsInterrupt || (byte >= 0x20 && byte !== DEL)) return false;
    const control = table.root.next[byte];
    const cuts = byte === ESC || byte === CAN || byte === SUB;
    if (cuts) this.finish(undefined);
    if (control?.step === RUN) {
      if (!cuts) this.lastRead = control.command;
      control.run(this.t, cuts ? AFTER_CUT : NO_ARGUMENTS);
    } else if (control && cuts) {
      this.enter(control);
    }
    return true;
  }
}
