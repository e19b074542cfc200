import { ChoiceError, quote, unknownName } from "./choice-error.js";
import { chordOf, isCharacter, KEY_NAMES, type KeyPress } from "./key-names.js";

export const MAX_KEYMAP_KEYS = 256;
export const MAX_KEYMAP_BYTES = 256;

export const KEYMAP_PRESETS: Record<string, Record<string, string>> = {
  none: {},
  wordstar: { ArrowUp: "\x05", ArrowDown: "\x18", ArrowLeft: "\x13", ArrowRight: "\x04" },
};

/** A preset's name, or chords with the bytes that each sends, one character a byte. */
export type Keymap = string | Record<string, string>;

function refuse(message: string): never {
  throw new ChoiceError(message, ["settings", "keymap"]);
}

function readChord(chord: string): string {
  const [, modifiers, key] = /^((?:(?:ctrl|shift)\+)*)(.*)$/is.exec(chord) ?? ["", "", chord];
  if (!isCharacter(key) && !KEY_NAMES.includes(key)) refuse(`keymap: ${unknownName("key", key, KEY_NAMES)}`);
  return chordOf({ key, ctrl: /ctrl/i.test(modifiers), shift: /shift/i.test(modifiers) });
}

function readBytes(chord: string, value: unknown): string {
  const bytes: unknown = typeof value === "string" ? Array.from(value, (text) => text.codePointAt(0)) : value;
  const isByte = (byte: unknown): boolean => typeof byte === "number" && (byte & 0xff) === byte;
  if (Array.isArray(bytes) && bytes.length <= MAX_KEYMAP_BYTES && bytes.every(isByte)) {
    return String.fromCharCode(...(bytes as number[]));
  }
  return refuse(
    `keymap: ${chord} must be a string or a list of at most ${MAX_KEYMAP_BYTES} bytes, not ${quote(value)}`,
  );
}

export function readKeymap(value: unknown): Keymap {
  const presets = Object.keys(KEYMAP_PRESETS);
  if (typeof value === "string") {
    return presets.find((name) => name === value.toLowerCase()) ?? refuse(unknownName("keymap preset", value, presets));
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    return refuse(`keymap must be ${presets.join(", ")} or a map from keys to bytes, not ${quote(value)}`);
  }
  const entries = Object.entries(value);
  if (entries.length > MAX_KEYMAP_KEYS) refuse(`keymap may have at most ${MAX_KEYMAP_KEYS} keys`);
  return Object.fromEntries(entries.map(([chord, bytes]) => [readChord(chord), readBytes(chord, bytes)]));
}

export function mappedBytes(keymap: Keymap, press: KeyPress): string | undefined {
  if (keymap === "none") return undefined;
  const map = typeof keymap === "string" ? KEYMAP_PRESETS[keymap] : keymap;
  const chord = chordOf(press);
  return Object.hasOwn(map, chord) ? map[chord] : undefined;
}
