import type { Machine } from "../core/machine.js";

export const MEMORY_ROWS = 48;

export interface Format {
  rows: number;
  cols: number;
}

export const MONITOR_FORMAT: Format = { rows: 24, cols: 80 };
export const TELEVISION_FORMAT: Format = { rows: 20, cols: 40 };

export interface Modes {
  roman8: boolean;
  pal: boolean;
  /** The last character filled its row, and the cursor has gone on to the next. */
  justWrapped: boolean;
  /** Only text has come since `ESC L`, so a wrap makes room for itself. */
  fillingNewLine: boolean;
}

/** Its cells hold bytes as they were received. How they look is decided when they are shown. */
export type Video = Machine<Modes>;
