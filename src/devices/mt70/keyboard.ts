import { type Binding, type Key, type Keyboard, KEYPAD_KEYS, type Layer, MAIN_KEYS } from "../core/keyboard.js";
import type { Modes, Mt70, Switches } from "./state.js";

/** A key with its codes: alone, shifted and with Ctrl. */
type Codes = [key: string, plain: number, shift: number, ctrl: number];
type Cap = Pick<Key, "legend" | "group" | "pc">;

/** Table 3-2. */
const FUNCTION_KEYS: [Codes, Cap][] = [
  ...Array.from({ length: 9 }, (_, n): [Codes, Cap] => [
    [`F${n + 1}`, 0x40 + n, 0x60 + n, n],
    { legend: `F${n + 1}`, group: "function" },
  ]),
  [["F10", 0x50, 0x52, 0x51], { legend: "F10", group: "function" }],
  [["FA", 0x1c, 0x7c, 0x5c], { legend: "FA", group: "function", pc: "Alt+1" }],
  [["FB", 0x1d, 0x7d, 0x5d], { legend: "FB", group: "function", pc: "Alt+2" }],
  [["FC", 0x1e, 0x7e, 0x5e], { legend: "FC", group: "function", pc: "Alt+3" }],
  [["FD", 0x1f, 0x7f, 0x5f], { legend: "FD", group: "function", pc: "Alt+4" }],
  [["ArrowUp", 0x4a, 0x6a, 0x0a], { legend: "↑", group: "cursor" }],
  [["ArrowDown", 0x4b, 0x6b, 0x0b], { legend: "↓", group: "cursor" }],
  [["ArrowLeft", 0x4c, 0x6c, 0x0c], { legend: "←", group: "cursor" }],
  [["ArrowRight", 0x4d, 0x6d, 0x0d], { legend: "→", group: "cursor" }],
  [["Home", 0x4e, 0x6e, 0x0e], { legend: "HOME/CLEAR", group: "cursor" }],
  [["Help", 0x4f, 0x6f, 0x0f], { legend: "HELP", group: "function", pc: "Insert" }],
];
const TAB: Codes = ["Tab", 0x09, 0x1a, 0x1b];

/** Table 3-1. */
const KEYPAD_FUNCTIONS: Codes[] = [
  ...Array.from({ length: 10 }, (_, n): Codes => [`Numpad${n}`, 0x30 + n, 0x20 + n, 0x10 + n]),
  ["NumpadDecimal", 0x2a, 0x2b, 0x2c],
  ["NumpadEnter", 0x2d, 0x2e, 0x2f],
  ["NumpadSubtract", 0x3a, 0x3b, 0x3c],
  ["NumpadComma", 0x3d, 0x3e, 0x3f],
];

function framed(mode: Switches["functionKeys"], [key, ...codes]: Codes): Binding {
  const [plain, shift, ctrl] = codes
    .map((code) => String.fromCharCode(code))
    .map((code) => (mode === "morrow" ? `\x1c${code}` : `\x01${code}\r`));
  return { key, plain: key === "Tab" ? "\t" : plain, shift, ctrl };
}

function keypadLayer(mode: Switches["functionKeys"], title: string): Layer<Modes, Switches> {
  return {
    title,
    when: (t) => t.modes.keypadFunctions && t.settings.functionKeys === mode,
    keys: KEYPAD_FUNCTIONS.map((codes) => framed(mode, codes)),
  };
}

function noScroll(t: Mt70): void {
  t.modes.scrollStopped = !t.modes.scrollStopped;
  t.send(t.modes.scrollStopped ? "\x13" : "\x11");
}

export const KEYBOARD: Keyboard<Modes, Switches> = {
  keys: [
    ...MAIN_KEYS,
    { ...framed("morrow", TAB), legend: "TAB", group: "main" },
    {
      key: "NoScroll",
      legend: "NO SCROLL",
      group: "main",
      pc: "ScrollLock",
      plain: { does: "XOFF and XON by turns", run: noScroll },
    },
    ...FUNCTION_KEYS.map(([codes, cap]) => ({ ...framed("morrow", codes), ...cap })),
    ...KEYPAD_KEYS,
  ],
  layers: [
    keypadLayer("morrow", "keypad function mode"),
    keypadLayer("televideo", "keypad function mode, in TeleVideo mode"),
    {
      title: "TeleVideo mode",
      when: (t) => t.settings.functionKeys === "televideo",
      keys: [TAB, ...FUNCTION_KEYS.map(([codes]) => codes)].map((codes) => framed("televideo", codes)),
    },
  ],
  national: (t) => t.settings.characterSet,
};
