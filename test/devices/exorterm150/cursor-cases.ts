import type { Case } from "../../helpers/cases.js";
import { at, blanks, FORM, FORM_LINES, HOME, PAGE, PROTECT, PROTECTED, SCROLL, windowOf } from "./notation.js";

type Place = [row: number, col: number];
const WINDOW = windowOf(2, 4, 10, 19);
const TABS = `\xdc${blanks(5)}\t${blanks(7)}\t${blanks(5)}\t\n`;
const STARTS = {
  scroll: TABS,
  page: TABS + PAGE,
  "scroll window": TABS + WINDOW,
  "page window": TABS + PAGE + WINDOW,
  protect: TABS + FORM,
};

/** Each move's bytes, and where it leads from various places. Tab stops are at 5, 12 and 17. */
// prettier-ignore
const MOVES: [name: string, bytes: string, Partial<Record<keyof typeof STARTS, [Place, Place][]>>][] = [
  ["home", "\xc0", { scroll: [[[5, 5], [0, 0]]], "page window": [[[3, 15], [2, 10]]], protect: [[[2, 4], [0, 4]]] }],
  ["return", "\r", { scroll: [[[5, 5], [5, 0]]], "page window": [[[3, 15], [3, 10]]], protect: [[[2, 5], [2, 3]]] }],
  ["up", "\xc1\v", {
    scroll: [[[5, 5], [5, 5]]],
    page: [[[5, 5], [4, 5]], [[0, 5], [23, 5]]],
    "page window": [[[2, 15], [4, 15]]],
    protect: [[[2, 4], [0, 15]], [[0, 5], [2, 5]]] }],
  ["down", "\xc2\n", {
    scroll: [[[5, 5], [6, 5]], [[23, 5], [23, 5]]],
    page: [[[5, 5], [6, 5]], [[23, 5], [0, 5]]],
    "page window": [[[4, 15], [2, 15]]],
    protect: [[[0, 5], [2, 3]], [[2, 5], [0, 5]]] }],
  ["left", "\xc3\b", {
    scroll: [[[5, 5], [5, 4]], [[5, 0], [5, 0]]],
    page: [[[5, 5], [5, 4]], [[5, 0], [4, 79]], [[0, 0], [23, 79]]],
    "scroll window": [[[3, 10], [3, 10]]],
    "page window": [[[2, 10], [4, 19]]],
    protect: [[[0, 5], [0, 4]], [[0, 13], [0, 7]], [[0, 4], [2, 5]]] }],
  ["right", "\xc4\f", {
    scroll: [[[5, 5], [5, 6]], [[5, 79], [5, 79]]],
    page: [[[5, 5], [5, 6]], [[5, 79], [6, 0]], [[23, 79], [0, 0]]],
    "scroll window": [[[3, 19], [3, 19]]],
    "page window": [[[4, 19], [2, 10]]],
    protect: [[[0, 4], [0, 5]], [[0, 7], [0, 13]], [[2, 5], [0, 4]]] }],
  ["forward tab", "\xda\t", {
    scroll: [[[1, 0], [1, 5]], [[1, 5], [1, 12]], [[1, 17], [1, 17]]],
    page: [[[1, 6], [1, 12]], [[1, 17], [2, 5]], [[23, 20], [0, 5]]],
    "page window": [[[4, 17], [2, 12]]],
    protect: [[[0, 5], [0, 13]], [[0, 13], [2, 3]], [[2, 3], [0, 4]], [[0, 3], [0, 4]]] }],
  ["back tab", "\xdb", {
    scroll: [[[1, 12], [1, 5]], [[1, 5], [1, 5]]],
    page: [[[1, 13], [1, 12]], [[1, 5], [0, 17]], [[0, 0], [23, 17]]],
    "scroll window": [[[3, 12], [3, 12]]],
    "page window": [[[2, 12], [4, 17]]],
    protect: [[[0, 14], [0, 4]], [[2, 3], [0, 13]], [[0, 4], [2, 3]]] }],
];

const MOVE_CASES = MOVES.flatMap(([name, bytes, modes]) =>
  Object.entries(modes).flatMap(([mode, trips]) =>
    trips.flatMap(([from, to]) =>
      [...bytes].map((byte): Case => ({
        name: `${mode}: ${name} (${byte.charCodeAt(0).toString(16)}) from ${from.join(",")}`,
        input: STARTS[mode as keyof typeof STARTS] + at(...from) + byte,
        cursor: to,
      })),
    ),
  ),
);

// prettier-ignore
export const CURSOR_CASES: Case[] = [
  ...MOVE_CASES,
  { name: "down on the last row scrolls", input: "top" + at(23, 0) + "x\xc2", lines: { 22: "x" }, scrollback: ["top"] },
  { name: "LF also returns with newline", settings: { newline: true }, input: "ab\n", cursor: [1, 0] },
  { name: "load cursor is absolute", input: WINDOW + at(3, 12), cursor: [3, 12] },
  { name: "load cursor outside the window is ignored", input: WINDOW + at(3, 9) + at(5, 12), cursor: [2, 10], lines: {} },
  { name: "load cursor off the screen is ignored", input: at(24, 0) + at(0, 80) + "\xc5\0\0", cursor: [0, 0] },
  { name: "protect: load cursor leaves a protected field", input: FORM + at(0, 10), cursor: [0, 13] },
  { name: "protect: load cursor leaves a protect FAC", input: FORM + at(0, 8), cursor: [0, 13] },
  { name: "protect: load cursor rests on another FAC", input: FORM + at(0, 12), cursor: [0, 12] },
  { name: "protect: home with nothing open", input: PAGE + windowOf(1, 1) + PROTECTED + PROTECT + HOME + "ab", cursor: [1, 0], lines: {} },
  { name: "read cursor is absolute", input: WINDOW + at(3, 12) + "\xc6", sent: "\xdd#,\xde" },

  { name: "scroll: the last column does not roll over", input: at(0, 78) + "abcd", lines: { 0: blanks(78) + "ad" }, cursor: [0, 79] },
  { name: "page: the last cell rolls over", input: PAGE + at(23, 79) + "ab", lines: { 0: "b", 23: blanks(79) + "a" } },
  { name: "page: text rolls over in the window", input: PAGE + WINDOW + at(2, 19) + "ab", lines: { 2: blanks(19) + "a", 3: blanks(10) + "b" } },
  { name: "protect: text fills the open fields", input: FORM + "12345678", lines: { 0: " A: 1234 CD: 567", 1: " title", 2: " E 8ij" } },
  { name: "protect: a character spares a FAC", input: FORM + at(0, 3) + "xy", lines: { ...FORM_LINES, 0: " A: ybcd CD: efg" } },

  { name: "page mode homes", input: at(5, 5) + PAGE, cursor: [0, 0], lamps: { PageMode: true } },
  { name: "page mode again is ignored", input: PAGE + WINDOW + at(3, 12) + PAGE + "\r", cursor: [3, 10] },
  { name: "page mode ends protect mode", input: FORM + PAGE + "x", someLines: { 0: "xA: abcd CD: efg" } },
  { name: "scroll mode homes", input: PAGE + at(5, 5) + SCROLL, cursor: [0, 0], lamps: { PageMode: false } },
  { name: "scroll mode again is ignored", input: WINDOW + at(3, 12) + SCROLL + "\r", cursor: [3, 10] },
  { name: "scroll mode ends protect mode", input: FORM + SCROLL, cursor: [0, 0] },
  { name: "protect mode from scroll mode", input: PROTECTED + "\n" + PROTECT, cursor: [1, 0] },
  { name: "protect mode again homes", input: FORM + at(2, 4) + PROTECT, cursor: [0, 4] },
  { name: "scroll to page restores the window", input: WINDOW + PAGE + "\b", cursor: [23, 79] },
  { name: "page to scroll restores the window", input: PAGE + WINDOW + SCROLL + at(23, 79), cursor: [23, 79] },

  { name: "a top edge below the cursor", input: at(1, 5) + "\xc9%", cursor: [5, 0] },
  { name: "a bottom edge above the cursor", input: at(9, 5) + "\xca%", cursor: [0, 0] },
  { name: "a left edge right of the cursor", input: at(9, 2) + "\xcb%", cursor: [9, 5] },
  { name: "a right edge left of the cursor", input: at(9, 9) + "\xcc%", cursor: [10, 0] },
  { name: "an edge leaves a cursor that is inside", input: at(3, 12) + WINDOW, cursor: [3, 12] },
  { name: "protect: an edge seeks", input: FORM + "\xc9!", cursor: [2, 3] },
  { name: "edges that cross are ignored", input: PAGE + WINDOW + "\xc9%\xca!\xcb4\xcc)\b", cursor: [4, 19], lines: {} },
  { name: "edges off the screen are ignored", input: PAGE + "\xc9\0\xca8\xcb\0\xccp\b", cursor: [23, 79], lines: {} },
  { name: "scrolling stays in the window", input: "abc\r\ndef\r\nghi" + windowOf(0, 1, 1, 1) + "\n\n", lines: { 0: "aec", 1: "d f", 2: "ghi" } },

  { name: "there are no stops at power-on", input: PAGE + "a\t", cursor: [0, 1] },
  { name: "set tabs leaves the screen and the cursor", input: at(1, 1) + TABS, cursor: [1, 1], lines: {} },
  { name: "CAN clears one stop", input: TABS + `\xdc${blanks(12)}\x18\n\t\t`, cursor: [0, 17] },
  { name: "set tabs keeps other stops", input: TABS + "\xdc  \t\n\t\t", cursor: [0, 5] },
  { name: "the tab key's code sets a stop too", input: "\xdc  \xda\n\t", cursor: [0, 2] },
  { name: "an empty block clears all stops", input: TABS + "\xdc\n\t", cursor: [0, 0] },
  { name: "a stop beyond the screen is never reached", input: `\xdc${blanks(200)}\t\n\t`, cursor: [0, 0] },
];
