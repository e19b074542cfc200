import type { Machine } from "../core/machine.js";

export interface Modes {
  tabStops: number[];
  /** `ESC h` has taken the status line off the screen. */
  statusHidden: boolean;
}

export type Tvi925 = Machine<Modes>;

export const STATUS_ROW = 24;
