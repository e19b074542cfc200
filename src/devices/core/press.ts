import { codeOf } from "./glyphs.js";
import { isCharacter, type KeyPress } from "./key-names.js";
import { type Binding, type Key, KEYPAD_KEYS, type Stroke, transmit } from "./keyboard.js";
import { mappedBytes } from "./keymap.js";
import type { Machine } from "./machine.js";

/** Control codes of the keys beyond `@` to `_` and the letters, as on DEC's keyboards and PCs since. */
const CONTROL_CODES = new Map(
  Object.entries({
    " ": 0,
    2: 0,
    3: 0x1b,
    4: 0x1c,
    5: 0x1d,
    6: 0x1e,
    7: 0x1f,
    8: 0x7f,
    "-": 0x1f,
    "/": 0x1f,
    "?": 0x7f,
  }),
);

/** The byte of a character on this terminal's keyboard, if it has one. */
export function byteOf(t: Machine, character: string): number | undefined {
  const code = codeOf(character);
  if (code < 0x80) return code;
  const national = t.device.keyboard.national?.(t);
  const byte = national === undefined ? -1 : t.device.glyphs[national].indexOf(code);
  return byte < 0 ? undefined : byte;
}

function characterStroke(t: Machine, { key, shift, ctrl }: KeyPress): Stroke | undefined {
  const capital = t.settings.upperCase || (shift && /[a-z]/.test(key)) ? key.toUpperCase() : key;
  let byte = (isCharacter(capital) ? byteOf(t, capital) : undefined) ?? byteOf(t, key);
  if (byte === undefined) return undefined;
  if (ctrl) byte = CONTROL_CODES.get(key) ?? (byte >= 0x40 && byte < 0x7f ? byte & 0x1f : byte);
  return String.fromCharCode(byte);
}

/** A key by its own name or its PC stand-in's. A PC's keypad types on a terminal that has none. */
function findKey({ device: { keyboard } }: Machine, name: string): Key | undefined {
  return (
    keyboard.keys.findLast((key) => key.key === name) ??
    keyboard.keys.findLast((key) => key.pc === name) ??
    KEYPAD_KEYS.find((key) => key.key === name)
  );
}

function namedStroke(t: Machine, key: Key, { shift, ctrl }: KeyPress): Stroke {
  const isThisKey = (binding: Binding): boolean => binding.key === key.key;
  const layer = t.device.keyboard.layers?.find((layer) => layer.when(t) && layer.keys.some(isThisKey));
  const binding = layer?.keys.findLast(isThisKey) ?? key;
  return (ctrl ? binding.ctrl : undefined) ?? (shift ? binding.shift : undefined) ?? binding.plain;
}

/** What a key does just now, if anything. */
export function strokeFor(t: Machine, press: KeyPress): Stroke | undefined {
  const key = isCharacter(press.key) ? undefined : findKey(t, press.key);
  if (t.keyboardLocked && !key?.unlockable) return undefined;
  return (
    mappedBytes(t.settings.keymap, press) ??
    (isCharacter(press.key) ? characterStroke(t, press) : key && namedStroke(t, key, press))
  );
}

export function strike(t: Machine, stroke: Stroke | undefined): void {
  if (typeof stroke === "string") transmit(t, stroke);
  else stroke?.run(t);
}
