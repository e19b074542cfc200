import { type Case, conformance, keyCases, keypadCases, mainKeyCases } from "../../helpers/cases.js";
import { ARROWS, at, LEAR_SIEGLER_CASES, LINE_EDIT_CASES, THREE_LINES } from "../lear-siegler-cases.js";

const draw = (letter: string, ...yx: number[]) => `\x1b${letter}${String.fromCharCode(...yx.map((each) => each + 32))}`;

// prettier-ignore
const TEXT: Case[] = [
  { name: "left stops at column 0", input: "\n\b", cursor: [1, 0] },
  { name: "tab", input: "a\tb", lines: { 0: "a       b" } },
  { name: "erase line", input: THREE_LINES + at(1, 1) + "\x18", lines: { 0: "one", 1: "t", 2: "three" } },
  { name: "erase screen", input: THREE_LINES + at(1, 1) + "\x17", lines: { 0: "one", 1: "t" } },
  { name: "attributes combine, and take no cell", input: "\x1bB0a\x1bB1b\x1bC0\x1bC1\x1bB2c\x1bC2\x1bB3d\x1bC3e", lines: { 0: "abcde" },
    spans: [[0, 0, 1, "reverse"], [0, 1, 1, "reverse", "dim"], [0, 2, 1, "blink"], [0, 3, 1, "underline"]] },
  { name: "cursor off", input: "\x1bC4", cursor: { visible: false } },
  { name: "cursor on", input: "\x1bC4\x1bB4", cursor: { visible: true } },
  { name: "save and restore the cursor", input: at(5, 6) + "\x1bB6" + at(9, 9) + "\x1bC6", cursor: [5, 6] },
  { name: "other features are consumed", input: "\x1bB5a\x1bC5\x1bBz\x1bB!b", lines: { 0: "ab" }, spans: [] },
  { name: "line 25 appears when addressed, and does not scroll", input: at(24, 0) + "status\n" + at(23, 0) + "x\n", lines: { 22: "x", 24: "status" } },
  { name: "clearing removes line 25", input: at(24, 0) + "status\x1a", screen: { rows: 24 } },
  { name: "clearing keeps a preserved line 25", input: "\x1bB7a" + at(24, 0) + "status\x1a", lines: { 24: "status" } },
];

// prettier-ignore
const GRAPHICS: Case[] = [
  { name: "a pixel leaves the cursor", input: draw("*", 4, 3), lines: { 1: " ⠈" }, cursor: [0, 0] },
  { name: "pixels share a cell", input: draw("*", 0, 0) + draw("*", 3, 1), lines: { 0: "⢁" } },
  { name: "clearing a cell's last pixel leaves a blank", input: draw("*", 0, 0) + draw(" ", 0, 0), lines: {} },
  { name: "coordinates keep bit 7, and the text after them does not", input: draw("*", 99, 159) + "\xe1", lines: { 0: "a", 24: " ".repeat(79) + "⢀" } },
  { name: "a level line", input: draw("L", 0, 5, 0, 0), lines: { 0: "⠉⠉⠉" } },
  { name: "a slanting line", input: draw("L", 0, 0, 7, 7), lines: { 0: "⠑⢄", 1: "  ⠑⢄" } },
  { name: "erasing part of a line", input: draw("L", 0, 0, 7, 0) + draw("D", 2, 0, 7, 0), lines: { 0: "⠃" } },
  { name: "a line goes round text", input: " x" + draw("L", 0, 0, 0, 5), lines: { 0: "⠉x⠉" } },
  { name: "pixels off the screen are dropped", input: draw("*", -5, 0) + draw("L", 100, 160, 200, 220) + "a", lines: { 0: "a" }, screen: { rows: 24 } },
];

conformance("kaypro", [
  ...LEAR_SIEGLER_CASES,
  ...LINE_EDIT_CASES,
  ...TEXT,
  ...GRAPHICS,
  ...mainKeyCases(),
  ...keypadCases(),
  ...keyCases("arrows", ARROWS),
]);
