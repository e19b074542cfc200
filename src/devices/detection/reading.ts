// What one terminal makes of a sample.
import { BLANK, CODE_MASK } from "../../screen/cell.js";
import { type Command, CSI, ESC } from "../core/command.js";
import { spell } from "../core/notation.js";
import { ignore } from "../core/operations.js";
import type { Terminal } from "../core/terminal.js";
import type { Token } from "../core/tracer.js";
import { isSignal } from "./sample.js";

/** What a sequence that the terminal cannot read costs. One that it can read earns a point a byte. */
const MISFIT_POINTS = 4;
/** Hosts seldom send text in order to hide it, so this many hidden characters cost a point. */
const HIDDEN_CHARACTERS_PER_POINT = 8;
/** Noise often holds a byte or two that pass for a command with arguments, but seldom this many, and seldom an escape. */
const SEQUENCES_WITHOUT_ESCAPE = 3;
/** How ANSI's longer sequences start and go on. To some older terminals, the start is a whole command. */
const ANSI_TAILS = new Map([
  [CSI, /^[0-9;?]+[@-~]|^[A-Mm]/],
  [ESC + "]", /^[0-9]+;/],
]);
/** To an ANSI terminal these only cancel a sequence. */
const CANCEL_CODES = ["\x18", "\x1a"];
/** Replies pile up during a write, and one byte may ask for a whole screen. */
const WRITE_BYTES = 2048;
const EXAMPLES = 3;
const EXAMPLE_BYTES = 8;

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function countHidden({ memory }: Terminal): number {
  let hidden = 0;
  if (!memory.presenter) return hidden;
  let carry = 0;
  for (const row of memory.rows.slice(memory.windowTop, memory.windowTop + memory.windowRows)) {
    carry = memory.present(row, carry);
    for (let col = 0; col < row.used; col++) {
      if ((memory.presented[col] & CODE_MASK) === BLANK && (row.cells[col] & CODE_MASK) > BLANK) hidden++;
    }
  }
  return hidden;
}

export class Reading {
  /** The rows that were used, with how often. */
  readonly commands = new Map<Command, number>();
  understood = 0;
  /** Those of the understood commands that are longer than a byte, which text does not hold by chance. */
  sequences = 0;
  misfits = 0;
  points = 0;
  /** What its last screen holds but does not show. */
  hiddenCharacters = 0;
  /** It has taken what may be text for something else, which loses it a tie. */
  private swallowedText = false;
  private sawEscape = false;
  /** A command that fits unless `tail` follows it. */
  private undecided: { token: Token; tail: RegExp } | undefined;
  private readonly examples = new Set<string>();

  constructor(readonly terminal: Terminal) {
    terminal.trace((token) => this.take(token));
  }

  read(sample: Uint8Array): this {
    const { terminal } = this;
    for (let at = 0; at < sample.length; at += WRITE_BYTES) {
      terminal.write(sample.subarray(at, at + WRITE_BYTES));
      // Nobody is there to release a held screen.
      while (terminal.holding) terminal.reset();
    }
    this.hiddenCharacters = countHidden(terminal);
    return this;
  }

  /** Above 0 only if the sample is evidence for this terminal. */
  get score(): number {
    const doubts = Math.ceil(this.hiddenCharacters / HIDDEN_CHARACTERS_PER_POINT) + Number(this.swallowedText);
    const telling = this.sawEscape || this.sequences >= SEQUENCES_WITHOUT_ESCAPE;
    return (telling ? this.points : 0) - this.misfits * MISFIT_POINTS - doubts;
  }

  get why(): string {
    if (this.understood + this.misfits === 0) return "finds only text";
    const commonest = [...this.commands].sort(([, a], [, b]) => b - a).map(([{ name }]) => name);
    const names = [...new Set(commonest)].slice(0, EXAMPLES).join("; ");
    const known = `understands ${plural(this.understood, "command")}${names && ` (${names})`}`;
    const missed = this.misfits === 0 ? "none" : `${this.misfits} (${[...this.examples].join("; ")})`;
    const hidden = this.hiddenCharacters === 0 ? "" : `, but hides ${plural(this.hiddenCharacters, "character")}`;
    return `${known} and misses ${missed}${hidden}`;
  }

  private take(token: Token): void {
    const { undecided } = this;
    if (undecided) this.count({ ...undecided.token, misfit: undecided.tail.test(String.fromCharCode(...token.bytes)) });
    const tail = token.command && !token.command.args && !token.misfit && ANSI_TAILS.get(token.command.bytes);
    this.undecided = tail ? { token, tail } : undefined;
    if (!tail) this.count(token);
  }

  private hasNoEffect({ run, bytes }: Command): boolean {
    return run === ignore || (this.terminal.device.tables.normal.ansi === true && CANCEL_CODES.includes(bytes));
  }

  private count({ kind, bytes, command, misfit }: Token): void {
    // A table's `otherwise`, which alone has no bytes, takes anything and so proves nothing.
    const takesAnything = command?.bytes === "";
    this.swallowedText ||= takesAnything;
    if (kind === "text" || takesAnything || !isSignal(bytes[0])) return;
    if (!command || misfit) {
      this.misfits++;
      if (this.examples.size < EXAMPLES) this.examples.add(spell(bytes.slice(0, EXAMPLE_BYTES)));
      return;
    }
    // A string takes whatever follows it, so its length proves nothing.
    const length = command.args?.kind === "string" ? command.bytes.length : bytes.length;
    // A control code that has no effect here may well have one elsewhere.
    if (length === 1 && this.hasNoEffect(command)) return;
    // Alone, a byte with bit 7 set may as well be a letter with parity or an accent.
    if (length > 1 || bytes[0] < 0x80) this.points += length;
    this.understood++;
    if (length > 1) this.sequences++;
    this.sawEscape ||= command.bytes.startsWith(ESC);
    this.commands.set(command, (this.commands.get(command) ?? 0) + 1);
  }
}
