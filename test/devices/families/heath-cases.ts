// Cases that hold for both the H19 and the Colex board's VT52 firmware.
import { type Case, keyCases, mainKeyCases } from "../../helpers/cases.js";
import { ALTERNATE_LETTERS, at, SCROLL, THREE_LINES, VT52_CASES, XOFF, XON } from "./vt52-cases.js";

export const ON_LINE_25 = "\x1bx1" + at(24, 0);
const WITH_STATUS = ON_LINE_25 + "status\x1bH";

// prettier-ignore
const COMMANDS: Case[] = [
  { name: "power-on", input: at(0, 79) + "a", screen: { rows: 24 }, cursor: { row: 1, shape: "underline" },
    panel: { keyClick: true } },
  { name: "clear", input: THREE_LINES + "\x1bE", lines: {}, cursor: [0, 0] },
  { name: "graphics", input: "\x1bFA]^_`abcdefghijklmnopqrstuvwxyz{|}~\x1bGa",
    lines: { 0: "A]●◥│─┼┐┘└┌±→▒÷↓▗▖▘▝▀▐◤┬┤┴├╳╱╲▔▁▏▕¶a" } },
  { name: "insert line", input: THREE_LINES + at(1, 2) + "\x1bL", lines: { 0: "one", 2: "two", 3: "three" }, cursor: [1, 0] },
  { name: "delete line", input: THREE_LINES + at(1, 2) + "\x1bM", lines: { 0: "one", 1: "three" }, cursor: [1, 0] },
  { name: "delete character", input: "abc" + at(0, 1) + "\x1bN", lines: { 0: "ac" }, cursor: [0, 1] },
  { name: "insert mode", input: "abc\r\x1b@12\x1bO3", lines: { 0: "123bc" } },
  { name: "erase from home", input: THREE_LINES + at(1, 1) + "\x1bb", lines: { 1: "  o", 2: "three" }, cursor: [1, 1] },
  { name: "erase from start of line", input: THREE_LINES + at(1, 1) + "\x1bo", lines: { 0: "one", 1: "  o", 2: "three" } },
  { name: "erase line", input: THREE_LINES + at(1, 1) + "\x1bl", lines: { 0: "one", 2: "three" }, cursor: [1, 1] },
  { name: "save and restore", input: at(3, 4) + "\x1bj\x1bH\x1bk", cursor: [3, 4] },
  { name: "report cursor", input: at(17, 15) + "\x1bn", sent: "\x1bY1/" },
  { name: "reverse", input: "a\x1bpbc\x1bqd", spans: [[0, 1, 2, "reverse"]] },
  { name: "erasing leaves plain blanks", input: "\x1bpabc\r\x1bK", spans: [] },
  { name: "wrap off", input: "\x1bw" + at(0, 79) + "ab", cursor: [0, 79] },
  { name: "wrap on", input: "\x1bw\x1bv" + at(0, 79) + "ab", cursor: [1, 1] },
  { name: "the baud rate is read and dropped", input: "a\x1brLb", lines: { 0: "ab" } },
  { name: "reset", input: [WITH_STATUS + "a\x1bp\x1bF\x1b=\x1bx5\x1bzb", { key: "Numpad1" }], lines: { 0: "b" }, spans: [],
    screen: { rows: 24 }, cursor: { visible: true, shape: "underline" }, sent: "1" },
];

// prettier-ignore
const MODES: Case[] = [
  { name: "mode 2", input: "\x1bx2", panel: { keyClick: false } },
  { name: "mode 2 reset", input: "\x1bx2\x1by2", panel: { keyClick: true } },
  { name: "mode 3", input: "\x1bx3" + at(23, 0) + "\n", holding: true },
  { name: "mode 3 reset", input: "\x1b[\x1by3" + at(23, 0) + "\n", holding: false },
  { name: "mode 4", input: "\x1bx4", cursor: { shape: "block" } },
  { name: "mode 4 reset", input: "\x1bx4\x1by4", cursor: { shape: "underline" } },
  { name: "mode 5", input: "\x1bx5", cursor: { visible: false } },
  { name: "mode 5 reset", input: "\x1bx5\x1by5", cursor: { visible: true } },
  { name: "mode 6", input: ["\x1bx6", { key: "Numpad1" }, "\x1by6", { key: "Numpad1" }], sent: "\x1bL1" },
  { name: "mode 7", input: ["\x1bx7", { key: "Numpad1" }, "\x1by7", { key: "Numpad1" }], sent: "\x1b?q1" },
  { name: "mode 8", input: "\x1bx8a\rb\x1by8\rc", lines: { 0: "a", 1: "c" } },
  { name: "mode 9", input: "\x1bx9a\nb\x1by9\nc", lines: { 0: "a", 1: "b", 2: " c" } },
  { name: "mode 9 on a held line feed", input: ["\x1bx9\x1b[" + at(23, 0) + "a\nb", SCROLL], lines: { 22: "a", 23: "b" } },
  { name: "an unknown mode does nothing", input: "\x1bx0\x1byAa", lines: { 0: "a" } },
  { name: "shifted keypad off", input: ["\x1bt\x1bu", { key: "Numpad1" }], sent: "1" },
];

// prettier-ignore
const LINE_25: Case[] = [
  { name: "line 25 is shown", input: WITH_STATUS, screen: { rows: 25 }, lines: { 24: "status" } },
  { name: "enabling it again keeps it", input: WITH_STATUS + "\x1bx1", lines: { 24: "status" } },
  { name: "it comes back blank", input: WITH_STATUS + "\x1by1\x1bx1", screen: { rows: 25 }, lines: {} },
  { name: "turning it off takes the cursor off it", input: ON_LINE_25 + "a\x1by1", screen: { rows: 24 }, cursor: [23, 1] },
  { name: "restore does not enter it while it is off", input: ON_LINE_25 + "a\x1bj\x1bH\x1by1\x1bk", cursor: [0, 1] },
  { name: "moves do not enter it", input: "\x1bx1" + at(23, 0) + "\x1bB\n", cursor: [23, 0] },
  { name: "vertical moves do nothing on it", input: "a" + ON_LINE_25 + "\n\x1bA\x1bB\x1bI", lines: { 0: "a" }, cursor: [24, 0] },
  { name: "a wrap stays on it", input: "a\x1bx1" + at(24, 79) + "bc", lines: { 0: "a", 24: "c".padEnd(79) + "b" } },
  ...["\n", "\x1bH\x1bI", "\x1bE", "\x1bH\x1bJ", "\x1bL", "\x1bM"].map((command) => ({
    name: `${JSON.stringify(command)} on the main rows keeps it`, input: WITH_STATUS + at(23, 0) + command,
    lines: { 24: "status" } })),
  ...Object.entries({ E: "", J: "s", b: "  atus", L: "status", M: "status" }).map(([letter, left]) => ({
    name: `ESC ${letter} on it keeps the main rows`, input: `${WITH_STATUS}a${at(23, 0)}b${at(24, 1)}\x1b${letter}`,
    lines: { 0: "a", 23: "b", 24: left }, cursor: { row: 24 } })),
  { name: "transmit it", input: WITH_STATUS + "\x1b]", sent: "status".padEnd(80) + "\r" },
  { name: "transmit it with graphics and reverse", input: ON_LINE_25 + "\x1bF\x1bpa\x1bq^\x1bGa\x1b]",
    sent: "\x1bF\x1bpa\x1bq^\x1bGa" + " ".repeat(77) + "\r" },
  { name: "transmit it while it is off", input: "\x1b]", sent: "\r" },
];

/** The keypad in each of its modes. `functions` are the second meanings of 1 to 9. */
export function keypadModeCases(title: string, before: string, prefix: string, functions: string[]): Case[] {
  const caps = { NumpadDecimal: ".", NumpadComma: ",", NumpadSubtract: "-", NumpadEnter: "\r" };
  const keys = Object.entries({ ...ALTERNATE_LETTERS, NumpadComma: "l", NumpadSubtract: "m" });
  const table = (alternate: boolean, shifted: boolean) =>
    Object.fromEntries(
      keys.map(([key, letter]) => {
        const first = alternate ? prefix + letter : (caps[key] ?? key.at(-1));
        const second = functions[Number(key.at(-1)) - 1] ?? first;
        return [key, shifted ? [second, first] : [first, second]];
      }),
    );
  return [
    ...keyCases(`${title}keypad`, table(false, false), { before }),
    ...keyCases(`${title}alternate keypad`, table(true, false), { before: "\x1b=" + before }),
    ...keyCases(`${title}shifted keypad`, table(false, true), { before: "\x1bt" + before }),
    ...keyCases(`${title}shifted alternate keypad`, table(true, true), { before: "\x1bt\x1b=" + before }),
  ];
}

// prettier-ignore
export function localCases(key: string): Case[] {
  return [
    { name: "off line, keys act on the screen", input: [{ key }, { key: "a" }, { key: "ArrowDown" }], lines: { 0: "a" },
      cursor: [1, 1], sent: "" },
    { name: "off line, the host is not heard", input: [{ key }, "a", { key }, "b", { key: "c" }], lines: { 0: "b" }, sent: "c" },
  ];
}

// prettier-ignore
export function heathCases(localKey: string, lock: string, unlock: string): Case[] {
  return [
    ...VT52_CASES, ...COMMANDS, ...MODES, ...LINE_25, ...mainKeyCases(), ...localCases(localKey),
    ...keypadModeCases("", "", "\x1b?", [..."LBMDHC@AN"].map((letter) => "\x1b" + letter)),
    { name: "keypad 7 ends insert mode", input: ["\x1b@", { key: "Numpad7", shift: true }], sent: "\x1bO" },
    { name: "keyboard disabled and enabled", input: [lock, { key: "a" }, { key: "PF1" }, unlock, { key: "b" }], sent: "b" },
    { name: "going off line does not leave the host stopped", input: ["\x1b[" + at(23, 0) + "\n", { key: localKey }],
      sent: XOFF + XON, holding: false },
  ];
}
