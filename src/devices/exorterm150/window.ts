// The virtual display: the rectangle within which the cursor moves and the text scrolls.
import { COLS, type Exorterm, ROWS } from "./state.js";

/** The first of the two rows that the EXORciser I personality keeps for its legends. */
export const LEGEND_ROW = ROWS - 2;

export function resetWindow(t: Exorterm): void {
  t.top = t.modes.left = 0;
  t.bottom = t.settings.personality === "exorciser1" ? LEGEND_ROW - 1 : ROWS - 1;
  t.modes.right = COLS - 1;
}

export function inWindow(t: Exorterm, row: number, col: number): boolean {
  return row >= t.top && row <= t.bottom && col >= t.modes.left && col <= t.modes.right;
}

/** The window's row that is `step` (1 or -1) from `row`, with page rollover. */
export function rowAfter({ top, bottom }: Exorterm, row: number, step: number): number {
  const next = row + step;
  return next > bottom ? top : next < top ? bottom : next;
}

function isFullWidth({ modes }: Exorterm): boolean {
  return modes.left === 0 && modes.right === COLS - 1;
}

/** Moves the window's rows from `first` on up by one (`step` 1) or down (-1). A blank row comes in. */
export function shiftRows(t: Exorterm, first: number, step: number): void {
  if (isFullWidth(t)) return t.screen.scroll(first, t.bottom, step);
  const { rows } = t.screen;
  const { left, right } = t.modes;
  const [start, end] = step > 0 ? [first, t.bottom] : [t.bottom, first];
  for (let row = start; row !== end; row += step) {
    const [target, source] = [rows[row].cells, rows[row + step].cells];
    for (let col = left; col <= right; col++) target[col] = source[col];
    rows[row].touch(right + 1);
  }
  rows[end].erase(left, right + 1);
}

/** Only whole rows go to the scrollback: a part of one may lack the FAC that hides it. */
export function scrollWindow(t: Exorterm): void {
  if (isFullWidth(t)) t.screen.scrollUp(t.top, t.bottom);
  else shiftRows(t, t.top, 1);
}
