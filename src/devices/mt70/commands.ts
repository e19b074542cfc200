import { DIM, REVERSE, UNDERLINE } from "../../screen/cell.js";
import { CURSOR_BLINKS, CURSOR_SHAPES } from "../../screen/picture.js";
import { type Action, byteArguments, type Command, digitArgument, ESC, type Table } from "../core/command.js";
import { codeOf } from "../core/glyphs.js";
import * as op from "../core/operations.js";
import { printGlyph } from "../core/print.js";
import { LINE_EDITS_IN_PLACE } from "../families/lear-siegler.js";
import { TELEVIDEO_COMMANDS } from "../families/televideo.js";
import { GLYPHS, selectGlyphs } from "./glyphs.js";
import type { Modes, Mt70, Switches } from "./state.js";

const VERSION_TEXT = "MT 70 (Amberline)";
const NO_CURSOR = 6;

type Mt70Action = Action<Modes, Switches>;

const useTable =
  (name: string): Mt70Action =>
  (t) => {
    t.useTable(name);
    selectGlyphs(t);
  };

const graphics =
  (on: boolean): Mt70Action =>
  (t) => {
    t.modes.graphics = on;
    selectGlyphs(t);
  };

/** A command whose argument is `0` or `1`. Any other does nothing. */
function twoWay(letter: string, name: string, set: (t: Mt70, one: boolean) => void): Command<Modes, Switches> {
  const run: Mt70Action = (t, args) => {
    if (args.digit(0) === 0 || args.digit(0) === 1) set(t, args.digit(0) === 1);
  };
  return { bytes: ESC + letter, name, args: digitArgument("choice", 1), run };
}

const setCursorType: Mt70Action = ({ cursor }, args) => {
  const type = args.digit(0);
  if (type < 0 || type > NO_CURSOR) return;
  cursor.visible = type !== NO_CURSOR;
  if (!cursor.visible) return;
  cursor.shape = CURSOR_SHAPES[Math.floor(type / 3)];
  cursor.blink = CURSOR_BLINKS[type % 3];
};

const setAttribute: Mt70Action = (t, args) => {
  const bits = args.digit(0);
  if (bits >= 0 && bits <= 7) t.pen = (bits & 1 ? UNDERLINE : 0) | (bits & 2 ? DIM : 0) | (bits & 4 ? REVERSE : 0);
};

const showVersion: Mt70Action = (t) => {
  for (const character of VERSION_TEXT) printGlyph(t, codeOf(character));
};

/** In monitor mode an ESC is shown once the next byte tells that it does not end the mode. */
const showEscape: Mt70Action = (t, args) => {
  printGlyph(t, t.glyphs[codeOf(ESC)]);
  if (args.at(0) === codeOf(ESC)) return;
  printGlyph(t, t.glyphs[args.at(0)]);
  t.useTable("monitor");
};

// prettier-ignore
const COMMANDS: Command<Modes, Switches>[] = [
  ...TELEVIDEO_COMMANDS,
  ...LINE_EDITS_IN_PLACE,
  { bytes: ESC + "!", name: "show an alternate character", args: byteArguments({ name: "character" }),
    run: (t, args) => printGlyph(t, GLYPHS.alternate[args.at(0)]) },
  { bytes: ESC + '"', name: "set cursor type", args: digitArgument("type", 7), run: setCursorType },
  { bytes: ESC + "#", name: "show version", run: showVersion },
  { bytes: ESC + "$", name: "graphics on", run: graphics(true) },
  { bytes: ESC + "%", name: "graphics off", run: graphics(false) },
  { bytes: ESC + "0", name: "fill the screen with H", run: (t) => op.fillScreen(t, "H") },
  { bytes: ESC + "?", name: "read cursor", run: (t) => t.send(op.cursorAddress(t)) },
  { bytes: ESC + "G", name: "set attribute", args: digitArgument("attribute", 7), run: setAttribute },
  { bytes: ESC + "U", name: "monitor mode on", run: useTable("monitor") },
  { bytes: ESC + "X", name: "monitor mode off", run: op.ignore },
  { bytes: ESC + "[", name: "keypad function mode on", run: (t) => (t.modes.keypadFunctions = true) },
  { bytes: ESC + "]", name: "keypad function mode off", run: (t) => (t.modes.keypadFunctions = false) },
  twoWay("@", "screen saver on (0) or off (1)", (t, one) => (t.screenSaver = !one)),
  twoWay("J", "key click off (0) or on (1)", (t, one) => (t.keyClick = one)),
  twoWay("K", "inverse screen off (0) or on (1)", (t, one) => (t.screen.inverse = one)),
];

export const TABLES = {
  normal: { title: "Commands", plainLines: true, commands: COMMANDS },
  monitor: {
    title: "Monitor mode",
    commands: [{ bytes: ESC, name: "look for X", run: (t) => t.useTable("monitorEscape") }],
  },
  monitorEscape: {
    title: "Monitor mode, after ESC",
    commands: [{ bytes: "X", name: "monitor mode off", run: useTable("normal") }],
    otherwise: { name: "show the ESC and this byte", run: showEscape },
  },
} satisfies Record<string, Table<Modes, Switches>>;
