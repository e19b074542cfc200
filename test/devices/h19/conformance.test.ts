import { type Case, conformance, keyCases } from "../../helpers/cases.js";
import { heathCases, keypadModeCases } from "../families/heath-cases.js";
import { THREE_LINES } from "../families/vt52-cases.js";

const OFF_LINE = { key: "OnLine" };

/** `{` stands for CSI in the input and the reply. */
function inAnsiMode({ name, input, sent, ...expected }: Case): Case {
  const spelled = (step) => (typeof step === "string" ? step.replaceAll("{", "\x1b[") : step);
  return { ...expected, name: `ANSI: ${name}`, input: ["\x1b<", input].flat().map(spelled), sent: spelled(sent) };
}

// prettier-ignore
const HEATH_MODE: Case[] = [
  { name: "VT and FF are ignored", input: "a\v\fb", lines: { 0: "ab" } },
  { name: "transmit page", input: "a\r\n\x1bpb\x1bx1\x1b#", events: ["bell"],
    sent: "a".padEnd(80) + "\x1bpb\x1bq" + " ".repeat(23 * 80 - 1) + "\r" },
  { name: "a reset stays off line", input: [OFF_LINE, { key: "a" }, { key: "Escape" }, { key: "z" }], lines: {},
    lamps: { OnLine: true } },
  { name: "the ANSI switch outlasts a reset", settings: { ansi: true }, input: "\x1b[?2h\x1bz\x1b[2B", cursor: [2, 0] },
  { name: "the cursor switch", settings: { blockCursor: true }, input: "", cursor: { shape: "block" } },
  { name: "the keypad switch", settings: { shiftedKeypad: true }, input: { key: "Numpad8" }, sent: "\x1bA" },
  { name: "the line feed switch", settings: { autoLineFeed: true }, input: "a\rb", lines: { 0: "a", 1: "b" } },
  ...keyCases("keys", {
    F1: "\x1bS", F2: "\x1bT", F3: "\x1bU", F4: "\x1bV", F5: "\x1bW", F6: "\x1bP", F7: "\x1bQ", F8: "\x1bR",
    Erase: ["\x1bJ", "\x1bE"], Home: "\x1bH", InsertChar: "\x1b@", DeleteChar: "\x1bN", InsertLine: "\x1bL", DeleteLine: "\x1bM",
  }),
];

// prettier-ignore
const ANSI_MODE: Case[] = [
  { name: "moves", input: "{9B{9C{2A{D{0D", cursor: [7, 7] },
  { name: "moves stop at the edges", input: "{>1h{99B{99C", cursor: [23, 79] },
  { name: "address", input: "{18;16H", cursor: [17, 15] },
  { name: "address by default", input: "{5;5f{H", cursor: [0, 0] },
  { name: "a bad row keeps the row, and a bad column gives the last", input: "{5;5H{25;81H", cursor: [4, 79] },
  { name: "line 25", input: "a{>1h{25;1Hb{A{2Jc", lines: { 0: "a", 24: " c" } },
  { name: "reverse line feed", input: "a\x1bM", lines: { 1: "a" } },
  { name: "erase to end of screen", input: THREE_LINES + "{2;2H{J", lines: { 0: "one", 1: "t" } },
  { name: "erase from start of screen", input: THREE_LINES + "{2;2H{1J", lines: { 1: "  o", 2: "three" } },
  { name: "erasing all goes home", input: THREE_LINES + "{2J", lines: {}, cursor: [0, 0] },
  { name: "erase in line", input: THREE_LINES + "{1;2H{K{B{1K{B{2K", lines: { 0: "o", 1: "  o" } },
  { name: "insert lines", input: THREE_LINES + "{2;2H{2L", lines: { 0: "one", 3: "two", 4: "three" }, cursor: [1, 0] },
  { name: "delete lines", input: THREE_LINES + "{H{2M", lines: { 0: "three" } },
  { name: "delete characters", input: "abcd\r{2P", lines: { 0: "cd" } },
  { name: "insert and new line modes", input: "b\r{4;20ha\nc{4;20l\nd", lines: { 0: "ab", 1: "c", 2: " d" } },
  { name: "keyboard mode", input: ["{2h", { key: "a" }, "{2l", { key: "b" }], sent: "b" },
  { name: "wrap mode", input: "{?7l{1;80Hab{?7hcd", lines: { 0: " ".repeat(79) + "c", 1: "d" } },
  { name: "back to Heath mode", input: "{?2l{B{?2h\x1bB", cursor: [2, 0] },
  { name: "Heath's modes", input: "{>1;4;5h{>1l", screen: { rows: 24 }, cursor: { shape: "block", visible: false } },
  { name: "hold screen", input: "{>3h{24;1H\n", holding: true },
  { name: "reverse and graphics are separate", input: "{7;10ma{ma{11;4ma", lines: { 0: "──a" }, spans: [[0, 0, 1, "reverse"]] },
  { name: "report cursor", input: "{5n{18;6H{6n", sent: "{18;6R" },
  { name: "save and restore", input: "{4;5H{s{H{u", cursor: [3, 4] },
  { name: "transmit page", input: "{7;10ma{p", sent: "{10m{7ma{11m{m" + " ".repeat(1919) + "\r" },
  { name: "transmit line 25", input: "{>1h{25;1Ha{q", sent: "a".padEnd(80) + "\r", events: ["bell"] },
  { name: "parameters spoil the commands that take none", input: "a{1q{1p{1z", lines: { 0: "a" }, sent: "" },
  { name: "the baud rate and unknown sequences are dropped", input: "a{12r{?25l{3g\x1bEb", lines: { 0: "ab" } },
  { name: "reset returns to Heath mode", input: "a{z\x1bB", lines: {}, cursor: [1, 0] },
  { name: "IC ends insert mode", input: ["{4h", { key: "InsertChar" }], sent: "{4l" },
  ...keyCases("keys", {
    F1: "\x1bOS", F2: "\x1bOT", F3: "\x1bOU", F4: "\x1bOV", F5: "\x1bOW", PF1: "\x1bOP", PF2: "\x1bOQ", PF3: "\x1bOR",
    ArrowUp: "{A", ArrowDown: "{B", ArrowRight: "{C", ArrowLeft: "{D", Home: "{H",
    Erase: ["{J", "{2J"], InsertChar: "{4h", DeleteChar: "{P", InsertLine: "{L", DeleteLine: "{M",
  }),
];

const ansiFunctions = ["L", "B", "M", "D", "H", "C", "4h", "A", "P"].map((rest) => "\x1b[" + rest);

conformance("h19", [
  ...heathCases("OnLine", "\x1b}", "\x1b{"),
  ...HEATH_MODE,
  ...ANSI_MODE.map(inAnsiMode),
  ...keypadModeCases("ANSI: ", "\x1b<", "\x1bO", ansiFunctions),
]);
