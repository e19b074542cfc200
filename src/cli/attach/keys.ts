// What a modern terminal's keys mean to the session's.
import type { Key } from "node:readline";
import { isCharacter, type KeyPress } from "../../devices/core/key-names.js";
import type { KeyInfo } from "../../protocol/api.js";

const ESC = "\x1b";
const CONTROL_OFFSET = 0x40;

/** By readline's names. */
const NAMED_KEYS: Record<string, string | undefined> = {
  up: "ArrowUp",
  down: "ArrowDown",
  left: "ArrowLeft",
  right: "ArrowRight",
  home: "Home",
  end: "End",
  pageup: "PageUp",
  pagedown: "PageDown",
  insert: "Insert",
  delete: "Delete",
  clear: "Clear",
  tab: "Tab",
};
const CONTROL_KEYS: Record<string, string | undefined> = { "\r": "Enter", "\t": "Tab", "\x7f": "Backspace" };
/** With Alt: the keys that cannot be typed otherwise. */
const ALT_KEYS: Record<string, KeyPress | undefined> = { "]": { key: "]", ctrl: true }, "\\": { key: "Break" } };
const ESCAPE: KeyPress = { key: "Escape" };

function namedPress({ name = "", shift, ctrl }: Key): KeyPress | undefined {
  const key = /^f\d+$/.test(name) ? name.toUpperCase() : NAMED_KEYS[name];
  return key ? { key, shift, ctrl } : undefined;
}

function characterPress(character: string): KeyPress {
  const named = CONTROL_KEYS[character];
  if (named) return { key: named };
  if (character >= " ") return { key: character };
  return { key: String.fromCharCode(character.charCodeAt(0) + CONTROL_OFFSET).toLowerCase(), ctrl: true };
}

/** Alt and a key arrive as ESC and that key, and go on as such unless they stand in for a key that PCs lack. */
export function pressesOf(key: Key, keyboard: KeyInfo[]): KeyPress[] {
  const { sequence = "", meta } = key;
  const rest = sequence.replace(/^\x1b+/, "");
  if (rest === "") return Array.from(sequence, () => ESCAPE);
  const press = isCharacter(rest) ? characterPress(rest) : namedPress(key);
  if (!press) return [];
  const escapes = isCharacter(rest) ? sequence.length - rest.length : Number(meta || sequence.startsWith(ESC + ESC));
  if (escapes === 0) return [press];
  const standIn = keyboard.find(({ pc }) => pc === `Alt+${press.key}`);
  const special = standIn ? { ...press, key: standIn.key } : ALT_KEYS[rest];
  const before = Array.from({ length: escapes - 1 }, () => ESCAPE);
  return special ? [...before, special] : [...before, ESCAPE, press];
}
