// What Heath added to the VT52, as far as Colex followed it.
import { REVERSE } from "../../screen/cell.js";
import { type Command, digitArgument, ESC } from "../core/command.js";
import type { Machine } from "../core/machine.js";
import * as op from "../core/operations.js";
import { ALL, eraseInDisplay, eraseInLine, FROM_START } from "./ansi.js";
import { HOLD_SCREEN_COMMANDS, type HoldModes, holdsLineFeed, resumeWith, setHoldScreen } from "./hold-screen.js";
import { HEATH_SHIFTS, transmitStatusLine } from "./read-back.js";
import { clearAndHome, showStatusLine } from "./status-line.js";
import { KEYPAD_MODE_COMMANDS, type KeypadModes, moveTo, VT52_CONTROLS, VT52_ESCAPES } from "./vt52.js";

export interface HeathModes extends HoldModes, KeypadModes {
  shiftedKeypad: boolean;
  /** A received CR also feeds a line. */
  autoLineFeed: boolean;
  /** A received LF also returns. */
  autoReturn: boolean;
  savedRow: number;
  savedCol: number;
}

export type Heath = Machine<HeathModes>;

export function heathModes(): HeathModes {
  return {
    holdScreen: false,
    freeLines: 0,
    alternateKeypad: false,
    shiftedKeypad: false,
    autoLineFeed: false,
    autoReturn: false,
    savedRow: 0,
    savedCol: 0,
  };
}

export function setBlockCursor({ cursor }: Machine, block: boolean): void {
  cursor.shape = block ? "block" : "underline";
  cursor.blink = block ? "slow" : "fast";
}

const MODES: Partial<Record<number, (t: Heath, on: boolean) => void>> = {
  1: showStatusLine,
  2: (t, on) => (t.keyClick = !on),
  3: setHoldScreen,
  4: setBlockCursor,
  5: (t, on) => (t.cursor.visible = !on),
  6: (t, on) => (t.modes.shiftedKeypad = on),
  7: (t, on) => (t.modes.alternateKeypad = on),
  8: (t, on) => (t.modes.autoLineFeed = on),
  9: (t, on) => (t.modes.autoReturn = on),
};

export function setHeathMode(t: Heath, mode: number, on: boolean): void {
  MODES[mode]?.(t, on);
}

function feedLine(t: Heath): void {
  if (t.modes.autoReturn) op.carriageReturn(t);
  op.lineFeed(t);
}

export function lineFeed(t: Heath): void {
  if (!holdsLineFeed(t)) feedLine(t);
}

export const finishLineFeed = resumeWith(feedLine);

function carriageReturn(t: Heath): void {
  op.carriageReturn(t);
  if (t.modes.autoLineFeed) op.index(t);
}

export function saveCursor({ modes, cursor }: Heath): void {
  modes.savedRow = cursor.row;
  modes.savedCol = cursor.col;
}

export function restoreCursor(t: Heath): void {
  moveTo(t, t.modes.savedRow, t.modes.savedCol);
}

export const HEATH_CONTROLS: readonly Command<HeathModes>[] = [
  ...VT52_CONTROLS,
  { bytes: "\n", name: "line feed", run: lineFeed },
  { bytes: "\r", name: "carriage return", run: carriageReturn },
];

/** Both of the Colex board's firmwares have these two. */
export const LINE_COMMANDS: readonly Command[] = [
  { bytes: ESC + "L", name: "insert line", run: op.insertLine },
  { bytes: ESC + "M", name: "delete line", run: op.deleteLine },
];

const MODE = digitArgument("mode");

export const HEATH_COMMANDS: readonly Command<HeathModes>[] = [
  ...HEATH_CONTROLS,
  ...VT52_ESCAPES,
  ...KEYPAD_MODE_COMMANDS,
  ...HOLD_SCREEN_COMMANDS,
  ...LINE_COMMANDS,
  { bytes: ESC + "E", name: "clear screen and home", run: clearAndHome },
  { bytes: ESC + "N", name: "delete character", run: op.deleteCharacter },
  { bytes: ESC + "@", name: "insert mode on", run: (t) => (t.insert = true) },
  { bytes: ESC + "O", name: "insert mode off", run: (t) => (t.insert = false) },
  { bytes: ESC + "]", name: "transmit line 25", run: (t) => transmitStatusLine(t, HEATH_SHIFTS) },
  { bytes: ESC + "b", name: "erase from start of screen", run: (t) => eraseInDisplay(t, FROM_START) },
  { bytes: ESC + "j", name: "save cursor", run: saveCursor },
  { bytes: ESC + "k", name: "restore cursor", run: restoreCursor },
  { bytes: ESC + "l", name: "erase line", run: (t) => eraseInLine(t, ALL) },
  { bytes: ESC + "n", name: "report cursor", run: (t) => t.send(ESC + "Y" + op.cursorAddress(t)) },
  { bytes: ESC + "o", name: "erase from start of line", run: (t) => eraseInLine(t, FROM_START) },
  { bytes: ESC + "p", name: "reverse video on", run: (t) => (t.pen = REVERSE) },
  { bytes: ESC + "q", name: "reverse video off", run: (t) => (t.pen = 0) },
  { bytes: ESC + "t", name: "shifted keypad on", run: (t) => (t.modes.shiftedKeypad = true) },
  { bytes: ESC + "u", name: "shifted keypad off", run: (t) => (t.modes.shiftedKeypad = false) },
  { bytes: ESC + "v", name: "wrap on", run: (t) => (t.wrap = true) },
  { bytes: ESC + "w", name: "wrap off", run: (t) => (t.wrap = false) },
  { bytes: ESC + "x", name: "set mode", args: MODE, run: (t, args) => setHeathMode(t, args.digit(0), true) },
  { bytes: ESC + "y", name: "reset mode", args: MODE, run: (t, args) => setHeathMode(t, args.digit(0), false) },
];
