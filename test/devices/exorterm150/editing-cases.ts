import type { Case } from "../../helpers/cases.js";
import {
  absolute,
  at,
  blanks,
  FORM,
  FORM_LINES,
  HIDDEN,
  PAGE,
  PROTECTED,
  RIGHT,
  SHOWN,
  THREE_LINES,
  windowOf,
} from "./notation.js";

const BLOCK = PAGE + "abcde\r\nfghij\r\nklmno\r\npqrst" + windowOf(1, 2, 1, 3);
const UNCHANGED = { 0: "one", 1: "two", 2: "three" };

// prettier-ignore
const EDITS: Case[] = [
  ...Object.entries({ scroll: "", page: PAGE }).flatMap(([mode, start]): Case[] => [
    { name: `${mode}: page erase`, input: start + THREE_LINES + at(1, 1) + "\xd4", lines: { 0: "one", 1: "t" }, cursor: [1, 1] },
    { name: `${mode}: line erase`, input: start + THREE_LINES + at(1, 1) + "\xd5", lines: { ...UNCHANGED, 1: "t" }, cursor: [1, 1] },
    { name: `${mode}: clear takes protected fields too`, input: start + "\xe2" + PROTECTED + THREE_LINES + "\xd8", lines: {}, spans: [], cursor: [0, 0] },
  ]),
  { name: "protect: page erase", input: FORM + at(0, 6) + "\xd4", lines: { 0: " A: ab   CD:", 1: " title", 2: " E" }, cursor: [0, 6] },
  { name: "protect: line erase ends with the field", input: FORM + at(0, 6) + "\xd5", lines: { ...FORM_LINES, 0: " A: ab   CD: efg" } },
  { name: "protect: clear keeps the form", input: FORM + "\t\xd812345", lines: { 0: " A: 1234 CD: 5", 1: " title", 2: " E" } },
  { name: "window: page erase", input: BLOCK + at(1, 2) + "\xd4", lines: { 0: "abcde", 1: "fg  j", 2: "k   o", 3: "pqrst" } },
  { name: "window: line erase", input: BLOCK + "\xd5", someLines: { 1: "f   j", 2: "klmno" } },
  { name: "window: clear", input: BLOCK + "\n\xd8", lines: { 0: "abcde", 1: "f   j", 2: "k   o", 3: "pqrst" }, cursor: [1, 1] },

  { name: "scroll: line and character edits are ignored", input: THREE_LINES + at(1, 1) + "\xd6\xd7\xd1", lines: UNCHANGED, cursor: [1, 1] },
  { name: "protect: line edits are ignored", input: FORM + "\xd6\n\xd7", lines: FORM_LINES },
  { name: "page: line insert", input: PAGE + THREE_LINES + at(1, 1) + "\xd6", lines: { 0: "one", 2: "two", 3: "three" }, cursor: [1, 0] },
  { name: "page: line delete", input: PAGE + THREE_LINES + at(0, 1) + "\xd7", lines: { 0: "two", 1: "three" }, cursor: [0, 0], scrollback: [] },
  { name: "window: line insert", input: BLOCK + "\f\xd6", lines: { 0: "abcde", 1: "f   j", 2: "kghio", 3: "pqrst" }, cursor: [1, 1] },
  { name: "window: line delete", input: BLOCK + "\xd7", lines: { 0: "abcde", 1: "flmnj", 2: "k   o", 3: "pqrst" } },

  { name: "page: character delete", input: PAGE + "abc\b\b\xd1", lines: { 0: "ac" }, cursor: [0, 1] },
  { name: "window: character delete", input: BLOCK + "\xd1", someLines: { 1: "fhi j" } },
  { name: "protect: character delete", input: FORM + "\xd1", someLines: { 0: " A: bcd  CD: efg" } },
  { name: "protect: edits spare a FAC", input: FORM + at(0, 3) + "\xd1\xd5\xfe\xc0x", someLines: { 0: " A: xbcd CD: efg" } },
  { name: "scroll: character insert is ignored", input: "abc\r\xd0x\xd0", lines: { 0: "xbc" } },
  { name: "page: character insert", input: PAGE + "abc\b\b\xd0x\0y\xd0z", lines: { 0: "axyzc" }, cursor: [0, 4] },
  { name: "window: character insert rolls over", input: BLOCK + "\f\xd0123\xd0", someLines: { 1: "fg12j", 2: "k3lmo" }, cursor: [2, 2] },
  { name: "protect: character insert", input: FORM + "\xd0x\xd0", someLines: { 0: " A: xabc CD: efg" }, cursor: [0, 5] },
  { name: "another command ends insert and is lost", input: PAGE + "abc\r\xd0x\xd8y", lines: { 0: "xybc" } },
  { name: "so is a control code", input: PAGE + "abc\r\xd0x\ry", lines: { 0: "xybc" } },
  { name: "padding may part the escape that ends insert", input: PAGE + "abc\r\xd0x\x1b\0\x7fPy", lines: { 0: "xybc" } },
  { name: "two ESCs insert one", input: PAGE + "a\r\xd0\x1b\x1bb", lines: { 0: "→ba" } },
];

// prettier-ignore
const ATTRIBUTES: Case[] = [
  { name: "blink", input: "\xe0\xc4ab\xe1\xc4c", lines: { 0: " ab c" }, spans: [[0, 1, 2, "blink"]] },
  { name: "invert covers its opening cell", input: "\xe2\xc4ab\xe3\xc4c", spans: [[0, 0, 3, "reverse"]] },
  { name: "half bright", input: "\xe4\xc4ab\xe5\xc4c", spans: [[0, 1, 2, "dim"]] },
  { name: "underline covers neither cell", input: "\xe6\xc4ab\xe7\xc4c", spans: [[0, 1, 2, "underline"]] },
  { name: "non-display", input: `a${HIDDEN}pw${SHOWN}b`, lines: { 0: "a    b" } },
  { name: "a FAC takes the cell, and the cursor stays", input: "abc\b\b\xe6", lines: { 0: "a c" }, cursor: [0, 1] },
  { name: "a field ends with its row", input: at(0, 70) + "\xe6\r\nab", spans: [[0, 71, 9, "underline"]] },
  { name: "commands merge into one cell", input: "\xe0\xe4\xe6\xe5\xc4a", lines: { 0: " a" }, spans: [[0, 1, 79, "underline", "blink"]] },
  { name: "a FAC starts from the state to its left", input: "\xe6\xc4a\xe0", spans: [[0, 1, 1, "underline"], [0, 3, 77, "underline", "blink"]] },
  { name: "a character removes a FAC", input: "\xe2a", lines: { 0: "a" }, spans: [] },
  { name: "protect: a FAC can be changed", input: FORM + at(0, 3) + "\xe6" + RIGHT, spans: [[0, 4, 4, "underline"]] },
  { name: "FAC CODE off still hides", settings: { fieldAttributes: false }, input: `\xe2\xc4a${HIDDEN}pw`, lines: { 0: " a" }, spans: [] },
  { name: "FAC CODE display", settings: { showFieldAttributes: true }, input: `a${HIDDEN}pw\xfe`, lines: { 0: "a◆  ¶" } },
  { name: "the scrollback has no non-display text", input: `a${HIDDEN}pw${SHOWN}b` + at(23, 0) + "\n", scrollback: ["a    b"] },
  { name: "nor when its FAC is outside the window", input: `${HIDDEN}pw` + windowOf(0, 0, 1, 9) + "\n", lines: {}, scrollback: [] },
  { name: "an end-of-line FAC does not end the hiding", input: `${HIDDEN}pw\b\b\xfe`, lines: {} },
];

// prettier-ignore
const WRITE_ABSOLUTE: Case[] = [
  { name: "write absolute ignores the window", input: windowOf(2, 3) + absolute(9, 1, "ab") + "c", lines: { 2: "c", 9: " ab" } },
  { name: "write absolute ignores protection", input: FORM + absolute(1, 1, "T"), someLines: { 1: " Title" }, cursor: [0, 4] },
  { name: "write absolute goes on to the next row", input: absolute(0, 79, "ab"), lines: { 0: blanks(79) + "a", 1: "b" } },
  { name: "write absolute stops with the screen", input: absolute(23, 79, "ab\xe2") + absolute(24, 0, "c"), lines: { 23: blanks(79) + "a" } },
  { name: "write absolute with attributes", input: absolute(1, 0, "\xe0\xe2\xe4\xe6\xeaab\xe1\xe3\xe5\xe7\xeb\xe8c\xe9d"), lines: { 1: " ab   d" },
    spans: [[1, 0, 1, "reverse", "dim"], [1, 1, 2, "reverse", "underline", "dim", "blink"]] },
  { name: "write absolute heeds no other command", input: "x" + absolute(1, 0, "a\xd8\rb\x1b\x1b"), lines: { 0: "x", 1: "ab→" }, cursor: [0, 1] },
  { name: "write absolute with special characters", input: "\xfc" + absolute(0, 0, "\0\r"), lines: { 0: "αξ" } },
  { name: "a reset ends a block that has no end", input: "\xce\xdd!!a\xf1b", lines: { 0: "b" } },
];

export const EDITING_CASES = [...EDITS, ...ATTRIBUTES, ...WRITE_ABSOLUTE];
