// The sequences that take a list of choices: modes, attributes and lamps.
import { BLINK, BOLD, REVERSE, UNDERLINE } from "../../screen/cell.js";
import type { Arguments } from "../core/arguments.js";
import { csi } from "../core/command.js";
import { eachChoice } from "./choices.js";
import { home, resetMargins } from "./cursor.js";
import { useDefaultSets } from "./glyphs.js";
import { NARROW_COLS, ROWS, type Vt100, type Vt100Action, type Vt100Command, WIDE_COLS } from "./state.js";

export const LAMP_COUNT = 4;

type ModeTable = Partial<Record<number, (t: Vt100, on: boolean) => void>>;

/** Clears the screen, even if the width stays the same. */
export function setColumns(t: Vt100, cols: number): void {
  if (cols === t.screen.cols) t.screen.clearRows(0, t.lastRow);
  else t.screen.resize(ROWS, cols);
  resetMargins(t);
}

/** Each of the two modes starts with plain text, whatever the other had selected. */
export function setAnsi(t: Vt100, on: boolean): void {
  const table = on ? "normal" : "vt52";
  if (table === t.tableName) return;
  t.useTable(table);
  useDefaultSets(t);
}

function setOrigin(t: Vt100, on: boolean): void {
  t.modes.origin = on;
  home(t);
}

function setWrap(t: Vt100, on: boolean): void {
  t.wrap = on;
  t.wrapPending &&= on;
}

const ANSI_MODES: ModeTable = {
  2: (t, on) => (t.keyboardLocked = on),
  4: (t, on) => (t.insert = on),
  12: (t, on) => (t.modes.echo = !on),
  20: (t, on) => (t.modes.newLine = on),
};

const DEC_MODES: ModeTable = {
  1: (t, on) => (t.modes.applicationCursorKeys = on),
  2: setAnsi,
  3: (t, on) => setColumns(t, on ? WIDE_COLS : NARROW_COLS),
  5: (t, on) => (t.screen.inverse = on),
  6: setOrigin,
  7: setWrap,
};

const switchModes = (modes: ModeTable, on: boolean): Vt100Action => eachChoice((t, mode) => modes[mode]?.(t, on));

/** How many of the parameters after a later terminal's 38, 48 or 58 describe its colour: `5;n` or `2;r;g;b`. */
const colourLength = (kind: number): number => (kind === 5 ? 2 : kind === 2 ? 4 : 1);

// prettier-ignore
function setAttributes(t: Vt100, args: Arguments): void {
  let pen = args.count === 0 ? 0 : t.pen;
  for (let at = 0; at < args.count; at++) {
    switch (args.values[at]) {
      case 0: pen = 0; break;
      case 1: pen |= BOLD; break;
      case 4: pen |= UNDERLINE; break;
      case 5: pen |= BLINK; break;
      case 7: pen |= REVERSE; break;
      // The VT220's. To ignore them would leave an attribute on for good.
      case 22: pen &= ~BOLD; break;
      case 24: pen &= ~UNDERLINE; break;
      case 25: pen &= ~BLINK; break;
      case 27: pen &= ~REVERSE; break;
      case 38: case 48: case 58: at += colourLength(args.at(at + 1));
    }
  }
  t.pen = pen;
}

function loadLamps({ modes }: Vt100, args: Arguments): void {
  for (let at = 0; at < Math.max(args.count, 1); at++) {
    const lamp = args.at(at);
    if (lamp === 0) modes.lamps = 0;
    else if (lamp <= LAMP_COUNT) modes.lamps |= 1 << (lamp - 1);
  }
}

export const MODE_COMMANDS: Vt100Command[] = [
  csi("h", "set modes (SM)", ["mode"], switchModes(ANSI_MODES, true)),
  csi("l", "reset modes (RM)", ["mode"], switchModes(ANSI_MODES, false)),
  csi("?h", "set DEC modes", ["mode"], switchModes(DEC_MODES, true)),
  csi("?l", "reset DEC modes", ["mode"], switchModes(DEC_MODES, false)),
  csi("m", "set attributes (SGR)", ["attribute"], setAttributes),
  csi("q", "load lamps (DECLL)", ["lamp"], loadLamps),
];
