import { type Case, conformance, keyCases, keypadCases, mainKeyCases } from "../../helpers/cases.js";
import { COLEX_CASES } from "../families/colex-cases.js";
import { localCases } from "../families/heath-cases.js";
import { SCROLL, THREE_LINES } from "../families/vt52-cases.js";

const at = (row: number, col: number) => `\x1b=${String.fromCharCode(23 - row, col)}`;
const WITH_STATUS = "\x1bx\x1b=\x18\0status";
const line = (text: string) => text.padEnd(80) + "\r\n";

// prettier-ignore
const CONTROL_CODES: Case[] = [
  { name: "bell", input: "\x07", events: ["bell"] },
  { name: "backspace stops at the margin", input: "\nab\bc\b\b\b", lines: { 1: "ac" }, cursor: [1, 0] },
  { name: "tab stops start every eight columns", input: "a\tb\tc", lines: { 0: "a       b       c" } },
  { name: "past the last stop, a tab goes to the margin", input: at(0, 72) + "\t", cursor: [0, 79] },
  { name: "set a tab stop", input: "abc\x0f\r\t", cursor: [0, 3] },
  { name: "delete a tab stop", input: "\t\x0e\r\t", cursor: [0, 16] },
  { name: "line feed scrolls at the bottom", input: "top" + at(23, 0) + "x\n", lines: { 22: "x" }, scrollback: ["top"] },
  { name: "reverse line feed scrolls at the top", input: "a\n\v\v", lines: { 1: "a" }, cursor: [0, 1] },
  { name: "right stops at the margin", input: "a" + at(0, 77) + "\f\f\f", lines: { 0: "a" }, cursor: [0, 79] },
  { name: "downshift takes one character", input: "\x10aa\x10A\x10\nb", lines: { 0: "─aAb" } },
  { name: "17 and 18 both set inverse", input: "\x17a\x19b\x18c\x19d", spans: [[0, 0, 1, "reverse"], [0, 2, 1, "reverse"]] },
  { name: "remote mode is acknowledged", input: "\x1c", sent: "\x06" },
  { name: "clear to end of screen", input: THREE_LINES + at(1, 1) + "\x1d", lines: { 0: "one", 1: "t" } },
  { name: "clear to end of line", input: THREE_LINES + at(1, 1) + "\x1f", lines: { 0: "one", 1: "t", 2: "three" } },
  { name: "home is the top left", input: THREE_LINES + "\x1e", cursor: [0, 0] },
  { name: "wrap", input: at(0, 79) + "a", cursor: [1, 0] },
  { name: "other codes and escapes are ignored", input: "a\0\x1a\x7f\x1bE\xe2", lines: { 0: "ab" } },
];

// prettier-ignore
const ESCAPES: Case[] = [
  { name: "the sheet's home", input: "\na\x1b=\x17\0", cursor: [0, 0] },
  { name: "the sheet's bottom right", input: "\x1b=\0\x4f", cursor: [23, 79] },
  { name: "control codes are numbers in an address", input: "\x1b=\n\x1b", cursor: [13, 27] },
  { name: "a bad address keeps the row and gives the last column", input: "\n\x1b=\x18\x50", cursor: [1, 79] },
  { name: "a relative move goes up and right", input: at(10, 10) + "\x1b+\x02\x03", cursor: [8, 13] },
  { name: "and is modulo 24 and 80", input: at(10, 10) + "\x1b+\x17\x4f", cursor: [11, 9] },
  { name: "report cursor", input: at(20, 5) + "\x1b?", sent: "\x02\x33\x35" },
  { name: "report from the status line", input: WITH_STATUS + "\x1b?", sent: "\x02\x48\x36" },
  { name: "in local mode only 1C is heeded", input: "a\x1b}b\x1b?\x07\x1cc", lines: { 0: "ac" }, sent: "\x06", events: [],
    lamps: { line: true } },
  { name: "local mode keeps keys at home", input: ["\x1b}", { key: "a" }], lines: { 0: "a" }, sent: "", lamps: { local: true } },
  { name: "read character", input: "\x17a\x10b\r\x1b)\f\x1b)\f\x1b)", sent: "ab ", cursor: [0, 2] },
  { name: "read line", input: THREE_LINES + "\x1b<", sent: `\x02${line("three")}\x03` },
  { name: "read page", input: "a\r\nb" + WITH_STATUS + "\x1b>", sent: `\x02${line("a")}${line("b")}${line("").repeat(22)}\x03` },
  { name: "alignment", input: "\x1bA", screen: { lines: Array(24).fill("E".repeat(80)) } },
  { name: "insert line", input: THREE_LINES + at(1, 2) + "\x1bL", lines: { 0: "one", 2: "two", 3: "three" }, cursor: [1, 0] },
  { name: "delete line", input: THREE_LINES + at(1, 2) + "\x1bM", lines: { 0: "one", 1: "three" }, cursor: [1, 0] },
  { name: "the status line outlasts clearing and scrolling", input: WITH_STATUS + "\x1e\x1d\v" + "\n".repeat(30),
    screen: { rows: 25 }, lines: { 24: "status" } },
  { name: "status line off", input: WITH_STATUS + "\x1by", screen: { rows: 24 }, lines: {} },
  { name: "reset restores the tab stops", input: "a\x0f\x1bz\t", cursor: [0, 8] },
];

// prettier-ignore
const KEYS: Case[] = [
  { name: "SCROLL stops the output", input: ["a", SCROLL, "b"], lines: { 0: "a" }, holding: true, sent: "" },
  { name: "and starts it again", input: ["a", SCROLL, "b", SCROLL], lines: { 0: "ab" }, holding: false, sent: "" },
  { name: "SCROLL does not stop keys in local mode", input: ["\x1b}", SCROLL, { key: "a" }], lines: { 0: "a" }, holding: false },
  ...localCases("Setup"),
  ...mainKeyCases(),
  ...keypadCases(),
  ...keyCases("arrows", { ArrowLeft: "\b", ArrowRight: "\f", ArrowUp: "\v", ArrowDown: "\n" }),
  ...keyCases("PF keys", { PF1: "\x1c", PF2: "\x1d", PF3: "\x1e", PF4: "\x1f", F1: "\x1c", F4: "\x1f" }),
];

conformance("stdcrt-vdi", [...CONTROL_CODES, ...ESCAPES, ...KEYS, ...COLEX_CASES]);
