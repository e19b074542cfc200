import type { Arguments } from "./arguments.js";
import type { Machine } from "./machine.js";

export const ESC = "\x1b";
export const CSI = "\x1b[";

/** One argument byte. The line monitor shows it less `offset`; detection counts a value above `max` as a misfit. */
export interface ByteArgument {
  name: string;
  offset?: number;
  max?: number;
}

export type ArgumentSpec =
  | { kind: "bytes"; bytes: readonly ByteArgument[] }
  /** Ends at any byte of `until`. Bytes past `max` are read and dropped. */
  | { kind: "string"; until: string; max: number }
  /** Decimal parameters, which come before the last of the command's bytes. */
  | { kind: "csi"; names: readonly string[] };

export type Action<M = unknown, S = unknown> = (t: Machine<M, S>, args: Arguments) => void;

/** A row of a device's command table. `M` and `S` are the modes and settings that its action needs. */
export interface Command<M = unknown, S = unknown> {
  /** One character a byte. */
  bytes: string;
  name: string;
  args?: ArgumentSpec;
  run: Action<M, S>;
  /** Read only so that it does no harm: it belongs to another terminal, and detection counts it as a misfit. */
  foreign?: boolean;
}

/** The commands that a device heeds in one mode. Of two rows with the same bytes, the later one counts. */
export interface Table<M = unknown, S = unknown> {
  /** The mode, as a heading for the reference page. */
  title: string;
  commands: readonly Command<M, S>[];
  /** Keeps bit 7, which is otherwise dropped. */
  eightBit?: boolean;
  /** ANSI X3.64's syntax: an unknown sequence is skipped up to its final byte, and CAN, SUB or ESC end a string. */
  ansi?: boolean;
  /** A control code within a sequence acts at once, ESC starts afresh, and CAN and SUB abandon it. Implied by `ansi`. */
  controlsInterrupt?: boolean;
  /** Text is shown in the usual way, and CR LF only ever starts a new line, so a flood of lines may take a short cut. */
  plainLines?: boolean;
  /** Hears of each unknown sequence, and of each lone byte that is neither text nor a command. */
  unknown?: (t: Machine<M, S>, what: "sequence" | "byte") => void;
  /** Takes each byte that starts no command, as its one argument. With it, no byte is plain text. */
  otherwise?: Omit<Command<M, S>, "bytes" | "args">;
}

export function byteArguments(...bytes: ByteArgument[]): ArgumentSpec {
  return { kind: "bytes", bytes };
}

/** A row and a column of a 24 by 80 screen, each with 20 hex added. */
export const ROW_AND_COLUMN = byteArguments(
  { name: "row", offset: 0x20, max: 24 },
  { name: "column", offset: 0x20, max: 79 },
);

/** One ASCII digit. */
export function digitArgument(name: string, max = 9): ArgumentSpec {
  return byteArguments({ name, offset: 0x30, max });
}

/** A control sequence. `final` is its last byte, after a private marker if it has one: "H", "?h". */
export function csi<M, S>(final: string, name: string, names: readonly string[], run: Action<M, S>): Command<M, S> {
  return { bytes: CSI + final, name, args: { kind: "csi", names }, run };
}
