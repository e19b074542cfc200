import type { Action, Command } from "../core/command.js";
import type { Machine } from "../core/machine.js";
import { everyEighthColumn } from "../core/tab-stops.js";
import type { KeypadModes } from "../families/vt52.js";

export const [ROWS, NARROW_COLS, WIDE_COLS] = [24, 80, 132];

/** The name of a glyph set. */
export type CharacterSet = "normal" | "uk" | "graphics";

/** The two sets that the host has designated, and which of them is in use. */
export interface Shift {
  g0: CharacterSet;
  g1: CharacterSet;
  shiftedOut: boolean;
}

export interface SavedCursor extends Shift {
  row: number;
  col: number;
  pen: number;
  origin: boolean;
  wrapPending: boolean;
}

export interface Modes extends Shift, KeypadModes {
  /** Addresses count from the top margin, and the cursor stays within the margins. */
  origin: boolean;
  /** LF also returns, and RETURN sends CR LF. */
  newLine: boolean;
  /** The host has asked for local echo. */
  echo: boolean;
  applicationCursorKeys: boolean;
  tabStops: number[];
  /** A bit for each of L1 to L4, from bit 0. */
  lamps: number;
  saved: SavedCursor | null;
}

export interface Switches {
  online: boolean;
  mode: "ansi" | "vt52";
  columns: number;
  wrap: boolean;
  characterSet: "us" | "uk";
  inverse: boolean;
  cursor: "block" | "underline";
  keyClick: boolean;
  answerback: string;
  identity: "vt100" | "vt102";
}

export type Vt100 = Machine<Modes, Switches>;
export type Vt100Action = Action<Modes, Switches>;
export type Vt100Command = Command<Modes, Switches>;

export function powerOnModes(): Modes {
  return {
    g0: "normal",
    g1: "normal",
    shiftedOut: false,
    origin: false,
    newLine: false,
    echo: false,
    applicationCursorKeys: false,
    alternateKeypad: false,
    tabStops: everyEighthColumn(WIDE_COLS),
    lamps: 0,
    saved: null,
  };
}
