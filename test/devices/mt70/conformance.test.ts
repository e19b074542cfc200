import { type Case, conformance, keyCases, keypadCases, mainKeyCases } from "../../helpers/cases.js";
import { LINE_EDIT_CASES, TELEVIDEO_CASES } from "../lear-siegler-cases.js";

// prettier-ignore
const ESCAPES: Case[] = [
  { name: "one alternate character", input: "\x1b!.\x1b!-\x1b!J.", lines: { 0: "©™─." } },
  { name: "the screen saver starts on", input: "", panel: { screenSaver: true } },
  { name: "screen saver off", input: "\x1b@1", panel: { screenSaver: false } },
  { name: "screen saver on", input: "\x1b@1\x1b@0", panel: { screenSaver: true } },
  { name: "version", input: "\x1b#", lines: { 0: "MT 70 (Amberline)" } },
  { name: "graphics map 40 to 7F only", input: "\x1b$.DEFGHIJKLMNxyz{|\x1b%D", lines: { 0: ".└┌┐┘┼│─┤├┬┴↑↓→←◆D" } },
  { name: "DEL takes a cell in graphics mode only", input: "\x7f\x1b$\x7f\x1b%\x7fa", lines: { 0: "▒a" } },
  { name: "alignment", input: "\x1b0", screen: { lines: Array(24).fill("H".repeat(80)) } },
  { name: "read cursor", input: "\x1b=1/\x1b?", sent: "1/" },
  { name: "keypad function mode lights ENTER", input: "\x1b[", lamps: { NumpadEnter: true } },
  { name: "keypad function mode ends", input: ["\x1b[\x1b]", { key: "Numpad1" }], sent: "1", lamps: { NumpadEnter: false } },
  { name: "cursor 0", input: '\x1b"6\x1b"0', cursor: { visible: true, shape: "block", blink: "slow" } },
  { name: "cursor 1", input: '\x1b"1', cursor: { shape: "block", blink: "fast" } },
  { name: "cursor 2", input: '\x1b"2', cursor: { shape: "block", blink: "none" } },
  { name: "cursor 3", input: '\x1b"3', cursor: { shape: "underline", blink: "slow" } },
  { name: "cursor 4", input: '\x1b"4', cursor: { shape: "underline", blink: "fast" } },
  { name: "cursor 5", input: '\x1b"5', cursor: { shape: "underline", blink: "none" } },
  { name: "cursor 6", input: '\x1b"6', cursor: { visible: false } },
  { name: "cursor 7 leaves it", input: '\x1b"4\x1b"7', cursor: { visible: true, shape: "underline", blink: "fast" } },
  { name: "attributes take no cell", input: "\x1bG1a\x1bG2b\x1bG3c\x1bG4d\x1bG5e\x1bG6f\x1bG7g\x1bG0h", lines: { 0: "abcdefgh" },
    spans: [[0, 0, 1, "underline"], [0, 1, 1, "dim"], [0, 2, 1, "underline", "dim"], [0, 3, 1, "reverse"],
      [0, 4, 1, "reverse", "underline"], [0, 5, 1, "reverse", "dim"], [0, 6, 1, "reverse", "underline", "dim"]] },
  { name: "key click on", input: "\x1bJ1", panel: { keyClick: true } },
  { name: "key click off", input: "\x1bJ1\x1bJ0", panel: { keyClick: false } },
  { name: "inverse screen", input: "\x1bK1\x1bK7", screen: { inverse: true } },
  { name: "normal screen", input: "\x1bK1\x1bK0", screen: { inverse: false } },
  { name: "monitor mode shows control codes", input: "\x1bU\0\r\n\x1b\x1b*a\x1bX\r\nb", lines: { 0: "␀␍␊␛␛*a", 1: "b" } },
  { name: "ESC X outside monitor mode does nothing", input: "a\x1bXb", lines: { 0: "ab" } },
  { name: "German screen", settings: { characterSet: "german" }, input: "@[\\]{|}~", lines: { 0: "§ÄÖÜäöüß" } },
  { name: "French screen", settings: { characterSet: "french" }, input: "#@\\{}", lines: { 0: "£àçéè" } },
  { name: "German keyboard", settings: { characterSet: "german" }, input: [{ key: "ä" }, { key: "é" }, { key: "ß" }], sent: "{~" },
  { name: "NO SCROLL", input: [{ key: "NoScroll" }, { key: "NoScroll" }, { key: "NoScroll" }], sent: "\x13\x11\x13" },
];

/** Table 3-2: alone, shifted, with Ctrl. */
// prettier-ignore
const FUNCTION_KEYS = {
  F1: "@`\0", F2: "Aa\x01", F3: "Bb\x02", F4: "Cc\x03", F5: "Dd\x04", F6: "Ee\x05", F7: "Ff\x06", F8: "Gg\x07",
  F9: "Hh\b", F10: "PRQ", ArrowUp: "Jj\n", ArrowDown: "Kk\v", ArrowLeft: "Ll\f", ArrowRight: "Mm\r", Home: "Nn\x0e",
  Help: "Oo\x0f", FA: "\x1c|\\", FB: "\x1d}]", FC: "\x1e~^", FD: "\x1f\x7f_",
};

/** Table 3-1. */
// prettier-ignore
const KEYPAD = {
  Numpad0: "0 \x10", Numpad1: "1!\x11", Numpad2: '2"\x12', Numpad3: "3#\x13", Numpad4: "4$\x14", Numpad5: "5%\x15",
  Numpad6: "6&\x16", Numpad7: "7'\x17", Numpad8: "8(\x18", Numpad9: "9)\x19", NumpadDecimal: "*+,", NumpadEnter: "-./",
  NumpadSubtract: ":;<", NumpadComma: "=>?",
};

function functionKeyCases(functionKeys: string, frame: (code: string) => string) {
  const settings = { functionKeys };
  const framed = (table: Record<string, string>) =>
    Object.fromEntries(Object.entries(table).map(([key, codes]) => [key, [...codes].map(frame)]));
  return [
    ...keyCases(functionKeys, { ...framed(FUNCTION_KEYS), Tab: ["\t", frame("\x1a"), frame("\x1b")] }, { settings }),
    ...keyCases(`${functionKeys} keypad`, framed(KEYPAD), { settings, before: "\x1b[" }),
  ];
}

conformance("mt70", [
  ...TELEVIDEO_CASES,
  ...LINE_EDIT_CASES,
  ...ESCAPES,
  ...mainKeyCases(),
  ...keypadCases(),
  ...functionKeyCases("morrow", (code) => `\x1c${code}`),
  ...functionKeyCases("televideo", (code) => `\x01${code}\r`),
]);
