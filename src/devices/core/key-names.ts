export interface KeyPress {
  /** A character, or one of `KEY_NAMES`. */
  key: string;
  shift?: boolean;
  ctrl?: boolean;
}

const numbered = (prefix: string, first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, at) => prefix + (first + at));

/** The named keys that any device may be sent. One that a device lacks does nothing there. */
export const KEY_NAMES: readonly string[] = [
  ...["Enter", "Backspace", "Delete", "Tab", "Escape", "Home", "End", "PageUp", "PageDown", "Insert", "Clear"],
  ...["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Pause", "ScrollLock"],
  ...numbered("F", 1, 24),
  ...numbered("Numpad", 0, 9),
  ...["NumpadDecimal", "NumpadComma", "NumpadSubtract", "NumpadEnter"],
  ...["LineFeed", "Break", "NoScroll", "Help", "FA", "FB", "FC", "FD", "Setup"],
  ...numbered("PF", 1, 4),
  ...["InsertChar", "DeleteChar", "InsertLine", "DeleteLine", "Erase", "Send", "SetTabs"],
  ...["PageMode", "AutoLF", "OnLine", "AllCaps"],
];

export function isCharacter(key: string): boolean {
  return key.length === 1 || (key.length === 2 && (key.codePointAt(0) ?? 0) > 0xffff);
}

/** A press as a key map names it: `Ctrl+Shift+F1`. A character already says whether it is shifted. */
export function chordOf({ key, shift, ctrl }: KeyPress): string {
  return (ctrl ? "Ctrl+" : "") + (shift && !isCharacter(key) ? "Shift+" : "") + key;
}
