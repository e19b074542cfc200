// The VT52's hold screen mode: the operator, not the host, decides when the screen scrolls.
import { type Command, ESC } from "../core/command.js";
import type { Key, Stroke } from "../core/keyboard.js";
import type { Machine } from "../core/machine.js";

const [XON, XOFF] = ["\x11", "\x13"];

export interface HoldModes {
  holdScreen: boolean;
  /** How many more lines may scroll before one is held. */
  freeLines: number;
}

export function setHoldScreen(t: Machine<HoldModes>, on: boolean): void {
  t.modes.holdScreen = on;
  t.modes.freeLines = 0;
}

/** Call before a line feed. If it says yes, the line feed is left for the device's `released` to do. */
export function holdsLineFeed(t: Machine<HoldModes>): boolean {
  const { modes } = t;
  if (!modes.holdScreen || t.cursor.row !== t.bottom) return false;
  if (modes.freeLines > 0) {
    modes.freeLines--;
    return false;
  }
  t.holding = true;
  t.send(XOFF);
  return true;
}

/** Makes a device's `released` from its line feed. */
export function resumeWith<M>(lineFeed: (t: Machine<M>) => void): (t: Machine<M>) => void {
  return (t) => {
    lineFeed(t);
    t.send(XON);
  };
}

export const HOLD_SCREEN_COMMANDS: readonly Command<HoldModes>[] = [
  { bytes: ESC + "[", name: "hold screen on", run: (t) => setHoldScreen(t, true) },
  { bytes: ESC + "\\", name: "hold screen off", run: (t) => setHoldScreen(t, false) },
];

function letThrough(lines: number, does: string): Stroke<HoldModes> {
  const run = (t: Machine<HoldModes>): void => {
    if (!t.modes.holdScreen) return;
    t.modes.freeLines = Math.min(t.modes.freeLines + lines, t.device.rows) - Number(t.holding);
    t.release();
  };
  return { does, run };
}

export const SCROLL_KEY: Key<HoldModes> = {
  key: "NoScroll",
  legend: "SCROLL",
  group: "main",
  pc: "ScrollLock",
  plain: letThrough(1, "in hold screen mode, lets a line through"),
  shift: letThrough(24, "lets 24 lines through"),
};
