// Table 3-4.
import { BLINK, DIM, REVERSE, UNDERLINE } from "../../screen/cell.js";
import { type ByteArgument, byteArguments, ESC } from "../core/command.js";
import { bell, ignore } from "../core/operations.js";
import * as cursor from "./cursor.js";
import * as edit from "./editing.js";
import { NON_DISPLAY, PROTECTED, setAttribute } from "./fields.js";
import { bothForms, command } from "./forms.js";
import { ESCAPE_GLYPH } from "./glyphs.js";
import { hideStatus, readBanner, showStatus } from "./legends.js";
import { startLoad } from "./load.js";
import { printGlyph } from "./print.js";
import { END_DATA, END_OF_DATA, readAbsolute, readCursor, sendLine, sendPage, START_DATA } from "./replies.js";
import {
  COLS,
  type Exorterm,
  type ExortermCommand,
  POSITION_OFFSET,
  ROWS,
  selectTable,
  startReading,
} from "./state.js";
import { startWriteAbsolute } from "./write-absolute.js";

const row = (name = "row"): ByteArgument => ({ name, offset: POSITION_OFFSET, max: ROWS - 1 });
const column = (name = "column"): ByteArgument => ({ name, offset: POSITION_OFFSET, max: COLS - 1 });
const POSITION = byteArguments(row(), column());
const RANGE = byteArguments(row("first row"), column("first column"), row("last row"), column("last column"));
const FAULTY_BYTE = byteArguments({ name: "faulty byte" });

/** Each has a command that sets it, and in the next byte one that resets it. */
const ATTRIBUTES: [byte: number, name: string, attribute: number][] = [
  [0xe0, "blink", BLINK],
  [0xe2, "field invert", REVERSE],
  [0xe4, "half bright", DIM],
  [0xe6, "underline", UNDERLINE],
  [0xe8, "non-display", NON_DISPLAY],
  [0xea, "field protect", PROTECTED],
];

export function attributeCommands(set: (t: Exorterm, attribute: number, on: boolean) => void): ExortermCommand[] {
  return ATTRIBUTES.flatMap(([byte, name, attribute]) => [
    ...command(String.fromCharCode(byte), `set ${name}`, (t) => set(t, attribute, true)),
    ...command(String.fromCharCode(byte + 1), `reset ${name}`, (t) => set(t, attribute, false)),
  ]);
}

export function setReadingMode(t: Exorterm, mode: "transparent" | "specialCharacters", on: boolean): void {
  t.modes[mode] = on;
  selectTable(t);
}

function lineFeed(t: Exorterm): void {
  if (t.modes.bannerLines > 0) readBanner(t);
  if (t.settings.newline) cursor.newLine(t);
  else cursor.down(t);
}

function startInsert(t: Exorterm): void {
  if (t.modes.display !== "scroll") startReading(t, "insert");
}

function startSetTabs(t: Exorterm): void {
  t.modes.tabColumn = null;
  startReading(t, "setTabs");
}

/** ALL CAPS is latched in the keyboard, out of a reset's reach. */
function reset(t: Exorterm): void {
  const { allCaps } = t.modes;
  t.reset();
  t.modes.allCaps = allCaps;
}

export const TERMINAL_RESET = command("\xf1", "terminal reset", reset);

export const CONTROL_CODES: ExortermCommand[] = [
  { bytes: "\x07", name: "bell", run: bell },
  { bytes: "\b", name: "cursor left", run: cursor.left },
  { bytes: "\t", name: "forward tab", run: cursor.forwardTab },
  { bytes: "\n", name: "line feed", run: lineFeed },
  { bytes: "\v", name: "cursor up", run: cursor.up },
  { bytes: "\f", name: "cursor right", run: cursor.right },
  { bytes: "\r", name: "carriage return", run: cursor.carriageReturn },
];

export const START_LOAD: ExortermCommand = { bytes: "\x12", name: "start of load records, if enabled", run: startLoad };

const WRITE_ABSOLUTE = bothForms("\xce").flatMap((first) =>
  bothForms(START_DATA).map((second): ExortermCommand => {
    return { bytes: first + second, name: "write absolute", args: POSITION, run: startWriteAbsolute };
  }),
);

export const COMMANDS: ExortermCommand[] = [
  { bytes: ESC + ESC, name: "show character 1B", run: (t) => printGlyph(t, ESCAPE_GLYPH) },
  { bytes: "\x98", name: "parity error", args: FAULTY_BYTE, run: (t) => showStatus(t, "PE") },
  { bytes: "\x9a", name: "receive overrun", run: (t) => showStatus(t, "RO") },
  { bytes: "\x9b", name: "framing error", args: FAULTY_BYTE, run: (t) => showStatus(t, "FE") },
  ...command("\xc0", "home", cursor.home),
  ...command("\xc1", "cursor up", cursor.up),
  ...command("\xc2", "cursor down", cursor.down),
  ...command("\xc3", "cursor left", cursor.left),
  ...command("\xc4", "cursor right", cursor.right),
  ...command("\xc5", "load cursor", cursor.loadCursor, POSITION),
  ...command("\xc6", "read cursor", readCursor),
  ...command("\xc7", "set page mode", (t) => cursor.setDisplayMode(t, "page")),
  ...command("\xc8", "set scroll mode", (t) => cursor.setDisplayMode(t, "scroll")),
  ...command("\xc9", "top display line", cursor.setEdge("top"), byteArguments(row())),
  ...command("\xca", "bottom display line", cursor.setEdge("bottom"), byteArguments(row())),
  ...command("\xcb", "left display column", cursor.setEdge("left"), byteArguments(column())),
  ...command("\xcc", "right display column", cursor.setEdge("right"), byteArguments(column())),
  ...command("\xcd", "set protect mode", (t) => cursor.setDisplayMode(t, "protect")),
  ...WRITE_ABSOLUTE,
  ...command("\xcf", "read absolute", readAbsolute, RANGE),
  ...command("\xd0", "character insert", startInsert),
  ...command("\xd1", "character delete", edit.deleteCharacter),
  ...command("\xd2", "enable keyboard", (t) => (t.keyboardLocked = false)),
  ...command("\xd3", "disable keyboard", (t) => (t.keyboardLocked = true)),
  ...command("\xd4", "page erase", edit.erasePage),
  ...command("\xd5", "line erase", edit.eraseLine),
  ...command("\xd6", "line insert", edit.insertLine),
  ...command("\xd7", "line delete", edit.deleteLine),
  ...command("\xd8", "clear", edit.clear),
  ...command("\xd9", "send page", sendPage),
  ...command("\xda", "forward tab", cursor.forwardTab),
  ...command("\xdb", "back tab", cursor.backTab),
  ...command("\xdc", "set tabs", startSetTabs),
  ...command(START_DATA, "start data (alone, does nothing)", ignore),
  ...command(END_DATA, "end data (alone, does nothing)", ignore),
  ...command("\xdf", "send line", sendLine),
  ...attributeCommands((t, attribute, on) => setAttribute(t.row, t.cursor.col, attribute, on)),
  ...command("\xec", "set transparent mode", (t) => setReadingMode(t, "transparent", true)),
  ...command("\xed", "reset transparent mode", ignore),
  ...command("\xee", "set video invert", (t) => (t.screen.inverse = true)),
  ...command("\xef", "reset video invert", (t) => (t.screen.inverse = false)),
  ...TERMINAL_RESET,
  ...command("\xf2", "display status on", (t) => (t.modes.showsStatus = true)),
  ...command("\xf3", "display status off", hideStatus),
  ...command(END_OF_DATA, "end-of-data indicator (only sent)", ignore),
  ...command("\xfa", "enable load", (t) => (t.modes.loadEnabled = true)),
  ...command("\xfb", "disable load", (t) => (t.modes.loadEnabled = false)),
  ...command("\xfc", "set display special characters", (t) => setReadingMode(t, "specialCharacters", true)),
  ...command("\xfd", "reset display special characters", (t) => setReadingMode(t, "specialCharacters", false)),
  ...command("\xfe", "end-of-line FAC", edit.markEndOfLine),
];
