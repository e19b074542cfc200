import { type Case, conformance, keyCases, keypadCases, mainKeyCases } from "../../helpers/cases.js";
import { ARROWS, at, TELEVIDEO_CASES, THREE_LINES } from "../lear-siegler-cases.js";

// prettier-ignore
const COMMANDS: Case[] = [
  { name: "SYN goes down, and never scrolls", input: "a" + at(22, 3) + "\x16\x16", lines: { 0: "a" }, cursor: [23, 3] },
  { name: "reverse line feed scrolls at the top", input: "\na\x1bj\x1bj", lines: { 2: "a" }, cursor: [0, 1] },
  { name: "ESC + clears", input: "a\x1b+", lines: {}, cursor: [0, 0] },
  { name: "ESC ; clears", input: "a\x1b;", lines: {}, cursor: [0, 0] },
  { name: "ESC t erases the line", input: THREE_LINES + at(1, 1) + "\x1bt", lines: { 0: "one", 1: "t", 2: "three" } },
  { name: "ESC y erases the screen", input: THREE_LINES + at(1, 1) + "\x1by", lines: { 0: "one", 1: "t" } },
  { name: "insert line", input: THREE_LINES + at(1, 2) + "\x1bE", lines: { 0: "one", 2: "two", 3: "three" }, cursor: [1, 0] },
  { name: "delete line", input: THREE_LINES + at(0, 2) + "\x1bR", lines: { 0: "two", 1: "three" }, cursor: [0, 0] },
  { name: "set tab stops", input: "\x1b3" + at(0, 5) + "\x1b1" + at(0, 30) + "\x1b1\r\t\t", cursor: [0, 30] },
  { name: "clear a tab stop", input: "\t\x1b2\r\t", cursor: [0, 16] },
  { name: "tab with no stop ahead stays", input: "\x1b3a\t", cursor: [0, 1] },
  { name: "back tab with no stop behind returns", input: "\x1b3" + at(2, 40) + "\x1bI", cursor: [2, 0] },
  { name: "read cursor", input: "\x1b=1/\x1b?", sent: "1/\r" },
  { name: "cursor 0", input: "\x1b.0", cursor: { visible: false } },
  { name: "cursor 1", input: "\x1b.0\x1b.1", cursor: { visible: true, shape: "block", blink: "slow" } },
  { name: "cursor 2", input: "\x1b.2", cursor: { shape: "block", blink: "none" } },
  { name: "cursor 3", input: "\x1b.3", cursor: { shape: "underline", blink: "slow" } },
  { name: "cursor 4, which 9 leaves", input: "\x1b.4\x1b.9", cursor: { shape: "underline", blink: "none" } },
  { name: "inverse screen", input: "\x1bb", screen: { inverse: true } },
  { name: "normal screen", input: "\x1bb\x1bd", screen: { inverse: false } },
  { name: "lock", input: ["\x1b#", { key: "a" }], sent: "", lamps: { locked: true } },
  { name: "unlock", input: ['\x1b#\x1b"', { key: "a" }], sent: "a", lamps: { locked: false } },
  { name: "codes that have no effect", input: "a\x0e\x0f\x1blb", lines: { 0: "ab" } },
];

// prettier-ignore
const ATTRIBUTES: Case[] = [
  { name: "an attribute takes a cell", input: "a\x1bG4bc\x1bG0d", lines: { 0: "a bc d" }, spans: [[0, 2, 2, "reverse"]] },
  { name: "attribute bits", input: "\x1bG2a\x1bG8b\x1bG>c\x1bG0",
    spans: [[0, 1, 1, "blink"], [0, 3, 1, "underline"], [0, 5, 1, "reverse", "underline", "blink"]] },
  { name: "a blank field hides its text", input: "a\x1bG1secret\x1bG0b", lines: { 0: "a        b" } },
  { name: "and hides it in the scrollback", input: "a\x1bG1secret\x1bG0" + "\n".repeat(24), scrollback: ["a"] },
  { name: "an attribute governs text that is already there", input: " abc\x1bG0\r\x1bG8", spans: [[0, 1, 3, "underline"]] },
  { name: "an attribute reaches over rows", input: at(2, 2) + "\x1bG0" + at(0, 77) + "\x1bG4",
    spans: [[0, 78, 2, "reverse"], [1, 0, 80, "reverse"], [2, 0, 2, "reverse"]] },
  { name: "a character written over an attribute removes it", input: "\x1bG4ab\rx", lines: { 0: "xab" }, spans: [] },
  { name: "erasing removes it", input: "\x1bG4ab\r\x1bT", spans: [] },
  { name: "dim stays with its characters", input: "\x1b)\x1bG4a\x1b(b\x1bG0", spans: [[0, 1, 1, "reverse", "dim"], [0, 2, 1, "reverse"]] },
];

// prettier-ignore
const STATUS_LINE: Case[] = [
  { name: "loading shows it, and leaves the cursor", input: "a\x1bfready\r", lines: { 0: "a", 24: "ready" }, cursor: [0, 1] },
  { name: "it replaces the old text, and is cut at 80", input: "\x1bfold\r\x1bf" + "x".repeat(300) + "\r", lines: { 24: "x".repeat(80) } },
  { name: "clearing and scrolling keep it", input: "\x1bfready\r\x1a" + "\n".repeat(30) + "\x1e\x1bE\x1bY", lines: { 24: "ready" } },
  { name: "it can be loaded while hidden", input: "\x1bh\x1bfready\r", screen: { rows: 24 } },
  { name: "and then shown", input: "\x1bh\x1bfready\r\x1bg", lines: { 24: "ready" } },
  { name: "an empty one goes", input: "\x1bfready\r\x1bf\r", screen: { rows: 24 } },
  { name: "it has attributes of its own", input: at(23, 77) + "\x1bG8\x1bfa\x1bG4b\x1bG0\r", someLines: { 24: "a b" },
    spans: [[23, 78, 2, "underline"], [24, 2, 1, "reverse"]] },
];

const FUNCTION_KEYS = Object.fromEntries(
  [..."@ABCDEFGHIJ"].map((code, index) => [`F${index + 1}`, [`\x01${code}\r`, `\x01${"`abcdefghij"[index]}\r`]]),
);

conformance("tvi925", [
  ...TELEVIDEO_CASES,
  ...COMMANDS,
  ...ATTRIBUTES,
  ...STATUS_LINE,
  ...mainKeyCases(),
  ...keypadCases(),
  ...keyCases("keys", {
    ...FUNCTION_KEYS,
    ...ARROWS,
    ArrowDown: "\x16",
    Home: "\x1e",
    Tab: ["\t", "\x1bI"],
    InsertChar: "\x1bQ",
    DeleteChar: "\x1bW",
    InsertLine: "\x1bE",
    DeleteLine: "\x1bR",
    EraseLine: ["\x1bT", "\x1bt"],
    Erase: ["\x1bY", "\x1by"],
    Clear: "\x1a",
  }),
]);
