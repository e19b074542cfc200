import type { Machine } from "../core/machine.js";

export const MEMORY_ROWS = 48;
export const LAST_ROW = MEMORY_ROWS - 1;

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
  /** Only text has come since `ESC L`, so text that passes the end of a row gets a new one. */
  fillingNewLine: boolean;
  /** Where the first row of memory starts within a page of the RAM, which it circles as it scrolls. */
  pageOffset: number;
}

export type Video = Machine<Modes>;
