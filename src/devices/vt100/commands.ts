import { DOUBLE_BOTTOM, DOUBLE_TOP, DOUBLE_WIDTH, NORMAL_SIZE } from "../../screen/row.js";
import { byteArguments, csi, ESC, ROW_AND_COLUMN, type Table } from "../core/command.js";
import * as op from "../core/operations.js";
import { printGlyph } from "../core/print.js";
import { withoutStop, withStop } from "../core/tab-stops.js";
import {
  addressingCommands,
  ANSI_COMMANDS,
  eraseInDisplay,
  eraseInLine,
  moveAcross,
  moveDown,
  moveTo,
  moveUp,
  TO_END,
} from "../families/ansi.js";
import { KEYPAD_MODE_COMMANDS } from "../families/vt52.js";
import { eachChoice } from "./choices.js";
import * as cursor from "./cursor.js";
import { defaultSet, ERROR_GLYPH, GLYPHS, selectGlyphs, shiftOut } from "./glyphs.js";
import { LATER_COMMANDS } from "./later-terminals.js";
import { MODE_COMMANDS, setAnsi } from "./modes.js";
import { answerback, REPORT_COMMANDS } from "./reports.js";
import type { CharacterSet, Modes, Switches, Vt100, Vt100Action, Vt100Command } from "./state.js";

/** No alternate ROM is fitted, so its two sets are the standard ones. */
const DESIGNATORS: [final: string, name: string, set: CharacterSet][] = [
  ["A", "UK", "uk"],
  ["B", "ASCII", "normal"],
  ["0", "line drawing", "graphics"],
  ["1", "the alternate ROM", "normal"],
  ["2", "the alternate ROM's graphics", "graphics"],
];

function designate(t: Vt100, slot: "g0" | "g1", set: CharacterSet): void {
  t.modes[slot] = set;
  selectGlyphs(t);
}

function designations(intermediate: string, slot: "g0" | "g1"): Vt100Command[] {
  return DESIGNATORS.map(([final, name, set]) => ({
    bytes: ESC + intermediate + final,
    name: `${slot.toUpperCase()} is ${name} (SCS)`,
    run: (t) => designate(t, slot, set),
  }));
}

/** A VT102's G2 and G3 are always the set that its switch chooses. */
const singleShift: Vt100Action = (t, args) => printGlyph(t, GLYPHS[defaultSet(t)][args.at(0)]);

const cancel: Vt100Action = (t, args) => {
  if (args.cutSequence) printGlyph(t, ERROR_GLYPH);
};

/** The right half of a row that becomes double is lost. */
const lineSize =
  (size: number): Vt100Action =>
  (t) => {
    if (t.row.size === size) return;
    t.row.resize(size);
    t.row.erase(t.lastCol + 1);
    moveAcross(t, 0);
  };

const alignmentPattern: Vt100Action = (t) => {
  op.fillScreen(t, "E");
  cursor.resetMargins(t);
};

const setTab: Vt100Action = (t) => (t.modes.tabStops = withStop(t.modes.tabStops, t.cursor.col));

const clearTabs = eachChoice((t, which) => {
  if (which === 0) t.modes.tabStops = withoutStop(t.modes.tabStops, t.cursor.col);
  else if (which === 3) t.modes.tabStops = [];
});

const insertCharacters: Vt100Action = (t, args) => {
  t.row.insert(t.cursor.col, args.atLeastOne(0), t.lastCol + 1);
  t.wrapPending = false;
};

/** The tests always pass, so all that is seen of them is the reset. */
const selfTest: Vt100Action = (t, args) => {
  if (args.at(0) === 2) t.reset();
};

/** A row that is off the screen leaves the cursor on its own row. */
const vt52Address: Vt100Action = (t, args) => {
  const row = args.at(0) - 0x20;
  const [first, last] = t.modes.origin ? [t.top, t.bottom] : [0, t.lastRow];
  moveTo(t, first + row > last ? t.cursor.row : first + row, args.at(1) - 0x20);
};

/** Leaving graphics selects ASCII, even if the switch says UK. */
const vt52Graphics =
  (on: boolean): Vt100Action =>
  (t) => {
    t.modes.shiftedOut = false;
    designate(t, "g0", on ? "graphics" : "normal");
  };

const IN_BOTH_MODES: Vt100Command[] = [
  { bytes: "\x05", name: "send the answerback", run: answerback },
  { bytes: "\x07", name: "bell", run: op.bell },
  { bytes: "\b", name: "cursor left", run: (t) => moveAcross(t, -1) },
  { bytes: "\t", name: "tab", run: cursor.tab },
  { bytes: "\n", name: "line feed", run: cursor.lineFeed },
  { bytes: "\v", name: "line feed", run: cursor.lineFeed },
  { bytes: "\f", name: "line feed", run: cursor.lineFeed },
  { bytes: "\r", name: "carriage return", run: cursor.carriageReturn },
  { bytes: "\x0e", name: "use G1", run: (t) => shiftOut(t, true) },
  { bytes: "\x0f", name: "use G0", run: (t) => shiftOut(t, false) },
  { bytes: "\x11", name: "ignored: XON", run: op.ignore },
  { bytes: "\x13", name: "ignored: XOFF", run: op.ignore },
  { bytes: "\x18", name: "cancel a sequence", run: cancel },
  { bytes: "\x1a", name: "cancel a sequence", run: cancel },
  { bytes: ESC + "<", name: "ANSI mode", run: (t) => setAnsi(t, true) },
  ...KEYPAD_MODE_COMMANDS,
];

const ONE_CHARACTER = byteArguments({ name: "character" });

const IN_ANSI_MODE: Vt100Command[] = [
  { bytes: ESC + "7", name: "save cursor (DECSC)", run: cursor.saveCursor },
  { bytes: ESC + "8", name: "restore cursor (DECRC)", run: cursor.restoreCursor },
  { bytes: ESC + "D", name: "index (IND)", run: cursor.index },
  { bytes: ESC + "E", name: "next line (NEL)", run: cursor.nextLine },
  { bytes: ESC + "H", name: "set a tab stop (HTS)", run: setTab },
  { bytes: ESC + "M", name: "reverse index (RI)", run: cursor.reverseIndex },
  { bytes: ESC + "N", name: "one character from G2 (SS2)", args: ONE_CHARACTER, run: singleShift },
  { bytes: ESC + "O", name: "one character from G3 (SS3)", args: ONE_CHARACTER, run: singleShift },
  { bytes: ESC + "c", name: "reset (RIS)", run: (t) => t.reset() },
  { bytes: ESC + "#3", name: "double height, top half (DECDHL)", run: lineSize(DOUBLE_TOP) },
  { bytes: ESC + "#4", name: "double height, bottom half (DECDHL)", run: lineSize(DOUBLE_BOTTOM) },
  { bytes: ESC + "#5", name: "single width (DECSWL)", run: lineSize(NORMAL_SIZE) },
  { bytes: ESC + "#6", name: "double width (DECDWL)", run: lineSize(DOUBLE_WIDTH) },
  { bytes: ESC + "#8", name: "fill the screen with E (DECALN)", run: alignmentPattern },
  ...designations("(", "g0"),
  ...designations(")", "g1"),
  ...ANSI_COMMANDS,
  ...addressingCommands(cursor.address),
  csi("J", "erase screen (ED): 0 to end, 1 from start, 2 all", ["part"], eachChoice(eraseInDisplay)),
  csi("K", "erase line (EL): 0 to end, 1 from start, 2 all", ["part"], eachChoice(eraseInLine)),
  csi("@", "insert characters (ICH)", ["count"], insertCharacters),
  csi("g", "clear tab stops (TBC): 0 this one, 3 all", ["which"], clearTabs),
  csi("r", "set margins (DECSTBM)", ["top", "bottom"], cursor.setMargins),
  csi("y", "self-test (DECTST): 2 resets", ["kind", "tests"], selfTest),
  csi("i", "ignored: print (MC)", [], op.ignore),
  csi("?i", "ignored: print (MC)", [], op.ignore),
  ...MODE_COMMANDS,
  ...REPORT_COMMANDS,
  ...LATER_COMMANDS,
];

/** Unlike a real VT52's, these heed margins, rows of double width and the pending wrap. */
const IN_VT52_MODE: Vt100Command[] = [
  { bytes: ESC + "A", name: "cursor up", run: (t) => moveUp(t, 1) },
  { bytes: ESC + "B", name: "cursor down", run: (t) => moveDown(t, 1) },
  { bytes: ESC + "C", name: "cursor right", run: (t) => moveAcross(t, 1) },
  { bytes: ESC + "D", name: "cursor left", run: (t) => moveAcross(t, -1) },
  { bytes: ESC + "F", name: "graphics on", run: vt52Graphics(true) },
  { bytes: ESC + "G", name: "graphics off", run: vt52Graphics(false) },
  { bytes: ESC + "H", name: "home", run: cursor.home },
  { bytes: ESC + "I", name: "reverse line feed", run: cursor.reverseIndex },
  { bytes: ESC + "J", name: "erase to end of screen", run: (t) => eraseInDisplay(t, TO_END) },
  { bytes: ESC + "K", name: "erase to end of line", run: (t) => eraseInLine(t, TO_END) },
  { bytes: ESC + "Y", name: "address cursor", args: ROW_AND_COLUMN, run: vt52Address },
  { bytes: ESC + "Z", name: "identify", run: (t) => t.send(ESC + "/Z") },
];

export const TABLES = {
  normal: { title: "ANSI mode", ansi: true, plainLines: true, commands: [...IN_BOTH_MODES, ...IN_ANSI_MODE] },
  vt52: { title: "VT52 mode", controlsInterrupt: true, commands: [...IN_BOTH_MODES, ...IN_VT52_MODE] },
} satisfies Record<string, Table<Modes, Switches>>;
