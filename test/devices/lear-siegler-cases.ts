// What every terminal of the ADM-3A's family does alike.
import type { Case } from "../helpers/cases.js";

export const at = (row: number, col: number) => `\x1b=${String.fromCharCode(row + 32, col + 32)}`;
export const THREE_LINES = "one\r\ntwo\r\nthree";
export const ARROWS = { ArrowUp: "\v", ArrowDown: "\n", ArrowLeft: "\b", ArrowRight: "\f" };

// prettier-ignore
export const LEAR_SIEGLER_CASES: Case[] = [
  { name: "bell", input: "\x07", events: ["bell"] },
  { name: "left", input: "ab\bc", lines: { 0: "ac" } },
  { name: "left at home stays", input: "\b", cursor: [0, 0] },
  { name: "down keeps the column", input: "ab\n", cursor: [1, 2] },
  { name: "down on the last row scrolls", input: "top" + at(23, 0) + "x\n", lines: { 22: "x" }, scrollback: ["top"] },
  { name: "up stops at the top", input: "\na\v\v", cursor: [0, 1] },
  { name: "right goes on to the next row", input: at(3, 78) + "\f\f", cursor: [4, 0] },
  { name: "return", input: "abc\r", cursor: [0, 0] },
  { name: "clear", input: THREE_LINES + "\x1a", lines: {}, cursor: [0, 0], screen: { rows: 24, cols: 80 } },
  { name: "home", input: "\na\x1e", lines: { 1: "a" }, cursor: [0, 0] },
  { name: "address", input: "\x1b=1/", cursor: [17, 15] },
  { name: "an address off the screen goes to the edge", input: "\x1b=~~", cursor: [23, 79] },
  { name: "filling the last cell scrolls", input: at(23, 79) + "x", lines: { 22: " ".repeat(79) + "x" }, cursor: [23, 0] },
  { name: "without wrap the last column is overwritten", settings: { wrap: false }, input: at(0, 79) + "xy", lines: { 0: " ".repeat(79) + "y" } },
  { name: "bit 7, padding and other codes are dropped", input: "on\xe5\0\x7f\x01\x8d\n2", lines: { 0: "one", 1: "2" } },
  { name: "an unknown escape loses two bytes", input: "a\x1bzb", lines: { 0: "ab" } },
];

/** And what the MT 70 shares with the TeleVideo 925. */
// prettier-ignore
export const TELEVIDEO_CASES: Case[] = [
  ...LEAR_SIEGLER_CASES,
  { name: "left from column 0 goes to the end of the row above", input: "\n\b", cursor: [0, 79] },
  { name: "tab stops are every eight columns", input: "a\tb\tc", lines: { 0: "a       b       c" } },
  { name: "back tab", input: at(0, 17) + "\x1bI\x1bI", cursor: [0, 8] },
  { name: "new line", input: "a\x1fb", lines: { 0: "a", 1: "b" } },
  { name: "ESC * clears", input: "a\x1b*", lines: {}, cursor: [0, 0] },
  { name: "ESC : clears", input: "a\x1b:", lines: {}, cursor: [0, 0] },
  { name: "dim and bright take no cell", input: "a\x1b)bc\x1b(d", lines: { 0: "abcd" }, spans: [[0, 1, 2, "dim"]] },
  { name: "insert character", input: "abc\b\b\x1bQ", lines: { 0: "a bc" }, cursor: [0, 1] },
  { name: "delete character", input: "abc\b\b\x1bW", lines: { 0: "ac" } },
  { name: "erase line", input: THREE_LINES + at(1, 1) + "\x1bT", lines: { 0: "one", 1: "t", 2: "three" } },
  { name: "erase screen", input: THREE_LINES + at(1, 1) + "\x1bY", lines: { 0: "one", 1: "t" } },
];

/** The Kaypro's and the MT 70's, which leave the cursor where it is. */
// prettier-ignore
export const LINE_EDIT_CASES: Case[] = [
  { name: "insert line", input: THREE_LINES + at(1, 2) + "\x1bE", lines: { 0: "one", 2: "two", 3: "three" }, cursor: [1, 2] },
  { name: "delete line", input: THREE_LINES + at(0, 2) + "\x1bR", lines: { 0: "two", 1: "three" }, cursor: [0, 2], scrollback: [] },
];
