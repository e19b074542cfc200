// What is heeded in each mode, and in the data that follows some commands.
import { byteArguments, ESC, type Table } from "../core/command.js";
import { codeOf } from "../core/glyphs.js";
import { ignore } from "../core/operations.js";
import { withoutStop, withStop } from "../core/tab-stops.js";
import { attributeCommands, COMMANDS, CONTROL_CODES, setReadingMode, START_LOAD, TERMINAL_RESET } from "./commands.js";
import { insertGlyph } from "./editing.js";
import { command, COMMAND_BIT } from "./forms.js";
import { ESCAPE_GLYPH } from "./glyphs.js";
import { abortLoad, endLoad, readRecord } from "./load.js";
import { showByte } from "./print.js";
import { END_DATA } from "./replies.js";
import {
  COLS,
  type Exorterm,
  type ExortermAction,
  type Modes,
  SEVEN_BIT_TABLES,
  stopReading,
  type Switches,
} from "./state.js";
import { writeAbsoluteAttribute, writeAbsoluteEscape } from "./write-absolute.js";

type TableName = keyof typeof SEVEN_BIT_TABLES;
type ExortermTable = Table<Modes, Switches>;

const NEXT_BYTE = byteArguments({ name: "byte" });

const endTransparent = (t: Exorterm): void => setReadingMode(t, "transparent", false);

const showEscape: ExortermAction = (t, args) => {
  if (args.at(0) === codeOf("m")) return endTransparent(t);
  showByte(t, codeOf(ESC));
  showByte(t, args.at(0));
};

const insertByte: ExortermAction = (t, args) => {
  const byte = args.at(0);
  if (t.glyphs[byte] !== 0) insertGlyph(t, t.glyphs[byte]);
  else if (byte & COMMAND_BIT || CONTROL_CODES.some(({ bytes }) => codeOf(bytes) === byte)) stopReading(t);
};

const skipColumn: ExortermAction = ({ modes }) => (modes.tabColumn = Math.min((modes.tabColumn ?? 0) + 1, COLS));

const changeStop =
  (change: typeof withStop): ExortermAction =>
  ({ modes }) =>
    (modes.tabs = change(modes.tabs, (modes.tabColumn ??= 0)));

const endSetTabs: ExortermAction = (t) => {
  if (t.modes.tabColumn === null) t.modes.tabs = [];
  stopReading(t);
};

const MODE_TABLES: Record<TableName, ExortermTable> = {
  normal: { title: "Commands", commands: [...CONTROL_CODES, START_LOAD, ...COMMANDS] },
  special: { title: "Special character mode", commands: COMMANDS },
  transparent: {
    title: "Transparent mode",
    commands: [
      { bytes: "\xed", name: "reset transparent mode", run: endTransparent },
      { bytes: ESC, name: "reset transparent mode (m), or show both bytes", args: NEXT_BYTE, run: showEscape },
    ],
    otherwise: { name: "show it", run: (t, args) => showByte(t, args.at(0)) },
  },
  writeAbsolute: {
    title: "Write Absolute's data",
    commands: [
      { bytes: ESC + ESC, name: "write character 1B", run: writeAbsoluteEscape },
      ...command(END_DATA, "end data", stopReading),
      ...attributeCommands(writeAbsoluteAttribute),
      ...TERMINAL_RESET,
    ],
  },
  insert: {
    title: "Character Insert's data",
    commands: [
      { bytes: ESC + ESC, name: "insert character 1B", run: (t) => insertGlyph(t, ESCAPE_GLYPH) },
      ...command("\xd0", "end character insert", stopReading),
    ],
    unknown: stopReading,
    otherwise: { name: "insert a character; a command only ends the mode", run: insertByte },
  },
  setTabs: {
    title: "Set Tabs' data",
    commands: [
      { bytes: " ", name: "next column", run: skipColumn },
      { bytes: "\t", name: "set a stop", run: changeStop(withStop) },
      ...command("\xda", "set a stop, as the tab key does it", changeStop(withStop)),
      { bytes: "\x18", name: "clear a stop", run: changeStop(withoutStop) },
      { bytes: "\n", name: "end; an empty block clears all stops", run: endSetTabs },
      ...TERMINAL_RESET,
    ],
    otherwise: { name: "ignored", run: ignore },
  },
  load: {
    title: "Load records",
    commands: [
      { bytes: "\x14", name: "end of load records", run: endLoad },
      { bytes: ESC, name: "abort the load", args: NEXT_BYTE, run: abortLoad },
    ],
    otherwise: { name: "read an S-record, or abort the load", run: readRecord },
  },
};

export const TABLES = Object.fromEntries(
  Object.entries(MODE_TABLES).flatMap(([name, table]) => [
    [name, { ...table, eightBit: true }],
    [SEVEN_BIT_TABLES[name as TableName], { ...table, title: `${table.title}, at 7 bits` }],
  ]),
) as Record<TableName, ExortermTable>;
