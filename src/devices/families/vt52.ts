// The VT52's commands and keys, which Heath extended and the VT100 kept as a mode.
import { type Action, type Command, ESC, ROW_AND_COLUMN } from "../core/command.js";
import { ASCII, type GlyphSet, withGlyphs } from "../core/glyphs.js";
import { arrowKeys, type Binding, type Key, type Layer } from "../core/keyboard.js";
import type { Machine } from "../core/machine.js";
import * as op from "../core/operations.js";

const LAST_TAB_STOP = 72;

export interface KeypadModes {
  alternateKeypad: boolean;
}

/** Unicode has five scan lines where the VT52 has eight, so neighbours share one. */
export const VT52_GRAPHICS: GlyphSet = withGlyphs(ASCII, { a: "█⅟³⁵⁷°±→…÷↓", l: "⎺⎺⎻⎻──⎼⎽", t: "₀₁₂₃₄₅₆₇₈₉¶" });

function tab(t: Machine): void {
  if (t.cursor.col < LAST_TAB_STOP) op.tab(t);
  else op.cursorRight(t);
}

/** A row that is not shown leaves the row as it is. A column that is not shown means the last. */
export function moveTo(t: Machine, row: number, col: number): void {
  if (row >= 0 && row < t.screen.windowRows) t.cursor.row = row;
  const { lastCol } = t;
  t.cursor.col = col >= 0 && col < lastCol ? col : lastCol;
}

const addressCursor: Action = (t, args) => moveTo(t, args.at(0) - 0x20, args.at(1) - 0x20);

export const VT52_CONTROLS: readonly Command[] = [
  { bytes: "\x07", name: "bell", run: op.bell },
  { bytes: "\b", name: "cursor left", run: op.cursorLeft },
  { bytes: "\t", name: "tab; from column 72 on, cursor right", run: tab },
  { bytes: "\n", name: "line feed", run: op.lineFeed },
  { bytes: "\r", name: "carriage return", run: op.carriageReturn },
];

/** These need no modes, only a glyph set named `graphics`. */
export const VT52_ESCAPES: readonly Command[] = [
  { bytes: ESC + "A", name: "cursor up", run: op.cursorUp },
  { bytes: ESC + "B", name: "cursor down", run: op.cursorDown },
  { bytes: ESC + "C", name: "cursor right", run: op.cursorRight },
  { bytes: ESC + "D", name: "cursor left", run: op.cursorLeft },
  { bytes: ESC + "F", name: "graphics on", run: (t) => t.useGlyphs("graphics") },
  { bytes: ESC + "G", name: "graphics off", run: (t) => t.useGlyphs("normal") },
  { bytes: ESC + "H", name: "home", run: op.home },
  { bytes: ESC + "I", name: "reverse line feed", run: op.reverseIndex },
  { bytes: ESC + "J", name: "erase to end of screen", run: op.eraseToEndOfScreen },
  { bytes: ESC + "K", name: "erase to end of line", run: op.eraseToEndOfLine },
  { bytes: ESC + "Y", name: "address cursor", args: ROW_AND_COLUMN, run: addressCursor },
  { bytes: ESC + "Z", name: "identify: answers ESC / K", run: (t) => t.send(ESC + "/K") },
];

export const KEYPAD_MODE_COMMANDS: readonly Command<KeypadModes>[] = [
  { bytes: ESC + "=", name: "alternate keypad on", run: (t) => (t.modes.alternateKeypad = true) },
  { bytes: ESC + ">", name: "alternate keypad off", run: (t) => (t.modes.alternateKeypad = false) },
];

/** The arrows, as `prefix` and a letter. The VT52's prefix is ESC. */
export function cursorKeys(prefix: string): Key[] {
  return arrowKeys({ up: prefix + "A", down: prefix + "B", right: prefix + "C", left: prefix + "D" });
}

/** PF1 to PF4, as `prefix` and a letter, with the PC's F1 to F4 standing in. The VT52's prefix is ESC. */
export function pfKeys(prefix: string): Key[] {
  return [..."PQRS"].map((letter, at) => {
    const key = `PF${at + 1}`;
    return { key, legend: key, group: "function", pc: `F${at + 1}`, plain: prefix + letter };
  });
}

/** The keypad in its alternate mode, as `prefix` and a letter. The VT52's prefix is ESC ?. */
export function alternateKeypad(prefix: string): Binding[] {
  return [
    ...[..."pqrstuvwxy"].map((letter, digit) => ({ key: `Numpad${digit}`, plain: prefix + letter })),
    { key: "NumpadDecimal", plain: prefix + "n" },
    { key: "NumpadComma", plain: prefix + "l" },
    { key: "NumpadSubtract", plain: prefix + "m" },
    { key: "NumpadEnter", plain: prefix + "M" },
  ];
}

export const ALTERNATE_KEYPAD_LAYER: Layer<KeypadModes> = {
  title: "alternate keypad",
  when: (t) => t.modes.alternateKeypad,
  keys: alternateKeypad(ESC + "?"),
};
