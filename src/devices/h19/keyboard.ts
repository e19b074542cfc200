import { CSI, ESC } from "../core/command.js";
import { type Key, type Keyboard, type Layer, MAIN_KEYS } from "../core/keyboard.js";
import type { Machine } from "../core/machine.js";
import * as keypad from "../families/heath-keys.js";
import type { HeathModes } from "../families/heath.js";
import { SCROLL_KEY } from "../families/hold-screen.js";
import { cursorKeys } from "../families/vt52.js";

interface Codes extends keypad.KeypadCodes {
  functionPrefix: string;
  clear: string;
}

const HEATH_MODE: Codes = { ...keypad.HEATH_CODES, functionPrefix: ESC, clear: ESC + "E" };

const ANSI_MODE: Codes = {
  prefix: CSI,
  alternatePrefix: ESC + "O",
  insertOn: CSI + "4h",
  insertOff: CSI + "4l",
  deleteCharacter: CSI + "P",
  functionPrefix: ESC + "O",
  clear: CSI + "2J",
};

/** The keys whose codes depend on the mode. Those of the keypad's second meanings are also keys in their own right. */
function modalKeys(codes: Codes): Key[] {
  const { prefix, functionPrefix, clear } = codes;
  const functions = keypad.keypadFunctions(codes);
  return [
    ...[..."STUVW"].map((letter, at): Key => {
      return { key: `F${at + 1}`, legend: `f${at + 1}`, group: "function", plain: functionPrefix + letter };
    }),
    { key: "PF1", legend: "BLUE", group: "function", pc: "F6", plain: functionPrefix + "P" },
    { key: "PF2", legend: "RED", group: "function", pc: "F7", plain: functionPrefix + "Q" },
    { key: "PF3", legend: "WHITE", group: "function", pc: "F8", plain: functionPrefix + "R" },
    ...cursorKeys(prefix),
    { key: "Home", legend: "HOME", group: "cursor", plain: functions.Numpad5 },
    { key: "Erase", legend: "ERASE", group: "editing", pc: "End", plain: prefix + "J", shift: clear },
    { key: "InsertChar", legend: "IC", group: "editing", pc: "Insert", plain: functions.Numpad7 },
    { key: "DeleteChar", legend: "DC", group: "editing", pc: "Alt+Delete", plain: functions.Numpad9 },
    { key: "InsertLine", legend: "IL", group: "editing", pc: "PageUp", plain: functions.Numpad1 },
    { key: "DeleteLine", legend: "DL", group: "editing", pc: "PageDown", plain: functions.Numpad3 },
    ...keypad.heathKeypad(codes),
  ];
}

const inAnsiMode = (t: Machine): boolean => t.tableName === "ansi";

export const KEYBOARD: Keyboard<HeathModes> = {
  keys: [...MAIN_KEYS, SCROLL_KEY, keypad.localKey("OnLine", "OFF LINE"), ...modalKeys(HEATH_MODE)],
  layers: [
    ...keypad.keypadLayers(ANSI_MODE).map(({ title, when, keys }): Layer<HeathModes> => ({
      title: `${title}, in ANSI mode`,
      when: (t) => inAnsiMode(t) && when(t),
      keys,
    })),
    { title: "ANSI mode", when: inAnsiMode, keys: modalKeys(ANSI_MODE) },
    ...keypad.keypadLayers(HEATH_MODE),
  ],
};
