import { REVERSE } from "../../screen/cell.js";
import type { Row } from "../../screen/row.js";
import { type Action, byteArguments, type Command, ESC } from "../core/command.js";
import type { Machine } from "../core/machine.js";
import * as op from "../core/operations.js";
import { printGlyph } from "../core/print.js";
import { nextStop, withoutStop, withStop } from "../core/tab-stops.js";
import { COLEX_COMMANDS, type ColexModes } from "../families/colex.js";
import { LINE_COMMANDS } from "../families/heath.js";
import { characterOf, HEATH_GRAPHICS, mainRows } from "../families/read-back.js";
import { showStatusLine } from "../families/status-line.js";
import { moveTo } from "../families/vt52.js";

const [STX, ETX, ACK] = ["\x02", "\x03", "\x06"];
const REPORT_OFFSET = 0x30;

/** The one byte that the board heeds in local mode. */
export const SET_REMOTE = "\x1c";

export interface Modes extends ColexModes {
  tabStops: number[];
}

type Vdi = Machine<Modes>;

/** Turns a row into the firmware's `y`, or back: `y` counts from the bottom, and the status line comes after the top. */
function flip(t: Vdi, row: number): number {
  return row <= t.lastRow ? t.lastRow - row : row;
}

const addressCursor: Action<Modes> = (t, args) => moveTo(t, flip(t, args.at(0)), args.at(1));

const moveCursor: Action<Modes> = (t, args) => {
  const y = (flip(t, t.cursor.row) + args.at(0)) % t.device.rows;
  moveTo(t, flip(t, y), (t.cursor.col + args.at(1)) % t.device.cols);
};

const downshift: Action = (t, args) => {
  const glyph = HEATH_GRAPHICS[args.at(0)];
  if (glyph !== 0) printGlyph(t, glyph);
};

function setRemote(t: Vdi): void {
  t.local = false;
  t.send(ACK);
}

function reportCursor(t: Vdi): void {
  t.send(STX + String.fromCharCode(flip(t, t.cursor.row) + REPORT_OFFSET, t.cursor.col + REPORT_OFFSET));
}

function readRows(t: Vdi, rows: Row[]): void {
  t.readBack(() => STX + rows.map((row) => Array.from(row.cells, characterOf).join("") + "\r\n").join("") + ETX);
}

// prettier-ignore
export const COMMANDS: readonly Command<Modes>[] = [
  { bytes: "\x07", name: "bell", run: op.bell },
  { bytes: "\b", name: "cursor left", run: op.cursorLeft },
  { bytes: "\t", name: "tab", run: (t) => (t.cursor.col = nextStop(t.modes.tabStops, t.cursor.col) ?? t.lastCol) },
  { bytes: "\n", name: "line feed", run: op.lineFeed },
  { bytes: "\v", name: "reverse line feed", run: op.reverseIndex },
  { bytes: "\f", name: "cursor right", run: op.cursorRight },
  { bytes: "\r", name: "carriage return", run: op.carriageReturn },
  { bytes: "\x0e", name: "clear tab stop", run: (t) => (t.modes.tabStops = withoutStop(t.modes.tabStops, t.cursor.col)) },
  { bytes: "\x0f", name: "set tab stop", run: (t) => (t.modes.tabStops = withStop(t.modes.tabStops, t.cursor.col)) },
  { bytes: "\x10", name: "downshift: show a graphics character", args: byteArguments({ name: "character" }),
    run: downshift },
  { bytes: "\x17", name: "inverse video on", run: (t) => (t.pen = REVERSE) },
  { bytes: "\x18", name: "inverse video on", run: (t) => (t.pen = REVERSE) },
  { bytes: "\x19", name: "inverse video off", run: (t) => (t.pen = 0) },
  { bytes: SET_REMOTE, name: "remote mode: answers ACK", run: setRemote },
  { bytes: "\x1d", name: "erase to end of screen", run: op.eraseToEndOfScreen },
  { bytes: "\x1e", name: "home", run: op.home },
  { bytes: "\x1f", name: "erase to end of line", run: op.eraseToEndOfLine },
  { bytes: ESC + "=", name: "address cursor", args: byteArguments({ name: "y", max: 24 }, { name: "x", max: 79 }),
    run: addressCursor },
  { bytes: ESC + "+", name: "move cursor", args: byteArguments({ name: "up" }, { name: "right" }), run: moveCursor },
  { bytes: ESC + "?", name: "report cursor", run: reportCursor },
  { bytes: ESC + "}", name: "local mode", run: (t) => (t.local = true) },
  { bytes: ESC + ")", name: "read character", run: (t) => t.send(characterOf(t.row.cells[t.cursor.col])) },
  { bytes: ESC + "<", name: "read line", run: (t) => readRows(t, [t.row]) },
  { bytes: ESC + ">", name: "read page", run: (t) => readRows(t, mainRows(t)) },
  { bytes: ESC + "A", name: "fill the screen with E", run: (t) => op.fillScreen(t, "E") },
  ...LINE_COMMANDS,
  { bytes: ESC + "x", name: "status line on", run: (t) => showStatusLine(t, true) },
  { bytes: ESC + "y", name: "status line off", run: (t) => showStatusLine(t, false) },
  ...COLEX_COMMANDS,
];
