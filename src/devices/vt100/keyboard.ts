import { CSI, ESC } from "../core/command.js";
import { BREAK_KEY, type Keyboard, KEYPAD_KEYS, MAIN_KEYS } from "../core/keyboard.js";
import { alternateKeypad, cursorKeys, pfKeys } from "../families/vt52.js";
import { defaultSet } from "./glyphs.js";
import { answerback } from "./reports.js";
import type { Modes, Switches, Vt100 } from "./state.js";

export const [XON, XOFF] = ["\x11", "\x13"];
const SS3 = ESC + "O";

const inVt52Mode = (t: Vt100): boolean => t.tableName === "vt52";

function noScroll(t: Vt100): void {
  if (t.holding) return t.release();
  t.holding = true;
  t.send(XOFF);
}

function transmit(t: Vt100, bytes: string): void {
  // Ctrl-Q is how most people start a stopped screen. The release sends the XON.
  if (bytes === XON && t.holding) return t.release();
  if (!t.modes.echo) return t.transmit(bytes);
  t.send(bytes);
  t.echoed += bytes;
}

export const KEYBOARD: Keyboard<Modes, Switches> = {
  keys: [
    ...MAIN_KEYS,
    { ...BREAK_KEY, ctrl: { does: "the answerback", run: answerback } },
    {
      key: "NoScroll",
      legend: "NO SCROLL",
      group: "main",
      pc: "ScrollLock",
      unlockable: true,
      plain: { does: "holds the screen and sends XOFF; again, lets go and sends XON", run: noScroll },
    },
    {
      key: "Setup",
      legend: "SET-UP",
      group: "mode",
      pc: "Alt+0",
      unlockable: true,
      plain: { does: "unlocks the keyboard", run: (t) => (t.keyboardLocked = false) },
    },
    ...cursorKeys(CSI),
    ...pfKeys(SS3),
    ...KEYPAD_KEYS,
  ],
  layers: [
    {
      title: "alternate keypad, in VT52 mode",
      when: (t) => t.modes.alternateKeypad && inVt52Mode(t),
      keys: alternateKeypad(ESC + "?"),
    },
    { title: "VT52 mode", when: inVt52Mode, keys: [...cursorKeys(ESC), ...pfKeys(ESC)] },
    { title: "alternate keypad", when: (t) => t.modes.alternateKeypad, keys: alternateKeypad(SS3) },
    { title: "application cursor keys", when: (t) => t.modes.applicationCursorKeys, keys: cursorKeys(SS3) },
    {
      title: "new line mode",
      when: (t) => t.modes.newLine,
      keys: ["Enter", "NumpadEnter"].map((key) => ({ key, plain: "\r\n" })),
    },
  ],
  national: defaultSet,
  transmit,
  plainWhen: (t) => !t.holding && !t.modes.echo,
};
