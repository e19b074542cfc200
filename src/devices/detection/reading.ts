// What one terminal makes of a sample.
import type { Command } from "../core/command.js";
import { spell } from "../core/notation.js";
import type { Terminal } from "../core/terminal.js";
import type { Token } from "../core/tracer.js";
import { isSignal } from "./sample.js";

/** What a sequence that the terminal cannot read costs. One that it can read earns a point a byte. */
const MISFIT_POINTS = 4;
const EXAMPLES = 3;

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export class Reading {
  /** The rows that were used, with how often. */
  readonly commands = new Map<Command, number>();
  understood = 0;
  /** Those of the understood commands that are longer than a byte, which text does not hold by chance. */
  sequences = 0;
  misfits = 0;
  private points = 0;
  private readonly examples = new Set<string>();

  constructor(terminal: Terminal, sample: Uint8Array) {
    terminal.trace((token) => this.count(token));
    terminal.write(sample);
    // Nobody is there to release a held screen.
    while (terminal.holding) terminal.reset();
  }

  /** Above 0 only if the sample is evidence for this terminal. */
  get score(): number {
    return (this.sequences > 0 ? this.points : 0) - this.misfits * MISFIT_POINTS;
  }

  get why(): string {
    if (this.understood + this.misfits === 0) return "finds only text";
    const commonest = [...this.commands].sort(([, a], [, b]) => b - a).map(([{ name }]) => name);
    const names = [...new Set(commonest)].slice(0, EXAMPLES).join("; ");
    const known = `understands ${plural(this.understood, "command")}${names && ` (${names})`}`;
    if (this.misfits === 0) return `${known} and misses none`;
    return `${known} and misses ${this.misfits} (${[...this.examples].join("; ")})`;
  }

  private count({ kind, bytes, command, misfit }: Token): void {
    if (kind === "text" || !isSignal(bytes[0])) return;
    if (!command || misfit) {
      this.misfits++;
      if (this.examples.size < EXAMPLES) this.examples.add(spell(bytes.slice(0, 8)));
      return;
    }
    // A string takes whatever follows it, so its length proves nothing.
    const length = command.args?.kind === "string" ? command.bytes.length : bytes.length;
    this.points += length;
    this.understood++;
    if (length > 1) this.sequences++;
    this.commands.set(command, (this.commands.get(command) ?? 0) + 1);
  }
}
