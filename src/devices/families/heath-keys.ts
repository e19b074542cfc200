// Heath's keypad, whose digits are also the cursor and editing keys, and the switch between line and local.
import { ESC } from "../core/command.js";
import { type Binding, type Key, KEYPAD_KEYS, type Layer, type Stroke, transmit } from "../core/keyboard.js";
import type { Machine } from "../core/machine.js";
import { bytesOf, spell } from "../core/notation.js";
import type { HeathModes } from "./heath.js";
import { alternateKeypad } from "./vt52.js";

/** What a keypad sends in one of the terminal's dialects. */
export interface KeypadCodes {
  /** Comes before the letter of a cursor or line function. */
  prefix: string;
  /** Comes before the letter of a key in the alternate mode. */
  alternatePrefix: string;
  insertOn: string;
  insertOff: string;
  deleteCharacter: string;
}

export const HEATH_CODES: KeypadCodes = {
  prefix: ESC,
  alternatePrefix: ESC + "?",
  insertOn: ESC + "@",
  insertOff: ESC + "O",
  deleteCharacter: ESC + "N",
};

/** The second meaning of each digit key. */
export function keypadFunctions({ prefix, insertOn, insertOff, deleteCharacter }: KeypadCodes): Record<string, Stroke> {
  return {
    Numpad1: prefix + "L",
    Numpad2: prefix + "B",
    Numpad3: prefix + "M",
    Numpad4: prefix + "D",
    Numpad5: prefix + "H",
    Numpad6: prefix + "C",
    Numpad7: {
      does: `\`${spell(bytesOf(insertOn))}\`; in insert mode \`${spell(bytesOf(insertOff))}\``,
      run: (t) => transmit(t, t.insert ? insertOff : insertOn),
    },
    Numpad8: prefix + "A",
    Numpad9: deleteCharacter,
  };
}

function withFunctions<B extends Binding>(keys: readonly B[], codes: KeypadCodes): B[] {
  const functions = keypadFunctions(codes);
  return keys.map((key) => (key.key in functions ? { ...key, shift: functions[key.key] } : key));
}

function swapped({ key, plain, shift }: Binding): Binding {
  return shift === undefined ? { key, plain } : { key, plain: shift, shift: plain };
}

export function heathKeypad(codes: KeypadCodes): Key[] {
  return withFunctions(KEYPAD_KEYS, codes);
}

/** The alternate mode replaces the digits; the shifted mode turns the sense of SHIFT round. Both can be on at once. */
export function keypadLayers(codes: KeypadCodes): Layer<HeathModes>[] {
  const alternate = withFunctions(alternateKeypad(codes.alternatePrefix), codes);
  return [
    {
      title: "shifted and alternate keypad",
      when: ({ modes }) => modes.shiftedKeypad && modes.alternateKeypad,
      keys: alternate.map(swapped),
    },
    { title: "alternate keypad", when: (t) => t.modes.alternateKeypad, keys: alternate },
    { title: "shifted keypad", when: (t) => t.modes.shiftedKeypad, keys: heathKeypad(codes).map(swapped) },
  ];
}

function toggleLocal(t: Machine): void {
  // Off line no XON could be sent, and the host would wait for ever.
  t.release();
  t.local = !t.local;
}

export function localKey(key: string, legend: string): Key {
  const plain = { does: "goes off line, or back on", run: toggleLocal };
  return { key, legend, group: "mode", pc: "Alt+0", unlockable: true, plain };
}
