import type { Machine } from "../core/machine.js";

export interface Modes {
  savedRow: number;
  savedCol: number;
  /** Clearing the screen leaves the status line. */
  statusKept: boolean;
  /** The drawing command whose coordinates are being read, and those that have come. */
  drawing: { lit: boolean; needs: number; coordinates: number[] };
}

export type Kaypro = Machine<Modes>;

/** The 25th line, which is shown from when it is first used until it is cleared. */
export const STATUS_ROW = 24;

export function showStatusLine(t: Kaypro): void {
  t.screen.windowRows = STATUS_ROW + 1;
}
