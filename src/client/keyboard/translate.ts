// What a PC's key means to a terminal. The server turns the result into bytes.
import type { KeyInfo } from "../../protocol/api.js";

export interface KeyPress {
  key: string;
  shift?: boolean;
  ctrl?: boolean;
}

/** The parts of a `KeyboardEvent` that matter here. */
export interface PcKey {
  key: string;
  code: string;
  shiftKey: boolean;
  ctrlKey: boolean;
  altKey: boolean;
  metaKey: boolean;
  getModifierState(name: string): boolean;
}

/** Keys that go to the terminal even if its keyboard lacks them, since a key map may name them. */
const COMMON_KEYS = /^(Enter|Backspace|Delete|Tab|Escape|Home|End|Page(Up|Down)|Insert|Clear|Arrow\w+|F([1-9]|10))$/;
const KEYPAD_CODES = /^Numpad(\d|Decimal|Comma|Subtract|Enter)$/;

const isCharacter = (key: string): boolean => [...key].length === 1;
const isAscii = (key: string): boolean => /^[ -~]$/.test(key);

/** A character already says whether it is shifted. */
export function pressOf(key: string, shift: boolean, ctrl: boolean): KeyPress {
  return { key, ...(shift && !isCharacter(key) && { shift }), ...(ctrl && { ctrl }) };
}

/** On a layout such as Russian, a control code goes by the key's place. */
export function latinOf({ key, code }: PcKey): string {
  return isAscii(key) ? key : (/^Key(.)$/.exec(code)?.[1].toLowerCase() ?? key);
}

/** With Num Lock off, the keypad is the arrows and editing keys that its caps show. */
function keypadCode({ key, code }: PcKey): string | undefined {
  return code.startsWith("Numpad") && (isCharacter(key) || key === "Enter") ? code : undefined;
}

function withAlt(event: PcKey, keys: KeyInfo[], optionTypes: boolean): KeyPress | undefined {
  const digit = /^Digit(\d)$/.exec(event.code)?.[1];
  // Option with a digit is how many Mac layouts type brackets.
  if (optionTypes && isAscii(event.key) && event.key !== digit) return { key: event.key };
  const chords = [digit, keypadCode(event), event.key].map((name) => `Alt+${name}`);
  const standIn = keys.find(({ pc }) => pc && chords.includes(pc));
  if (standIn) return pressOf(standIn.key, event.shiftKey, event.ctrlKey);
  if (optionTypes) return isCharacter(event.key) ? { key: event.key } : undefined;
  const letter = latinOf(event);
  return /^[a-z]$/i.test(letter) ? { key: letter.toLowerCase(), ctrl: true } : undefined;
}

/** Answers nothing for a key that is the browser's. `optionTypes` is for Apple's keyboards, whose Alt is their AltGr. */
export function translateKey(event: PcKey, keys: KeyInfo[], optionTypes = false): KeyPress | undefined {
  const { key, shiftKey, ctrlKey, altKey } = event;
  if (event.metaKey) return undefined;
  // Windows also takes Ctrl with Alt for AltGr; where that makes no new character, the key is a plain letter or digit.
  const altGraph = event.getModifierState("AltGraph") || (ctrlKey && altKey && !/^[a-z\d]$/i.test(key));
  if (altGraph && isCharacter(key) && !optionTypes) return { key };
  if (altKey) return withAlt(event, keys, optionTypes);

  const keypad = keypadCode(event);
  const name = keypad ?? key;
  const own = keys.find((candidate) => candidate.key === name) ?? keys.find(({ pc }) => pc === name);
  if (own) return pressOf(own.key, shiftKey, ctrlKey);
  if (keypad && KEYPAD_CODES.test(keypad)) return pressOf(keypad, shiftKey, ctrlKey);
  if (isCharacter(key)) return pressOf(ctrlKey ? latinOf(event) : key, shiftKey, ctrlKey);
  return COMMON_KEYS.test(key) ? pressOf(key, shiftKey, ctrlKey) : undefined;
}
