import { BLANK } from "../../screen/cell.js";
import { type Action, type Command, digitArgument, ESC } from "../core/command.js";
import { ASCII, codeOf } from "../core/glyphs.js";
import * as op from "../core/operations.js";
import { printGlyph } from "../core/print.js";
import { nextStop, previousStop, withoutStop, withStop } from "../core/tab-stops.js";
import { TELEVIDEO_COMMANDS } from "../families/televideo.js";
import { attributeCell } from "./attributes.js";
import { type Modes, STATUS_ROW, type Tvi925 } from "./state.js";

const LAST_CURSOR_TYPE = 4;
/** Room for a line of nothing but attributes, at three bytes each. */
const MAX_STATUS_BYTES = 240;

const setCursorType: Action = ({ cursor }, args) => {
  const type = args.digit(0);
  if (type < 0 || type > LAST_CURSOR_TYPE) return;
  cursor.visible = type !== 0;
  if (!cursor.visible) return;
  cursor.shape = type <= 2 ? "block" : "underline";
  cursor.blink = type % 2 ? "slow" : "none";
};

/** The line is on the screen while it has something in it and is not hidden. */
function hideStatusLine(t: Tvi925, hidden: boolean): void {
  const empty = t.screen.rows[STATUS_ROW].cells.every((cell) => cell === BLANK);
  t.modes.statusHidden = hidden;
  t.screen.windowRows = hidden || empty ? STATUS_ROW : STATUS_ROW + 1;
}

const loadStatusLine: Action<Modes> = (t, args) => {
  const row = t.screen.rows[STATUS_ROW];
  row.clear();
  for (let at = 0, col = 0; at < args.count && col < t.screen.cols; at++) {
    const byte = args.at(at);
    if (ASCII[byte]) row.set(col++, byte);
    else if (byte === codeOf(ESC) && args.at(++at) === codeOf("G")) row.set(col++, attributeCell(args.at(++at)));
  }
  hideStatusLine(t, t.modes.statusHidden);
};

// prettier-ignore
export const COMMANDS: Command<Modes>[] = [
  ...TELEVIDEO_COMMANDS,
  { bytes: "\t", name: "tab", run: ({ cursor, modes }) => (cursor.col = nextStop(modes.tabStops, cursor.col) ?? cursor.col) },
  { bytes: "\x0e", name: "XON/XOFF off (no effect)", run: op.ignore },
  { bytes: "\x0f", name: "XON/XOFF on (no effect)", run: op.ignore },
  { bytes: "\x16", name: "cursor down", run: op.cursorDown },
  { bytes: ESC + '"', name: "unlock keyboard", run: (t) => (t.keyboardLocked = false) },
  { bytes: ESC + "#", name: "lock keyboard", run: (t) => (t.keyboardLocked = true) },
  { bytes: ESC + "+", name: "clear screen and home", run: op.clearAndHome },
  { bytes: ESC + ";", name: "clear screen and home", run: op.clearAndHome },
  { bytes: ESC + ".", name: "set cursor type", args: digitArgument("type", LAST_CURSOR_TYPE), run: setCursorType },
  { bytes: ESC + "1", name: "set tab stop", run: ({ cursor, modes }) => (modes.tabStops = withStop(modes.tabStops, cursor.col)) },
  { bytes: ESC + "2", name: "clear tab stop", run: ({ cursor, modes }) => (modes.tabStops = withoutStop(modes.tabStops, cursor.col)) },
  { bytes: ESC + "3", name: "clear all tab stops", run: (t) => (t.modes.tabStops = []) },
  { bytes: ESC + "?", name: "read cursor", run: (t) => t.send(op.cursorAddress(t) + "\r") },
  { bytes: ESC + "G", name: "write an attribute", args: digitArgument("attribute", 15),
    run: (t, args) => printGlyph(t, attributeCell(args.at(0))) },
  { bytes: ESC + "I", name: "back tab", run: ({ cursor, modes }) => (cursor.col = previousStop(modes.tabStops, cursor.col) ?? 0) },
  { bytes: ESC + "b", name: "inverse screen", run: (t) => (t.screen.inverse = true) },
  { bytes: ESC + "d", name: "normal screen", run: (t) => (t.screen.inverse = false) },
  { bytes: ESC + "f", name: "load status line", args: { kind: "string", until: "\r", max: MAX_STATUS_BYTES }, run: loadStatusLine },
  { bytes: ESC + "g", name: "show status line", run: (t) => hideStatusLine(t, false) },
  { bytes: ESC + "h", name: "hide status line", run: (t) => hideStatusLine(t, true) },
  { bytes: ESC + "j", name: "reverse line feed", run: op.reverseIndex },
  { bytes: ESC + "l", name: "editing keys go to the host (always so)", run: op.ignore },
  { bytes: ESC + "t", name: "erase to end of line", run: op.eraseToEndOfLine },
  { bytes: ESC + "y", name: "erase to end of screen", run: op.eraseToEndOfScreen },
];
