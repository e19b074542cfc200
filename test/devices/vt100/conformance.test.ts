import { type Case, conformance, keyCases, keypadCases, mainKeyCases } from "../../helpers/cases.js";

/** Counts from 0, as the cases do. */
const at = (row: number, col: number) => `\x1b[${row + 1};${col + 1}H`;
const FULL = "x".repeat(80);
const FIVE_LINES = "a\r\nb\r\nc\r\nd\r\ne";
const GRID = "abc\r\ndef\r\nghi" + at(1, 1);
const ROWS_1_TO_3 = "\x1b[2;4r";
const ORIGIN = "\x1b[?6h";
const VT52 = "\x1b[?2l";
const NO_SCROLL = { key: "NoScroll" };
const sizes = (...first: string[]) => ({ rowSizes: Object.assign(Array(24).fill("normal"), first) });

// prettier-ignore
const CONTROL_CODES: Case[] = [
  { name: "answerback", settings: { answerback: "HELLO" }, input: "\x05", sent: "HELLO" },
  { name: "the answerback starts empty", input: "\x05", sent: "" },
  { name: "bell", input: "\x07", events: ["bell"] },
  { name: "BS stops at column 0", input: "\nab\b\b\bc", lines: { 1: "cb" } },
  { name: "LF, VT and FF keep the column", input: "a\nb\vc\fd", lines: { 0: "a", 1: " b", 2: "  c", 3: "   d" } },
  { name: "LF returns if the setting says so", settings: { newline: true }, input: "a\nb", lines: { 0: "a", 1: "b" } },
  { name: "LF on the last row scrolls", input: "top" + at(23, 0) + "x\n", lines: { 22: "x" }, scrollback: ["top"] },
  { name: "bit 7, padding, XON and XOFF are dropped", input: "on\xe5\0\x7f\x11\x13\x9b[2C2", lines: { 0: "one  2" } },
  { name: "CAN and SUB show the error character for a sequence", input: "\x1b[5\x18C\x1b\x1aD", lines: { 0: "▒C▒D" } },
  { name: "CAN and SUB alone show nothing", input: "a\x18\x1ab", lines: { 0: "ab" } },
];

// prettier-ignore
const WRAPPING: Case[] = [
  { name: "the cursor waits in the last column", input: FULL + "\x1b[6n", cursor: [0, 79], sent: "\x1b[1;80R" },
  { name: "the next character wraps", input: FULL + "y", lines: { 0: FULL, 1: "y" } },
  { name: "a full line and CR LF leave no blank row", input: FULL + "\r\ny", lines: { 0: FULL, 1: "y" } },
  { name: "BS counts from the last column", input: FULL + "\by", lines: { 0: "x".repeat(78) + "yx" } },
  { name: "attributes, shifts, BEL and HT keep the wrap", input: FULL + "\x1b[m\x0f\x07\ty", lines: { 0: FULL, 1: "y" } },
  ...["\x1b[C", "\x1b[A", "\x1b[1;80f", "\x1b[K", "\x1b[J", "\x1b[P", "\x1b[@", "\x1b[?7l\x1b[?7h"].map((sequence): Case => (
    { name: `${sequence.slice(1)} cancels the wrap`, input: FULL + sequence + "y", lines: { 0: "x".repeat(79) + "y" } })),
  { name: "LF cancels the wrap", input: FULL + "\ny", lines: { 0: FULL, 1: " ".repeat(79) + "y" } },
  { name: "the wrap is saved with the cursor", input: FULL + "\x1b7\r\x1b8y", lines: { 0: FULL, 1: "y" } },
  { name: "with wrap off the last column is overwritten", input: "\x1b[?7l" + FULL + "yz", lines: { 0: "x".repeat(79) + "z" } },
  { name: "the wrap switch", settings: { wrap: false }, input: FULL + "y", cursor: [0, 79] },
];

// prettier-ignore
const MOVES: Case[] = [
  { name: "moves count, and 0 means 1", input: "\x1b[5B\x1b[9C\x1b[0A\x1b[3D", cursor: [4, 6] },
  { name: "moves stop at the edges", input: "\x1b[99999B\x1b[99999C", cursor: [23, 79], scrollback: [] },
  { name: "an omitted row is the first", input: "\n\x1b[;7H", cursor: [0, 6] },
  { name: "an address off the screen goes to the edge", input: "\x1b[99;999f", cursor: [23, 79] },
  { name: "index, next line, reverse index", input: "a\x1bDb\x1bEc\x1bMd", lines: { 0: "a", 1: " d", 2: "c" } },
  { name: "reverse index scrolls at the top", input: "a\x1bM", lines: { 1: "a" }, cursor: [0, 1] },
  { name: "tabs start at every eighth column", input: "a\tb" + at(1, 72) + "\t", lines: { 0: "a       b" }, cursor: [1, 79] },
  { name: "set a tab", input: "abc\x1bH\r\t", cursor: [0, 3] },
  { name: "clear a tab", input: "\t\x1b[g\r\t", cursor: [0, 16] },
  { name: "clear all tabs", input: "\x1b[3g\t", cursor: [0, 79] },
  { name: "each choice in a list clears tabs", input: "\t\x1b[1;0g\r\t", cursor: [0, 16] },
  { name: "other ways to clear tabs do nothing", input: "\t\x1b[1g\x1b[2g\r\t", cursor: [0, 8] },
  { name: "save and restore place, attributes and sets", input: "\x1b)0\x0e\x1b[7m" + at(2, 3) + "\x1b7\x0f\x1b)B\x1b[m\x1b[H\x1b8q",
    lines: { 2: "   ─" }, spans: [[2, 3, 1, "reverse"]] },
  { name: "restoring with nothing saved", input: ROWS_1_TO_3 + ORIGIN + "\x1b[7m\x1b(0\x1b8q", lines: { 0: "q" }, spans: [] },
  { name: "origin mode is saved", input: ROWS_1_TO_3 + ORIGIN + "\x1b7\x1b[?6l\x1b8\x1b[H", cursor: [1, 0] },
  { name: "a saved column may be gone", input: "\x1b[?3h" + at(3, 120) + "\x1b7\x1b[?3l\x1b8", cursor: [3, 79] },
];

// prettier-ignore
const MARGINS: Case[] = [
  { name: "setting margins homes the cursor", input: at(9, 9) + ROWS_1_TO_3, cursor: [0, 0] },
  { name: "a region of one row is refused", input: at(9, 9) + "\x1b[5;5r\x1b[6;2r\x1b[24;99r", cursor: [9, 9] },
  { name: "only the region scrolls up", input: FIVE_LINES + ROWS_1_TO_3 + at(3, 0) + "\n",
    lines: { 0: "a", 1: "c", 2: "d", 4: "e" }, scrollback: [] },
  { name: "only the region scrolls down", input: FIVE_LINES + ROWS_1_TO_3 + "\n\x1bM", lines: { 0: "a", 2: "b", 3: "c", 4: "e" } },
  { name: "below the region nothing scrolls", input: ROWS_1_TO_3 + at(23, 0) + "a\nb", lines: { 23: "ab" } },
  { name: "up stops at the margin", input: ROWS_1_TO_3 + at(9, 0) + "\x1b[99A", cursor: [1, 0] },
  { name: "down stops at the margin", input: ROWS_1_TO_3 + "\x1b[99B", cursor: [3, 0] },
  { name: "origin mode counts from the margin", input: ROWS_1_TO_3 + ORIGIN + "a\x1b[9;2Hb\x1b[6n",
    lines: { 1: "a", 3: " b" }, sent: "\x1b[3;3R" },
];

// prettier-ignore
const EDITING: Case[] = [
  { name: "erase to the end of the line", input: GRID + "\x1b[K", lines: { 0: "abc", 1: "d", 2: "ghi" } },
  { name: "erase from the start of the line", input: GRID + "\x1b[1K", lines: { 0: "abc", 1: "  f", 2: "ghi" } },
  { name: "erase the line", input: GRID + "\x1b[2K", lines: { 0: "abc", 2: "ghi" }, cursor: [1, 1] },
  { name: "erase to the end of the screen", input: GRID + "\x1b[J", lines: { 0: "abc", 1: "d" } },
  { name: "erase from the start of the screen", input: GRID + "\x1b[1J", lines: { 1: "  f", 2: "ghi" } },
  { name: "erasing the screen leaves the cursor and no attribute", input: "\x1b[7m" + GRID + "\x1b[2J", lines: {}, spans: [], cursor: [1, 1] },
  { name: "each part in a list is erased from the line", input: GRID + "\x1b[1;0K", lines: { 0: "abc", 2: "ghi" } },
  { name: "each part in a list is erased from the screen", input: GRID + "\x1b[;1J", lines: {} },
  { name: "other parts are not erased", input: GRID + "\x1b[3J\x1b[3K", lines: { 0: "abc", 1: "def", 2: "ghi" } },
  { name: "insert lines", input: FIVE_LINES + ROWS_1_TO_3 + at(1, 5) + "\x1b[2L", lines: { 0: "a", 3: "b", 4: "e" }, cursor: [1, 0] },
  { name: "delete lines", input: FIVE_LINES + ROWS_1_TO_3 + at(2, 5) + "\x1b[99M", lines: { 0: "a", 1: "b", 4: "e" }, cursor: [2, 0] },
  { name: "lines outside the region are left alone", input: ROWS_1_TO_3 + "a\x1b[L\x1b[Mb", lines: { 0: "ab" } },
  { name: "delete characters", input: "abcde\r\x1b[2P", lines: { 0: "cde" } },
  { name: "insert characters", input: "abc\b\x1b[2@", lines: { 0: "ab  c" }, cursor: [0, 2] },
  { name: "insert mode loses the last column", input: FULL + "\r\x1b[4hab\x1b[4lc", lines: { 0: "abc" + "x".repeat(77) } },
];

// prettier-ignore
const LOOKS: Case[] = [
  { name: "attributes add up until 0", input: "\x1b[1ma\x1b[4;5mb\x1b[;7mc\x1b[md",
    spans: [[0, 0, 1, "bold"], [0, 1, 1, "underline", "bold", "blink"], [0, 2, 1, "reverse"]] },
  { name: "the VT220's attributes off", input: "\x1b[1;4;5;7m\x1b[22;24;25;27ma", spans: [] },
  { name: "line drawing", input: "\x1b(0^_`abcdefghijklmnopqrstuvwxyz{|}~\x1b(Bq", lines: { 0: "^ ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·q" } },
  { name: "sets in G0", input: "\x1b(A#\x1b(1#\x1b(2q\x1b(Kq", lines: { 0: "£#──" } },
  { name: "sets in G1", input: "\x0eq\x1b)0q\x1b)A#\x1b)B#\x1b)2q\x1b)1q\x1b)0\x0fq", lines: { 0: "q─£#─qq" } },
  { name: "single shifts", input: "\x1b(0\x1bNqq\x1bOqq", lines: { 0: "q─q─" } },
  { name: "the UK switch", settings: { characterSet: "uk" }, input: ["#", { key: "£" }], lines: { 0: "£" }, sent: "#" },
  { name: "line sizes", input: "\x1b#3\n\x1b#4\n\x1b#6\n\x1b#6\x1b#5", screen: sizes("doubleTop", "doubleBottom", "doubleWidth") },
  { name: "a double row loses its right half", input: FULL + "\x1b#6\x1b#5", lines: { 0: "x".repeat(40) }, cursor: [0, 39] },
  { name: "a double row wraps at 40", input: "\x1b#6" + FULL, lines: { 0: "x".repeat(40), 1: "x".repeat(40) } },
  { name: "a move onto a double row stays on it", input: "\n\x1b#6" + at(0, 70) + "\n\t", cursor: [1, 39] },
  { name: "size scrolls with its row", input: "\x1b#6\x1bM", screen: sizes("normal", "doubleWidth") },
  { name: "ED makes whole rows single, EL does not", input: "\x1b#6\x1b[2K\n\x1b#6\n\x1b#6\x1b[A\x1b[J", screen: sizes("doubleWidth") },
  { name: "alignment", input: ROWS_1_TO_3 + ORIGIN + "\x1b#8", screen: { lines: Array(24).fill("E".repeat(80)) }, cursor: [0, 0] },
  { name: "132 columns", input: "a" + ROWS_1_TO_3 + "\x1b[?3h\x1b[99B\x1b[120C\t", lines: {}, screen: { cols: 132 }, cursor: [23, 128] },
  { name: "80 columns clears, though it was so already", input: "a\x1b[?3l", lines: {}, cursor: [0, 0] },
  { name: "reverse screen", input: "\x1b[?5h", screen: { inverse: true } },
  { name: "lamps", input: "\x1b[1;2q\x1b[0;3;9q\x1b[4q", lamps: { L1: false, L2: false, L3: true, L4: true, online: true } },
  { name: "lamps off", input: "\x1b[1q\x1b[q", lamps: { L1: false } },
  { name: "reset", input: "a\x1b[?3;5h\x1b[7m\x1b(0\x1b[3g\x1bc\tq", lines: { 0: "        q" }, spans: [], screen: { cols: 80, inverse: false } },
  { name: "reset returns to the switches", settings: { columns: 132, inverse: true, cursor: "underline" }, input: "\x1b[?3;5l\x1bc",
    screen: { cols: 132, inverse: true }, cursor: { shape: "underline" } },
  { name: "the self-test resets", input: "a\x1b[2;1yb\x1b[4;1y", lines: { 0: "b" } },
];

// prettier-ignore
const REPORTS: Case[] = [
  { name: "identify", input: "\x1b[c\x1b[0c\x1bZ\x1b[1c", sent: "\x1b[?1;2c".repeat(3) },
  { name: "identify as a VT102", settings: { identity: "vt102" }, input: "\x1b[c", sent: "\x1b[?6c" },
  { name: "status", input: "\x1b[5n", sent: "\x1b[0n" },
  { name: "each report in a list is sent once", input: "\x1b[6;5;6n", sent: "\x1b[1;1R\x1b[0n" },
  { name: "no printer", input: "\x1b[?15n\x1b[i\x1b[?1i", sent: "\x1b[?13n", lines: {} },
  { name: "line parameters", input: "\x1b[x\x1b[1x", sent: "\x1b[2;1;1;112;112;1;0x\x1b[3;1;1;112;112;1;0x" },
  { name: "its own reports, echoed, get no answer", input: "\x1b[?1;2c\x1b[0n\x1b[1;1R\x1b[2;1;1;112;112;1;0x", sent: "" },
];

const utf8 = (text: string) => Buffer.from(text).toString("latin1");
const harmless = (name: string, bytes: string): Case => ({
  name: `${name} do no harm`,
  input: `a${bytes}b`,
  lines: { 0: "ab" },
  spans: [],
  sent: "",
  events: [],
});

// prettier-ignore
const LATER_TERMINALS: Case[] = [
  harmless("colours", "\x1b[31;42m\x1b[38;5;7m\x1b[48;2;1;4;5m\x1b[58;5;1m\x1b[38:5:7m\x1b[>4;1m"),
  harmless("private modes", "\x1b[?1049h\x1b[?25l\x1b[?2004h\x1b[=3h\x1b[?4h"),
  harmless("sequences with intermediates", "\x1b[!p\x1b[4 q\x1b[?3$p\x1b%G\x1b*0\x1b(%5"),
  harmless("later functions", [..."EFGSTXZbdstu"].map((final) => `\x1b[2${final}`).join("") + "\x1b[>c"),
  harmless("strings", [..."PX]^_"].map((letter) => `\x1b${letter}1;text\r\n\x1b\\`).join("")),
  harmless("titles in UTF-8", utf8("\x1b]0;‘Л’ ч Ç\x07")),
  { name: "an attribute after a colour counts", input: "\x1b[38;5;1;4ma", spans: [[0, 0, 1, "underline"]] },
  { name: "UTF-8 starts no string", input: utf8("ЛА śP\r\nok"), someLines: { 1: "ok" } },
];

// prettier-ignore
const VT52_MODE: Case[] = [
  { name: "moves", input: VT52 + "\x1bY%*\x1bA\x1bA\x1bB\x1bC\x1bC\x1bD", cursor: [4, 11] },
  { name: "a row off the screen is not taken", input: VT52 + "\n\x1bY~~", cursor: [1, 79] },
  { name: "home and reverse line feed", input: VT52 + "a\x1bH\x1bIb", lines: { 0: "b", 1: "a" } },
  { name: "erase the line", input: GRID + VT52 + "\x1bK", lines: { 0: "abc", 1: "d", 2: "ghi" } },
  { name: "erase the screen", input: GRID + VT52 + "\x1bJ", lines: { 0: "abc", 1: "d" } },
  { name: "graphics are the VT100's", input: VT52 + "\x1bFq\x1bGq", lines: { 0: "─q" } },
  { name: "graphics off selects ASCII", settings: { characterSet: "uk" }, input: VT52 + "#\x1bF\x1bG#", lines: { 0: "£#" } },
  { name: "graphics end with the mode", input: VT52 + "\x1bF\x1b<q", lines: { 0: "q" } },
  { name: "identify, and return to ANSI", input: VT52 + "\x1bZ\x1b<\x1bZ", sent: "\x1b/Z\x1b[?1;2c" },
  { name: "ANSI sequences are not read", settings: { mode: "vt52" }, input: "\x1b[2J", lines: { 0: "2J" } },
].map((each) => ({ ...each, name: `VT52 mode: ${each.name}` }) as Case);

const arrows = (prefix: string) => ({
  ArrowUp: prefix + "A",
  ArrowDown: prefix + "B",
  ArrowRight: prefix + "C",
  ArrowLeft: prefix + "D",
});
const pfKeys = (prefix: string) => ({ PF1: prefix + "P", PF2: prefix + "Q", PF3: prefix + "R", PF4: prefix + "S" });
const keypad = (prefix: string) => ({
  ...Object.fromEntries([..."pqrstuvwxy"].map((letter, digit) => [`Numpad${digit}`, prefix + letter])),
  NumpadSubtract: prefix + "m",
  NumpadComma: prefix + "l",
  NumpadDecimal: prefix + "n",
  NumpadEnter: prefix + "M",
});

// prettier-ignore
const KEYS: Case[] = [
  ...mainKeyCases("\x7f"),
  ...keypadCases(),
  ...keyCases("ANSI mode", { ...arrows("\x1b["), ...pfKeys("\x1bO"), F1: "\x1bOP" }),
  ...keyCases("application cursor keys", arrows("\x1bO"), { before: "\x1b[?1h" }),
  ...keyCases("alternate keypad", keypad("\x1bO"), { before: "\x1b=\x1b[20h" }),
  ...keyCases("modes off again", { ArrowUp: "\x1b[A", Numpad1: "1" }, { before: "\x1b[?1h\x1b=\x1b[?1l\x1b>" }),
  ...keyCases("VT52 mode", { ...arrows("\x1b"), ...pfKeys("\x1b") }, { before: "\x1b[?1h" + VT52 }),
  ...keyCases("VT52 alternate keypad", keypad("\x1b?"), { before: VT52 + "\x1b=" }),
  ...keyCases("new line mode", { Enter: "\r\n", NumpadEnter: "\r\n" }, { before: "\x1b[20h" }),
  { name: "new line mode returns on LF", input: "\x1b[20ha\nb\x1b[20l\nc", lines: { 0: "a", 1: "b", 2: " c" } },
  { name: "Ctrl+BREAK", settings: { answerback: "ME" }, input: { key: "Break", ctrl: true }, sent: "ME", events: [] },
  { name: "NO SCROLL holds", input: ["a", NO_SCROLL, "b"], lines: { 0: "a" }, sent: "\x13", holding: true, lamps: { NoScroll: true } },
  { name: "NO SCROLL lets go", input: [NO_SCROLL, "b", NO_SCROLL], lines: { 0: "b" }, sent: "\x13\x11", holding: false },
  { name: "so does Ctrl-Q", input: [NO_SCROLL, "b", { key: "q", ctrl: true }], lines: { 0: "b" }, sent: "\x13\x11" },
  { name: "the host locks the keyboard", input: ["\x1b[2h", { key: "a" }], sent: "", lamps: { locked: true } },
  { name: "SET-UP unlocks it", input: ["\x1b[2h", { key: "Setup" }, { key: "a" }], sent: "a" },
  { name: "the host asks for echo", input: ["\x1b[12l", { key: "a" }, "\x1b[12h", { key: "b" }], lines: { 0: "a" }, sent: "ab" },
  { name: "two reasons to echo give one echo", settings: { localEcho: true }, input: ["\x1b[12l", { key: "a" }], lines: { 0: "a" } },
  { name: "local", settings: { online: false }, input: ["host", { key: "ArrowDown" }, { key: "a" }],
    lines: { 1: "a" }, sent: "", lamps: { local: true, online: false } },
];

conformance(
  "vt100",
  [CONTROL_CODES, WRAPPING, MOVES, MARGINS, EDITING, LOOKS, REPORTS, LATER_TERMINALS, VT52_MODE, KEYS].flat(),
);
