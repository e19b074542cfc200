// Heath's 25th line: a row below the main display, which scrolling and clearing leave alone.
import type { Machine } from "../core/machine.js";
import * as op from "../core/operations.js";

/** The size of a display that has one. */
export const SIZE_WITH_STATUS_LINE = { rows: 24, cols: 80, memoryRows: 25 };

export function statusLineShown(t: Machine): boolean {
  return t.screen.windowRows > t.device.rows;
}

/** The line comes on blank. When it goes off, a cursor that was on it moves up. */
export function showStatusLine(t: Machine, on: boolean): void {
  const { screen, cursor, device } = t;
  screen.windowRows = device.rows + Number(on);
  if (on) return;
  screen.rows[device.rows].clear();
  cursor.row = Math.min(cursor.row, t.lastRow);
}

export function clearAndHome(t: Machine): void {
  if (t.cursor.row > t.lastRow) t.row.erase();
  else op.clearAndHome(t);
}
