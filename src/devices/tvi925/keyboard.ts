import { ESC } from "../core/command.js";
import { arrowKeys, type Key, KEYPAD_KEYS, MAIN_KEYS } from "../core/keyboard.js";
import { HOME_KEY } from "../families/lear-siegler.js";

function functionKey(number: number): Key {
  const [plain, shift] = [0x3f, 0x5f].map((base) => `\x01${String.fromCharCode(base + number)}\r`);
  return { key: `F${number}`, legend: `F${number}`, group: "function", plain, shift };
}

// prettier-ignore
export const KEYS: readonly Key[] = [
  ...MAIN_KEYS,
  { key: "Tab", legend: "TAB", group: "main", plain: "\t", shift: ESC + "I" },
  ...Array.from({ length: 10 }, (_, at) => functionKey(at + 1)),
  { ...functionKey(11), pc: "Alt+1" },
  ...arrowKeys({ up: "\v", down: "\x16", left: "\b", right: "\f" }),
  HOME_KEY,
  { key: "InsertChar", legend: "CHAR INSERT", group: "editing", pc: "Insert", plain: ESC + "Q" },
  { key: "DeleteChar", legend: "CHAR DELETE", group: "editing", pc: "Alt+2", plain: ESC + "W" },
  { key: "InsertLine", legend: "LINE INSERT", group: "editing", pc: "Alt+3", plain: ESC + "E" },
  { key: "DeleteLine", legend: "LINE DELETE", group: "editing", pc: "Alt+4", plain: ESC + "R" },
  { key: "EraseLine", legend: "LINE ERASE", group: "editing", pc: "Alt+5", plain: ESC + "T", shift: ESC + "t" },
  { key: "Erase", legend: "PAGE ERASE", group: "editing", pc: "Alt+6", plain: ESC + "Y", shift: ESC + "y" },
  { key: "Clear", legend: "CLEAR SPACE", group: "editing", pc: "Alt+7", plain: "\x1a" },
  ...KEYPAD_KEYS,
];
