import { BLINK, DIM, REVERSE, UNDERLINE } from "../../screen/cell.js";
import { type Action, type Command, digitArgument, ESC, ROW_AND_COLUMN, type Table } from "../core/command.js";
import * as op from "../core/operations.js";
import { LEAR_SIEGLER_COMMANDS, LINE_EDITS_IN_PLACE } from "../families/lear-siegler.js";
import { startDrawing, takeCoordinate } from "./pixels.js";
import { type Kaypro, type Modes, showStatusLine, STATUS_ROW } from "./state.js";

/** The arguments of `ESC B` and `ESC C`: first the looks, then the rest. 5 is video mode, which needs eight-bit text. */
const LOOKS = [REVERSE, DIM, BLINK, UNDERLINE];
const [CURSOR, CURSOR_PLACE, STATUS_KEPT] = [4, 6, 7];
const FEATURE = digitArgument("feature", STATUS_KEPT);

function goTo(t: Kaypro, row: number, col: number): void {
  t.cursor.row = row;
  t.cursor.col = col;
  if (row === STATUS_ROW) showStatusLine(t);
}

const turn =
  (on: boolean): Action<Modes> =>
  (t, args) => {
    const { cursor, modes } = t;
    const feature = args.digit(0);
    if (feature >= 0 && feature < LOOKS.length) op.setPen(t, LOOKS[feature], on);
    else if (feature === CURSOR) cursor.visible = on;
    else if (feature === STATUS_KEPT) modes.statusKept = on;
    else if (feature === CURSOR_PLACE && on) [modes.savedRow, modes.savedCol] = [cursor.row, cursor.col];
    else if (feature === CURSOR_PLACE) goTo(t, modes.savedRow, modes.savedCol);
  };

const addressCursor: Action<Modes> = (t, args) => {
  op.addressCursor(t, args);
  if (args.at(0) - 0x20 === STATUS_ROW) goTo(t, STATUS_ROW, t.cursor.col);
};

function clearScreen(t: Kaypro): void {
  op.clearAndHome(t);
  if (t.modes.statusKept) return;
  t.screen.rows[STATUS_ROW].clear();
  t.screen.windowRows = STATUS_ROW;
}

// prettier-ignore
const COMMANDS: Command<Modes>[] = [
  ...LEAR_SIEGLER_COMMANDS,
  ...LINE_EDITS_IN_PLACE,
  { bytes: "\t", name: "tab", run: op.tab },
  { bytes: "\x17", name: "erase to end of screen", run: op.eraseToEndOfScreen },
  { bytes: "\x18", name: "erase to end of line", run: op.eraseToEndOfLine },
  { bytes: "\x1a", name: "clear screen and home", run: clearScreen },
  { bytes: ESC + "=", name: "address cursor", args: ROW_AND_COLUMN, run: addressCursor },
  { bytes: ESC + "B", name: "turn on", args: FEATURE, run: turn(true) },
  { bytes: ESC + "C", name: "turn off", args: FEATURE, run: turn(false) },
  { bytes: ESC + "*", name: "set the pixel at y x", run: startDrawing(2, true) },
  { bytes: ESC + " ", name: "clear the pixel at y x", run: startDrawing(2, false) },
  { bytes: ESC + "L", name: "draw a line from y x to y x", run: startDrawing(4, true) },
  { bytes: ESC + "D", name: "erase a line from y x to y x", run: startDrawing(4, false) },
];

export const TABLES = {
  normal: { title: "Commands", plainLines: true, commands: COMMANDS },
  coordinates: {
    title: "After a drawing command",
    commands: [],
    eightBit: true,
    otherwise: { name: "coordinate + 20", run: takeCoordinate },
  },
} satisfies Record<string, Table<Modes>>;
