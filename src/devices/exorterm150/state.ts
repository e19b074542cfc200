import type { Action, Command } from "../core/command.js";
import type { Machine } from "../core/machine.js";

export const ROWS = 24;
export const COLS = 80;
/** What Table 3-5 adds to a row or column. */
export const POSITION_OFFSET = 0x20;

export type DisplayMode = "scroll" | "page" | "protect";
export type DiskSystem = "mdos" | "edos";
/** The commands that are followed by data. */
export type Reading = "writeAbsolute" | "insert" | "setTabs" | "load";

export interface Modes {
  display: DisplayMode;
  /** The window's first and last columns. Its rows are the machine's `top` and `bottom`. */
  left: number;
  right: number;
  tabs: number[];
  transparent: boolean;
  specialCharacters: boolean;
  showsStatus: boolean;
  loadEnabled: boolean;
  autoLineFeed: boolean;
  allCaps: boolean;

  level: "exbug" | "maid" | "dos";
  disk: DiskSystem;
  /** How many more lines are searched for a disk system's banner. */
  bannerLines: number;

  reading: Reading | null;
  /** Where Write Absolute has got to, in cells from the top left corner. */
  writeAt: number;
  /** That cell has just become a field attribute, so the next character goes after it. */
  wroteAttribute: boolean;
  /** Where Set Tabs has got to; null while its block is empty. */
  tabColumn: number | null;
  /** The S-record that is being read. */
  record: string;
}

export interface Switches {
  personality: "exorciser1" | "exorciser2";
  diskSystem: DiskSystem;
  wordBits: 7 | 8;
  duplex: "full" | "half";
  videoInvert: boolean;
  transparent: boolean;
  specialCharacters: boolean;
  fieldAttributes: boolean;
  showFieldAttributes: boolean;
}

export type Exorterm = Machine<Modes, Switches>;
export type ExortermAction = Action<Modes, Switches>;
export type ExortermCommand = Command<Modes, Switches>;

export function powerOnModes(): Modes {
  return {
    display: "scroll",
    left: 0,
    right: COLS - 1,
    tabs: [],
    transparent: false,
    specialCharacters: false,
    showsStatus: false,
    loadEnabled: false,
    autoLineFeed: false,
    allCaps: false,
    level: "exbug",
    disk: "mdos",
    bannerLines: 0,
    reading: null,
    writeAt: 0,
    wroteAttribute: false,
    tabColumn: null,
    record: "",
  };
}

/** Each table's twin, which drops bit 7. */
export const SEVEN_BIT_TABLES = {
  normal: "normal7",
  special: "special7",
  transparent: "transparent7",
  writeAbsolute: "writeAbsolute7",
  insert: "insert7",
  setTabs: "setTabs7",
  load: "load7",
} as const;

/** Call after any change of the modes or the switch that decide how bytes are read. */
export function selectTable(t: Exorterm): void {
  const { reading, transparent, specialCharacters } = t.modes;
  const table = reading ?? (transparent ? "transparent" : specialCharacters ? "special" : "normal");
  const glyphs = specialCharacters ? "special" : transparent ? "transparent" : "normal";
  t.useTable(t.settings.wordBits === 7 ? SEVEN_BIT_TABLES[table] : table);
  if (glyphs !== t.glyphsName) t.useGlyphs(glyphs);
}

export function startReading(t: Exorterm, reading: Reading): void {
  t.modes.reading = reading;
  selectTable(t);
}

export function stopReading(t: Exorterm): void {
  t.modes.reading = null;
  selectTable(t);
}
