import type { Arguments } from "../core/arguments.js";
import { type Action, byteArguments, type Command, ESC, type Table } from "../core/command.js";
import { ignore } from "../core/operations.js";
import * as cursor from "./cursor.js";
import * as edit from "./editing.js";
import { clearMemory, homeMemory, moveWindowDown, moveWindowUp, setFormat } from "./memory.js";
import { type Modes, MONITOR_FORMAT, TELEVISION_FORMAT, type Video } from "./state.js";
import { carriageReturn, endText, lineFeed, print } from "./text.js";

const COLUMN_AND_ROW = byteArguments({ name: "column", max: 79 }, { name: "row", max: 23 });

/** Every escape ends the text before it, whatever else it does. */
function escape(letter: string, name: string, action: Action<Modes>): Command<Modes> {
  const run: Action<Modes> = (t, args) => {
    endText(t);
    action(t, args);
  };
  return { bytes: ESC + letter, name, run };
}

function backspace(t: Video): void {
  endText(t);
  cursor.left(t);
}

function address(t: Video, args: Arguments): void {
  endText(t);
  cursor.address(t, args);
}

function setInsertMode(t: Video, on: boolean): void {
  t.insert = on;
  t.cursor.shape = on ? "underline" : "block";
}

function softReset(t: Video): void {
  setInsertMode(t, false);
  clearMemory(t);
}

function setVideoStandard(t: Video, standard: "NTSC" | "PAL"): void {
  t.modes.pal = standard === "PAL";
  clearMemory(t);
}

function enterMonitorMode(t: Video): void {
  setInsertMode(t, false);
  t.useTable("monitor");
  t.useGlyphs("monitor");
}

// prettier-ignore
const COMMANDS: Command<Modes>[] = [
  { bytes: "\b", name: "backspace", run: backspace },
  { bytes: "\n", name: "line feed", run: lineFeed },
  { bytes: "\r", name: "carriage return", run: carriageReturn },
  escape(">", "show cursor", (t) => (t.cursor.visible = true)),
  escape("<", "hide cursor", (t) => (t.cursor.visible = false)),
  escape("A", "cursor up", cursor.up),
  escape("B", "cursor down", cursor.down),
  escape("C", "cursor right", cursor.right),
  escape("D", "cursor left", cursor.left),
  escape("E", "soft reset: clear memory and end insert mode", softReset),
  escape("H", "home in the window", cursor.home),
  escape("J", "erase to the end of the window", edit.eraseToEndOfWindow),
  escape("K", "erase to the end of the line", edit.eraseToEndOfLine),
  escape("L", "insert line", edit.insertLine),
  escape("M", "delete line", edit.deleteLine),
  escape("N", "insert mode, with the insert cursor", (t) => setInsertMode(t, true)),
  escape("O", "delete character", edit.deleteCharacter),
  escape("Q", "insert cursor, without insert mode", (t) => (t.cursor.shape = "underline")),
  escape("R", "replace mode, with the replace cursor", (t) => setInsertMode(t, false)),
  escape("S", "scroll up: move the window down", moveWindowDown),
  escape("T", "scroll down: move the window up", moveWindowUp),
  escape("Y", "monitor mode on", enterMonitorMode),
  escape("Z", "monitor mode off", ignore),
  escape("[", "80 columns by 24 rows, and clear", (t) => setFormat(t, MONITOR_FORMAT)),
  escape("]", "40 columns by 20 rows, and clear", (t) => setFormat(t, TELEVISION_FORMAT)),
  escape("\\", "NTSC video, and clear", (t) => setVideoStandard(t, "NTSC")),
  escape("=", "PAL video, and clear", (t) => setVideoStandard(t, "PAL")),
  escape("e", "hard reset", (t) => t.reset()),
  escape("h", "home in memory", homeMemory),
  escape("j", "Roman-8 characters", (t) => (t.modes.roman8 = true)),
  escape("k", "ASCII characters, with inverse", (t) => (t.modes.roman8 = false)),
  escape("z", "self-test, then soft reset", softReset),
  { bytes: ESC + "%", name: "address cursor", args: COLUMN_AND_ROW, run: address },
  // Named, because the parser would take them for padding and go on waiting for the escape's letter.
  { ...escape("\0", "nothing", ignore), foreign: true },
  { ...escape("\x7f", "nothing", ignore), foreign: true },
];

function unknown(t: Video, what: "sequence" | "byte"): void {
  if (what === "sequence") endText(t);
  else t.modes.fillingNewLine = false;
}

const oneByte = new Uint8Array(1);

/** Shows a byte in monitor mode, and reads the next by the named table. */
function monitor(t: Video, byte: number, table: string): void {
  oneByte[0] = byte;
  if (t.glyphs[byte] !== 0) print(t, oneByte, 0, 1);
  t.useTable(table);
}

function showEscape(t: Video): void {
  endText(t);
  monitor(t, ESC.charCodeAt(0), "monitorEscape");
}

function leaveMonitorMode(t: Video): void {
  monitor(t, "Z".charCodeAt(0), "normal");
  t.useGlyphs("normal");
}

// Monitor mode shows an ESC as it comes, yet still pairs it with the next byte: ESC ESC Z does not end the mode.
export const TABLES = {
  normal: { title: "Commands", eightBit: true, commands: COMMANDS, unknown },
  monitor: {
    title: "Monitor mode",
    eightBit: true,
    commands: [{ bytes: ESC, name: "show ESC", run: showEscape }],
  },
  monitorEscape: {
    title: "Monitor mode, after an ESC",
    eightBit: true,
    commands: [{ bytes: "Z", name: "show Z, and end monitor mode", run: leaveMonitorMode }],
    otherwise: { name: "show the byte", run: (t, args) => monitor(t, args.at(0), "monitor") },
  },
} satisfies Record<string, Table<Modes>>;
