// Cases that hold for the VT52 and for every terminal built on it.
import { type Case, keyCases } from "../../helpers/cases.js";

export const at = (row: number, col: number) => `\x1bY${String.fromCharCode(row + 32, col + 32)}`;
export const THREE_LINES = "one\r\ntwo\r\nthree";
export const [XON, XOFF] = ["\x11", "\x13"];
export const SCROLL = { key: "NoScroll" };

const HOLDING = "\x1b[" + at(23, 0);
const numbered = (count: number) => Array.from({ length: count }, (_, line) => `${line}\r\n`).join("");

// prettier-ignore
const COMMANDS: Case[] = [
  { name: "bell", input: "\x07", events: ["bell"] },
  { name: "backspace stops at the margin", input: "\nab\bc\b\b\b", lines: { 1: "ac" }, cursor: [1, 0] },
  { name: "tab stops are every eight columns", input: "a\tb\tc", lines: { 0: "a       b       c" } },
  { name: "from column 72 a tab moves one column", input: at(0, 71) + "\t\t", cursor: [0, 73] },
  { name: "a tab stays in the last column", input: at(0, 79) + "\t", cursor: [0, 79] },
  { name: "line feed keeps the column", input: "ab\n", cursor: [1, 2] },
  { name: "line feed as new line", settings: { newline: true }, input: "ab\n", cursor: [1, 0] },
  { name: "line feed on the last row scrolls", input: "top" + at(23, 0) + "x\n", lines: { 22: "x" }, scrollback: ["top"] },
  { name: "bit 7, padding and other codes are dropped", input: "on\xe5\0\x7f\x01\x1a\x8d\n2", lines: { 0: "one", 1: "2" } },
  { name: "an unknown escape loses two bytes", input: "a\x1b!b", lines: { 0: "ab" } },
  { name: "moves", input: at(5, 5) + "\x1bA\x1bA\x1bB\x1bC\x1bC\x1bD", cursor: [4, 6] },
  { name: "moves stop at the top left", input: "a\r\x1bA\x1bD", lines: { 0: "a" }, cursor: [0, 0] },
  { name: "moves stop at the bottom right", input: "a" + at(23, 79) + "\x1bB\x1bC", lines: { 0: "a" }, cursor: [23, 79] },
  { name: "home", input: "\na\x1bH", lines: { 1: "a" }, cursor: [0, 0] },
  { name: "reverse line feed moves up", input: "a\n\x1bI", lines: { 0: "a" }, cursor: [0, 1] },
  { name: "reverse line feed at the top scrolls", input: "a\x1bI", lines: { 1: "a" }, cursor: [0, 1] },
  { name: "erase to end of screen", input: THREE_LINES + at(1, 1) + "\x1bJ", lines: { 0: "one", 1: "t" } },
  { name: "erase to end of line", input: THREE_LINES + at(1, 1) + "\x1bK", lines: { 0: "one", 1: "t", 2: "three" } },
  { name: "37 6F is the bottom right", input: "\x1bY\x37\x6f", cursor: [23, 79] },
  { name: "a row past the end keeps the row", input: at(5, 5) + at(24, 9), cursor: [5, 9] },
  { name: "a column past the end gives the last", input: at(5, 80), cursor: [5, 79] },
  { name: "control codes are a bad row and column", input: at(5, 5) + "\x1bY\n\r", cursor: [5, 79] },
  { name: "identify", input: "\x1bZ", sent: "\x1b/K" },
  { name: "wrap is immediate", settings: { wrap: true }, input: at(0, 79) + "a", cursor: [1, 0] },
  { name: "without wrap the last column is overwritten", settings: { wrap: false }, input: at(0, 79) + "ab",
    lines: { 0: " ".repeat(79) + "b" }, cursor: [0, 79] },
  { name: "alternate keypad off", input: ["\x1b=\x1b>", { key: "Numpad1" }], sent: "1" },
];

// prettier-ignore
const HOLD_SCREEN: Case[] = [
  { name: "hold screen lets the screen fill", input: "\x1b[" + numbered(23), sent: "", holding: false },
  { name: "a line feed on the last row is held", input: HOLDING + "a\r\nb", lines: { 23: "a" }, sent: XOFF, holding: true },
  { name: "SCROLL lets one line through", input: [HOLDING + "a\r\nb", SCROLL], lines: { 22: "a", 23: "b" },
    sent: XOFF + XON, holding: false },
  { name: "the next line is held again", input: [HOLDING + numbered(5), SCROLL], lines: { 22: "0", 23: "1" },
    sent: XOFF + XON + XOFF, holding: true },
  { name: "shifted SCROLL lets 24 through", input: [HOLDING + numbered(30), { ...SCROLL, shift: true }],
    someLines: { 0: "1", 23: "24" }, sent: XOFF + XON + XOFF },
  { name: "SCROLL ahead of time counts", input: [HOLDING, SCROLL, numbered(5)], lines: { 22: "0", 23: "1" }, sent: XOFF },
  { name: "keys are sent while the screen is held", input: [HOLDING + "\n", { key: "a" }], sent: XOFF + "a", holding: true },
  { name: "hold screen off", input: HOLDING + "\x1b\\a\r\nb", lines: { 22: "a", 23: "b" }, sent: "" },
  { name: "SCROLL does nothing in other modes", input: [SCROLL, "a"], lines: { 0: "a" }, sent: "" },
];

export const ALTERNATE_LETTERS = {
  ...Object.fromEntries([..."pqrstuvwxy"].map((letter, digit) => [`Numpad${digit}`, letter])),
  NumpadDecimal: "n",
  NumpadEnter: "M",
};

export const VT52_CASES: Case[] = [
  ...COMMANDS,
  ...HOLD_SCREEN,
  ...keyCases("arrows", { ArrowUp: "\x1bA", ArrowDown: "\x1bB", ArrowRight: "\x1bC", ArrowLeft: "\x1bD" }),
  ...keyCases("PF keys", { PF1: "\x1bP", PF2: "\x1bQ", PF3: "\x1bR" }),
];
