import type { Arguments } from "./arguments.js";
import type { Command } from "./command.js";
import type { Machine } from "./machine.js";
import type { Parser } from "./parser.js";

/** A longer run of text or padding is split, and a longer sequence is cut short. */
const MAX_TOKEN_BYTES = 96;

/** A piece of the host's output, as the terminal understood it. */
export interface Token {
  kind: "text" | "command" | "padding" | "unknown";
  bytes: number[];
  /** For a command: its row, and its name with its arguments, as in "address cursor, row 17, column 15". */
  command?: Command;
  meaning?: string;
  /** The command belongs to another terminal, or an argument is out of range. */
  misfit?: boolean;
}

function commandToken(command: Command, args: Arguments, bytes: number[]): Token {
  const spec = command.args;
  let details: string[] = [];
  let misfit = command.foreign ?? false;
  if (spec?.kind === "bytes") {
    const values = spec.bytes.map(({ offset = 0 }, at) => args.at(at) - offset);
    details = spec.bytes.map(({ name }, at) => `${name} ${values[at]}`);
    misfit ||= spec.bytes.some(({ max = Infinity }, at) => values[at] < 0 || values[at] > max);
  } else if (spec?.kind === "csi") {
    details = args.list().map((value, at) => `${spec.names[at] ?? ""} ${value}`.trim());
  }
  return { kind: "command", bytes, command, meaning: [command.name, ...details].join(", "), misfit };
}

/** Feeds the parser a byte at a time and reports what it made of each: the slow road, for the monitor and detection. */
export class Tracer {
  private sequence: number[] = [];
  private run: Token | undefined;

  constructor(
    private readonly t: Machine,
    private readonly parser: Parser,
    private readonly report: (token: Token) => void,
  ) {}

  feed(bytes: Uint8Array, from: number, to: number): number {
    const { t } = this;
    const { local } = t;
    let at = from;
    for (; at < to && !t.holding && t.local === local; at++) this.step(bytes, at);
    this.endRun();
    return at;
  }

  private step(bytes: Uint8Array, at: number): void {
    const { parser, t } = this;
    const byte = bytes[at];
    const code = byte & t.table.mask;
    if (parser.idle) this.sequence = [];
    const isText = parser.idle && t.textMap[byte] !== 0;
    parser.lastRead = undefined;
    parser.feed(bytes, at, at + 1);
    const read = parser.lastRead as Parser["lastRead"];

    if (read === undefined && parser.idle) {
      return this.extendRun(isText ? "text" : code === 0 || code === 0x7f ? "padding" : "unknown", byte);
    }
    this.endRun();
    if (read === undefined || parser.idle) {
      if (this.sequence.length < MAX_TOKEN_BYTES) this.sequence.push(byte);
      if (read !== undefined) this.reportRead(read, this.sequence);
    } else if (code === 0x1b) {
      this.reportRead(read, this.sequence);
      this.sequence = [byte];
    } else {
      this.reportRead(read, [byte]);
    }
  }

  private reportRead(command: Command | null, bytes: number[]): void {
    this.report(command ? commandToken(command, this.parser.args, bytes) : { kind: "unknown", bytes });
  }

  private extendRun(kind: Token["kind"], byte: number): void {
    if (this.run?.kind !== kind || kind === "unknown" || this.run.bytes.length === MAX_TOKEN_BYTES) this.endRun();
    (this.run ??= { kind, bytes: [] }).bytes.push(byte);
  }

  private endRun(): void {
    if (this.run) this.report(this.run);
    this.run = undefined;
  }
}
