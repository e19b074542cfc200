// What the terminal sends, and the modes that change how it reads.
import type { Case } from "../../helpers/cases.js";
import {
  at,
  blanks,
  FORM,
  HIDDEN,
  PAGE,
  position,
  PROTECT,
  PROTECTED,
  THREE_LINES,
  UNPROTECTED,
  windowOf,
} from "./notation.js";

const NARROW = PAGE + windowOf(0, 3, 0, 5);
const read = (...places: [number, number, number, number]) =>
  "\xcf" + position(places[0], places[1]) + position(places[2], places[3]);
const RECORDS = "S00600004844521B\r\n\0\0S1050100860172\r\nS9030000FC\r\n";

// prettier-ignore
const SENDING: Case[] = [
  { name: "scroll: sends are ignored", input: "a\xd9\xdf", sent: "" },
  { name: "page: send page goes through the cursor", input: PAGE + THREE_LINES + at(1, 1) + "\xd9", sent: `\xddone${blanks(77)}\xf9tw\xde`, cursor: [1, 1] },
  { name: "page: send page keeps to the window", input: PAGE + THREE_LINES + windowOf(1, 2, 1, 3) + at(2, 3) + "\xd9", sent: "\xddwo \xf9hre\xf9\xde" },
  { name: "page: an end-of-line FAC ends a line", input: PAGE + "one\xfe\r\ntwo\xfe" + at(1, 9) + "\xd9", sent: "\xddone\xf9two\xf9\xde", lines: { 0: "one", 1: "two" } },
  { name: "page: protected fields are bracketed", input: NARROW + `a${PROTECTED}b${UNPROTECTED}c\r\n${PROTECTED}d\xd9`, sent: "\xdda\xeab\xebc \xf9\xead \xeb\xde" },
  { name: "page: send line", input: PAGE + THREE_LINES + at(1, 1) + "\xdf", sent: `\xddtwo${blanks(77)}\xde`, cursor: [1, 1] },
  { name: "page: send line brackets too", input: NARROW + `${PROTECTED}b${UNPROTECTED}c\xdf`, sent: "\xdd\xeab\xebc  \xde" },
  { name: "protect: send page", input: FORM + "\t\xd9", sent: "\xddabcd\xf9efg\xf9hij\xf9\xde", cursor: [0, 13] },
  { name: "protect: send line", input: FORM + "\t\xdf", sent: "\xddabcd\xf9efg\xf9\xde", cursor: [0, 13] },
  { name: "protect: a row with no FAC is one field", input: NARROW + "ab" + PROTECT + "\xdf", sent: "\xddab    \xf9\xde" },
  { name: "the host gets non-display text", input: NARROW + `${HIDDEN}pw\xdf`, sent: "\xdd pw   \xde", lines: {} },
  { name: "special characters go as their codes", input: NARROW + "\xfc\x01\x1b\x1b\x7f\xdf", sent: "\xdd\x01\x1b\x1b\x7f   \xde" },
  { name: "read absolute", input: THREE_LINES + windowOf(5, 6) + read(2, 1, 2, 3), sent: "\xddhre\xde", cursor: [5, 0] },
  { name: "read absolute flags each end of line", input: THREE_LINES + read(0, 78, 2, 0), sent: `\xdd  \xf9two${blanks(77)}\xf9t\xde` },
  { name: "protect: read absolute has protected text", input: FORM + read(0, 1, 0, 4), sent: "\xdd\xeaA:\xeba\xde" },
  { name: "a bad range gives an empty block", input: read(1, 0, 0, 0) + read(0, 0, 24, 0), sent: "\xdd\xde\xdd\xde" },
  { name: "framing bytes alone do nothing", input: "a\xdd\xde\xf9\xedb", lines: { 0: "ab" }, sent: "" },
];

// prettier-ignore
const MODES: Case[] = [
  { name: "bell", input: "\x07", events: ["bell"] },
  { name: "padding and unknown codes are dropped", input: "a\0\x7f\x01\xf0\xa0b", lines: { 0: "ab" } },
  { name: "two ESCs show one", input: "\x1b\x1bX", lines: { 0: "→X" } },
  { name: "video invert", input: "a\xee", screen: { inverse: true }, cursor: [0, 1] },
  { name: "reset video invert", settings: { videoInvert: true }, input: "\xef", screen: { inverse: false } },
  { name: "VIDEO INV switch", settings: { videoInvert: true }, input: "\xef\xf1", screen: { inverse: true } },
  { name: "disable keyboard", input: ["\xd3", { key: "a" }, { key: "F1" }, { key: "PageMode" }], sent: "", lamps: { PageMode: false } },
  { name: "enable keyboard", input: ["\xd3\xd2", { key: "a" }], sent: "a" },
  { name: "terminal reset", input: [{ key: "AutoLF" }, { key: "AllCaps" }, "\xdc \t\n" + FORM + "\xee\xd3\xfc\xf1\t\x01", { key: "Enter" }],
    lines: {}, cursor: [0, 0], screen: { inverse: false }, sent: "\r", lamps: { AutoLF: false, AllCaps: true } },
  { name: "Table 1-2", input: "\xfc" + String.fromCharCode(...Array(32).keys()).replace("\x1b", "\x1b\x1b") + "^~\x7f",
    lines: { 0: "αβγδεζηθικλμνξοπρστυφχψωΩ√¢→←÷Σ≈^~▒" }, events: [] },
  { name: "special characters leave commands working, and end", input: "\xfc\n\xc2\xfd\r\x01a", lines: { 0: "λ", 1: "a" } },
  { name: "SPEC CHAR switch", settings: { specialCharacters: true }, input: "\r", lines: { 0: "ξ" } },
  { name: "transparent mode", input: "a\xec\r\n\0\xd8\xed\r\nb", lines: { 0: "a␍␊␀␛X", 1: "b" } },
  { name: "transparent mode wraps", input: at(0, 79) + "\xecab", lines: { 0: blanks(79) + "a", 1: "b" } },
  { name: "transparent mode with special characters", input: "\xfc\xec\r\xc0", lines: { 0: "ξ→@" } },
  { name: "TRANS MODE switch", settings: { transparent: true }, input: "\x07", lines: { 0: "␇" }, events: [] },

  { name: "load records are taken in", input: `a\xfa\x12${RECORDS}\x14b\x12${RECORDS}\x14c`, lines: { 0: "abc" } },
  { name: "padding does not abort a load", input: "\xfa\x12S903\0\x7f0000FC\x7f\r\n\x14a", lines: { 0: "a" } },
  { name: "DC2 does nothing until load is enabled", input: "\x12S9\x14", lines: { 0: "S9" } },
  { name: "disable load", input: "\xfa\xfb\x12S9\x14", lines: { 0: "S9" } },
  ...Object.entries({
    "a character between records": RECORDS + " ",
    "a command": "S105\xd8",
    "a bad type": "S5",
    "a bad digit": "S1G",
    "a short count": "S102",
    "a short record": "S1050100\r",
    "DC4 within a record": "S105\x14",
    "a bad checksum": "S1050100860173",
  }).map(([fault, data]) => ({ name: `${fault} aborts a load`, input: `a\xfa\x12${data}b\x12S9`, lines: { 0: "abS9" } })),

  { name: "status commands show nothing themselves", input: "\xf2\xf3", lines: {} },
];

export const LINE_CASES = [...SENDING, ...MODES];

/** These have no escape form, or are about the forms themselves. */
// prettier-ignore
export const EIGHT_BIT_CASES: Case[] = [
  { name: "parity error", input: "\xf2\x98xa", lines: { 0: "a", 23: blanks(78) + "PE" }, spans: [[23, 78, 2, "blink"]] },
  { name: "receive overrun", input: "\xf2\x9aa", lines: { 0: "a", 23: blanks(78) + "RO" } },
  { name: "framing error", input: "\xf2\x9bxa", lines: { 0: "a", 23: blanks(78) + "FE" } },
  { name: "status is off at power-on", input: "\x9a", lines: {} },
  { name: "status off", input: "\xf2\x9a\xf3\x98x", lines: {}, spans: [] },
  { name: "write absolute in mixed forms", input: "\xce\x1b]  a\xde\x1bN\xdd! b\x1b^", lines: { 0: "a", 1: "b" } },
  { name: "a command byte is no edge", input: ["\xca\xd3", { key: "a" }], sent: "a" },
  { name: "7 bits drop bit 7", settings: { wordBits: 7 }, input: "a\xd8\x8d\x9b\xc2b", lines: { 0: "aX", 1: "b" } },
];
