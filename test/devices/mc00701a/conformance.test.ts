import { expect, test } from "vitest";
import { bench, type Case, conformance, mainKeyCases } from "../../helpers/cases.js";
import { LONG_LINES } from "./long-lines.js";
import { MANUAL_EXAMPLES } from "./manual-examples.js";
import { at, esc, FULL, indented, names, numbered } from "./sequences.js";

const EVERY_MODE = esc("]=j<N");

// prettier-ignore
const CONTROL_CODES: Case[] = [
  { name: "CR returns, and LF keeps the column", input: "abc\rx\ny", lines: { 0: "xbc", 1: " y" } },
  { name: "LF also returns if `newline` is on", settings: { newline: true }, input: "a\nb", lines: { 0: "a", 1: "b" } },
  { name: "BS goes to the end of the row above", input: at(2, 1) + "\b\b", cursor: [1, 79] },
  { name: "BS stops at the top of the window", input: esc("S") + "\b", cursor: [0, 0] },
  { name: "other control codes do nothing", input: "a\0\x07\t\v\f\x1ab", lines: { 0: "ab" }, events: [] },
  { name: "an unknown escape loses two bytes", input: "1\x1b&2\x1b\x1b3\x1b\r4\x1b\xc55\x1b\x006\x1b\x7f7", lines: { 0: "1234567" } },
];

// prettier-ignore
const CURSOR: Case[] = [
  { name: "the cursor starts as a block", input: "", cursor: { row: 0, col: 0, visible: true, shape: "block", blink: "slow" } },
  { name: "hide", input: esc("<"), cursor: { visible: false }, loopStatus: [0x80, 0x08] },
  { name: "show", input: esc("<>"), cursor: { visible: true }, loopStatus: [0x80, 0] },
  { name: "up stops at the top of the window", input: numbered(26) + at(1, 4) + esc("AAA"), cursor: [0, 4], someLines: { 0: "line 3" } },
  { name: "down stops at the bottom", input: "top" + at(22, 4) + esc("BBB"), cursor: [23, 4], lines: { 0: "top" } },
  { name: "right goes on to the next row", input: at(4, 78) + esc("CC"), cursor: [5, 0] },
  { name: "right from the last cell goes to the window's first", input: numbered(26) + at(23, 79) + esc("C"), cursor: [0, 0], someLines: { 0: "line 3" } },
  { name: "left in 40 columns", input: esc("]") + at(4, 0) + esc("D"), cursor: [3, 39] },
  { name: "home in the window", input: numbered(26) + esc("H"), cursor: [0, 0], someLines: { 0: "line 3" } },
  { name: "home in memory", input: numbered(26) + esc("h"), cursor: [0, 0], screen: { lines: names(0, 24) } },
  { name: "an address may be any byte", input: at(10, 27) + "a" + at(0, 13) + "b", lines: { 0: indented(13, "b"), 10: indented(27, "a") } },
  { name: "an address counts from the window", input: numbered(26) + at(1, 0) + "L", someLines: { 1: "Line 4" } },
  { name: "an address off the screen is ignored", input: at(3, 3) + at(24, 0) + at(0, 80) + at(0x81, 1), cursor: [3, 3], lines: {} },
  { name: "and so in 40 columns", input: esc("]") + at(19, 39) + at(20, 0) + at(0, 40), cursor: [19, 39] },
];

// prettier-ignore
const EDITING: Case[] = [
  { name: "erase line", input: "abcd\r\nnext" + at(0, 1) + esc("K"), lines: { 0: "a", 1: "next" }, cursor: [0, 1] },
  { name: "erase stops at the bottom of the window", input: numbered(26) + esc("h") + at(2, 1) + esc("JSS"), lines: { 0: "l", 22: "line 24", 23: "line 25" } },
  { name: "insert line", input: "a\r\nb" + esc("L"), lines: { 0: "a", 2: "b" }, cursor: [1, 0] },
  { name: "insert line loses the last row of memory", input: numbered(47) + "last" + esc("HLM"), someLines: { 22: "line 46", 23: "" } },
  { name: "delete line brings up rows from below the window", input: numbered(26) + esc("hCM"), screen: { lines: names(1, 25) }, cursor: [0, 0] },
  { name: "delete character", input: "abcd\b\b" + esc("O"), lines: { 0: "abd" }, cursor: [0, 2] },
  { name: "insert mode", input: "ad\b" + esc("N") + "bc", lines: { 0: "abcd" }, cursor: { shape: "underline" }, loopStatus: [0x80, 0x10] },
  { name: "replace mode", input: "ad\b" + esc("NR") + "b", lines: { 0: "ab" }, cursor: { shape: "block" }, loopStatus: [0x80, 0] },
  { name: "the insert cursor alone", input: "ad\b" + esc("Q") + "b", lines: { 0: "ab" }, cursor: { shape: "underline" }, loopStatus: [0x80, 0] },
];

// prettier-ignore
const WINDOW: Case[] = [
  { name: "scroll up keeps the cursor's place", input: numbered(3) + esc("S"), lines: { 0: "line 1", 1: "line 2" }, cursor: [3, 0] },
  { name: "scroll up stops at row 24", input: numbered(25) + esc("S".repeat(40)), lines: { 0: "line 24" } },
  { name: "and at row 28 in 40 columns", input: esc("]") + numbered(29) + esc("S".repeat(40)), lines: { 0: "line 28" } },
  { name: "scroll down stops at the oldest of 48 rows", input: numbered(60) + esc("T".repeat(40)), screen: { lines: names(13, 37) }, cursor: [23, 0] },
  { name: "LF at the bottom blanks the row below", input: numbered(30) + esc("h") + at(23, 0) + "\n" + esc("S"), someLines: { 21: "line 23", 22: "", 23: "line 25" } },
  { name: "scrollback and screen are the whole output", input: numbered(100), scrollback: names(0, 77), screen: { lines: [...names(77, 100), ""] } },
  { name: "looking back keeps no line twice", input: numbered(60) + esc("TTTSSS") + "\n", scrollback: names(0, 38) },
  { name: "a row that is written again is kept again", input: "old" + esc("Sh") + "new" + esc("S"), scrollback: ["old", "new"] },
  { name: "lines are kept as they were seen", input: esc("j") + "\xc5" + esc("Sk"), scrollback: ["é"] },
];

// prettier-ignore
const CHARACTERS: Case[] = [
  { name: "bit 7 is inverse", input: "a\xe2\xa0c", lines: { 0: "ab c" }, spans: [[0, 1, 2, "reverse"]] },
  { name: "80 to 9F take a cell", input: "\x80\x8d\x9bE", lines: { 0: "␀␍␛E" }, spans: [[0, 0, 3, "reverse"]] },
  { name: "DEL is a block", input: "\x7f\xff", lines: { 0: "██" }, spans: [[0, 1, 1, "reverse"]] },
  { name: "Roman-8 changes what is already there", input: "\xa1\xde" + esc("j") + "\xfe", lines: { 0: "Àß±" }, spans: [], loopStatus: [0x80, 0x02] },
  { name: "its undefined codes are blank", input: esc("j") + "\x80\x9f\xa0\xb1\xb2\xf2\xf5\xff|", lines: { 0: indented(8, "|") } },
  { name: "and back to ASCII", input: esc("j") + "\xc1" + esc("k"), lines: { 0: "A" }, spans: [[0, 0, 1, "reverse"]] },
  { name: "monitor mode shows all but NUL, and its own end", input: esc("Y") + "\0\b\r\n" + esc("e\0Z") + "\r\nx", lines: { 0: "␈␍␊␛e␛␛Z", 1: "x" } },
  { name: "ESC ESC Z does not end it", input: esc("Y\x1b") + "Z\r", lines: { 0: "␛␛Z␍" } },
  { name: "it shows an ESC at once, and wraps", input: esc("Y") + FULL + "\x1b", lines: { 0: FULL, 1: "␛" } },
  { name: "it ends insert mode", input: "ab\r" + esc("NY") + "x", lines: { 0: "xb" }, cursor: { shape: "block" } },
  { name: "ESC Z outside it does nothing", input: "a" + esc("Z") + "b", lines: { 0: "ab" } },
];

// prettier-ignore
const FORMATS: Case[] = [
  { name: "40 columns", input: "a" + esc("]"), screen: { rows: 20, cols: 40 }, lines: {}, cursor: [0, 0], loopStatus: [0x80, 0x01] },
  { name: "80 columns keeps the other modes", input: EVERY_MODE + "a" + esc("["), screen: { rows: 24, cols: 80 }, lines: {}, loopStatus: [0x80, 0x1e] },
  { name: "the format in force clears too", input: numbered(30) + esc("[S"), lines: {}, cursor: [0, 0] },
  { name: "PAL", input: "a" + esc("="), lines: {}, cursor: [0, 0], loopStatus: [0x80, 0x04] },
  { name: "NTSC", input: EVERY_MODE + "a" + esc("\\"), lines: {}, loopStatus: [0x80, 0x1b] },
  { name: "soft reset ends only insert mode", input: EVERY_MODE + numbered(30) + esc("E"), lines: {}, cursor: { row: 0, shape: "block" }, loopStatus: [0x80, 0x0f] },
  { name: "the self-test passes, and ends the same way", input: EVERY_MODE + "a" + esc("z"), lines: {}, loopStatus: [0x80, 0x0f] },
  { name: "hard reset", input: EVERY_MODE + "a" + esc("e"), screen: { rows: 24, cols: 80 }, lines: {}, loopStatus: [0x80, 0] },
];

conformance("mc00701a", [
  ...CONTROL_CODES,
  ...CURSOR,
  ...EDITING,
  ...WINDOW,
  ...CHARACTERS,
  ...FORMATS,
  ...LONG_LINES,
  ...MANUAL_EXAMPLES,
  ...mainKeyCases(),
]);

test("it names itself on the loop", () => {
  expect(bench("mc00701a").terminal.device.loop).toMatchObject({ deviceId: "MC00701A", accessoryId: 50 });
});

test.each([
  ["half an address", "\x1b%\x05"],
  ["monitor mode", esc("Y") + "\x1b"],
])("a device clear resets every mode, and ends %s", (_, pending) => {
  const { terminal, play } = bench("mc00701a");
  play(EVERY_MODE + "old" + pending);
  terminal.clearDevice();
  play("Z\r");
  expect(terminal.loopStatus()).toEqual([0x80, 0]);
  expect(terminal.screen().lines).toEqual(["Z", ...Array(23).fill("")]);
});
