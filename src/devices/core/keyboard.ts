import type { Machine } from "./machine.js";

/** The bytes that a key sends, one character a byte; or what it does, in words and in code. */
export type Stroke<M = unknown, S = unknown> = string | { does: string; run: (t: Machine<M, S>) => void };

/** What one key does. With a modifier that it has no stroke for, it does what it does alone. */
export interface Binding<M = unknown, S = unknown> {
  key: string;
  plain: Stroke<M, S>;
  shift?: Stroke<M, S>;
  ctrl?: Stroke<M, S>;
}

export interface Key<M = unknown, S = unknown> extends Binding<M, S> {
  /** The words on the cap. */
  legend: string;
  group: "main" | "function" | "cursor" | "editing" | "keypad" | "mode";
  /**
   * The PC's key that stands in for one that PCs lack: a `KeyboardEvent.key` name (`Pause`), a keypad key's `code`
   * (`NumpadAdd`), or Alt with a digit or named key (`Alt+1`, `Alt+Enter`). Shift and Ctrl pass through.
   */
  pc?: string;
  /** Works while the keyboard is locked. */
  unlockable?: boolean;
}

/** Keys that act otherwise while some mode or setting is in force. */
export interface Layer<M = unknown, S = unknown> {
  title: string;
  when: (t: Machine<M, S>) => boolean;
  keys: readonly Binding<M, S>[];
}

export interface Keyboard<M = unknown, S = unknown> {
  /** Every key but the characters. Of two with the same name, the later one counts. */
  keys: readonly Key<M, S>[];
  /** The first layer that is in force and has the key decides. */
  layers?: readonly Layer<M, S>[];
  /** The name of the glyph set whose characters can be typed, if the keyboard is not plain ASCII. */
  national?: (t: Machine<M, S>) => string;
  /** Takes the bytes of every key, in place of `t.transmit`. */
  transmit?: (t: Machine<M, S>, bytes: string) => void;
  /** Says when `transmit` would do no more than `t.transmit`, so that keys can take the quick way. */
  plainWhen?: (t: Machine<M, S>) => boolean;
}

const ENTER_BYTES = { cr: "\r", crlf: "\r\n", lf: "\n" };

/** Sends a key's bytes in the device's own way. */
export function transmit(t: Machine, bytes: string): void {
  const custom = t.device.keyboard.transmit;
  if (custom) custom(t, bytes);
  else t.transmit(bytes);
}

/** Whether a key's bytes go to the host as they are, and do nothing else. */
export function onlySends(t: Machine): boolean {
  const { keyboard } = t.device;
  return !t.local && !t.settings.localEcho && (!keyboard.transmit || (keyboard.plainWhen?.(t) ?? false));
}

export const ENTER: Stroke = {
  does: "CR, or as `enter` says",
  run: (t) => transmit(t, ENTER_BYTES[t.settings.enter]),
};

export const BACKSPACE: Stroke = {
  does: "BS or DEL, as `backspace` says",
  run: (t) => transmit(t, t.settings.backspace === "del" ? "\x7f" : "\b"),
};

export const BREAK_KEY: Key = {
  key: "Break",
  legend: "BREAK",
  group: "main",
  pc: "Pause",
  plain: { does: "a break on the line", run: (t) => (t.breakPressed = !t.local) },
};

/** The keys that every ASCII keyboard has. */
export const MAIN_KEYS: readonly Key[] = [
  { key: "Escape", legend: "ESC", group: "main", plain: "\x1b" },
  { key: "Tab", legend: "TAB", group: "main", plain: "\t" },
  { key: "Backspace", legend: "BACKSPACE", group: "main", plain: BACKSPACE },
  { key: "Delete", legend: "DEL", group: "main", plain: "\x7f" },
  { key: "LineFeed", legend: "LINE FEED", group: "main", pc: "Alt+Enter", plain: "\n" },
  { key: "Enter", legend: "RETURN", group: "main", plain: ENTER },
  BREAK_KEY,
];

/** A numeric keypad that sends what its caps say. */
export const KEYPAD_KEYS: readonly Key[] = [
  ...[..."0123456789"].map((digit): Key => ({ key: `Numpad${digit}`, legend: digit, group: "keypad", plain: digit })),
  { key: "NumpadDecimal", legend: ".", group: "keypad", plain: "." },
  { key: "NumpadComma", legend: ",", group: "keypad", pc: "NumpadAdd", plain: "," },
  { key: "NumpadSubtract", legend: "-", group: "keypad", plain: "-" },
  { key: "NumpadEnter", legend: "ENTER", group: "keypad", plain: ENTER },
];

export function arrowKeys<M, S>(strokes: Record<"up" | "down" | "left" | "right", Stroke<M, S>>): Key<M, S>[] {
  return [
    { key: "ArrowUp", legend: "↑", group: "cursor", plain: strokes.up },
    { key: "ArrowDown", legend: "↓", group: "cursor", plain: strokes.down },
    { key: "ArrowLeft", legend: "←", group: "cursor", plain: strokes.left },
    { key: "ArrowRight", legend: "→", group: "cursor", plain: strokes.right },
  ];
}

/** A keyboard's keys, less those that a later one overrides. */
export function keysOf(keyboard: Keyboard): Key[] {
  return [...new Map(keyboard.keys.map((key) => [key.key, key])).values()];
}
