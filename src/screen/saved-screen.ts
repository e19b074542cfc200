import type { Cursor } from "./picture.js";
import type { Screen } from "./screen.js";

/** A screen as plain data. This is a stored format: add to it, but change nothing. */
export interface SavedScreen {
  cols: number;
  rows: { cells: number[]; size: number; mark: number }[];
  windowTop: number;
  windowRows: number;
  cursor: Cursor;
  inverse: boolean;
  scrollback: string[];
}

export function saveScreen(screen: Screen, scrollbackLines?: number): SavedScreen {
  return {
    cols: screen.cols,
    rows: screen.rows.map(({ cells, used, size, mark }) => ({ cells: [...cells.subarray(0, used)], size, mark })),
    windowTop: screen.windowTop,
    windowRows: screen.windowRows,
    cursor: { ...screen.cursor },
    inverse: screen.inverse,
    scrollback: screen.scrollback.lines(scrollbackLines),
  };
}

export function restoreScreen(screen: Screen, saved: SavedScreen): void {
  screen.resize(saved.rows.length, saved.cols);
  for (const [index, { cells, size, mark }] of saved.rows.entries()) {
    const row = screen.rows[index];
    row.cells.set(cells);
    row.size = size;
    row.mark = mark;
    row.touch(cells.length);
  }
  screen.windowTop = saved.windowTop;
  screen.windowRows = saved.windowRows;
  Object.assign(screen.cursor, saved.cursor);
  screen.inverse = saved.inverse;
  screen.scrollback.restore(saved.scrollback);
}
