// The 48 rows of memory, the long lines that span them, and the window that shows some of them.
import type { Row } from "../../screen/row.js";
import { type Format, LAST_ROW, MEMORY_ROWS, type Video } from "./state.js";

// The bits of a row's mark.
const CONTINUES_BELOW = 1;
const IN_SCROLLBACK = 2;

const PAGE_BYTES = 256;

export function windowBottom({ screen }: Video): number {
  return screen.windowTop + screen.windowRows - 1;
}

function continuesBelow(t: Video, row: number): boolean {
  return (t.screen.rows[row].mark & CONTINUES_BELOW) !== 0;
}

export function joinToNextRow(t: Video, row: number): void {
  t.screen.rows[row].mark |= CONTINUES_BELOW;
}

export function endLineAt(t: Video, row: number): void {
  t.screen.rows[row].mark &= ~CONTINUES_BELOW;
}

/** A row that is changed after it went to the scrollback is new text, and will go there again. */
export function rowToEdit(t: Video, index: number): Row {
  const row = t.screen.rows[index];
  row.mark &= ~IN_SCROLLBACK;
  return row;
}

/** The first row of the line that `row` is in. */
export function lineStart(t: Video, row: number): number {
  while (row > 0 && continuesBelow(t, row - 1)) row--;
  return row;
}

/** The last row of the cursor's line. */
export function lineEnd(t: Video): number {
  let { row } = t.cursor;
  while (continuesBelow(t, row)) row++;
  return row;
}

/** A row takes 82 bytes of RAM, or 41. The byte after its text says whether the line continues. */
function rowBytes({ screen }: Video): number {
  return screen.cols + screen.cols / 40;
}

/** The last row as insert mode sees it: the firmware misreads a row's mark if that is the first byte of a page. */
export function lineEndForInserting(t: Video): number {
  const firstMark = t.modes.pageOffset + t.screen.cols;
  let { row } = t.cursor;
  while (continuesBelow(t, row) && (firstMark + row * rowBytes(t)) % PAGE_BYTES !== 0) row++;
  return row;
}

/** Makes a blank row. The last row of memory is lost. */
export function openRow(t: Video, row: number): void {
  t.screen.scroll(row, LAST_ROW, -1);
  endLineAt(t, LAST_ROW);
}

export function removeRows(t: Video, first: number, last: number): void {
  t.screen.scroll(first, LAST_ROW, last - first + 1);
}

function keepTopRow({ screen, modes }: Video): void {
  const row = screen.rows[screen.windowTop];
  if (row.mark & IN_SCROLLBACK) return;
  row.mark |= IN_SCROLLBACK;
  // Only Roman-8 is seen otherwise than it is stored, so the rest is spared a copy.
  if (modes.roman8) screen.keep(row);
  else screen.scrollback.add(row.cells, row.used);
}

/** The cursor keeps its place on the screen, here and in `moveWindowUp`. */
export function moveWindowDown(t: Video): void {
  if (windowBottom(t) === LAST_ROW) return;
  keepTopRow(t);
  t.screen.windowTop++;
  t.cursor.row++;
}

export function moveWindowUp(t: Video): void {
  if (t.screen.windowTop === 0) return;
  t.screen.windowTop--;
  t.cursor.row--;
}

/** Scrolls all of memory up, under a window and a cursor that stay where they are. Its first row is lost. */
function dropFirstRow(t: Video): void {
  keepTopRow(t);
  t.screen.recycle(0, LAST_ROW);
  t.modes.pageOffset = (t.modes.pageOffset + rowBytes(t)) % PAGE_BYTES;
}

/** Moves down a row, and brings it into the window as it is. */
export function stepDown(t: Video): void {
  if (t.cursor.row < windowBottom(t)) t.cursor.row++;
  else moveWindowDown(t);
}

/** Moves down a row. At the bottom of the window the text scrolls, and the row that comes in is a blank new line. */
export function feedRow(t: Video): void {
  const { cursor } = t;
  if (cursor.row < windowBottom(t)) {
    cursor.row++;
    return;
  }
  if (cursor.row === LAST_ROW) return dropFirstRow(t);
  endLineAt(t, cursor.row);
  moveWindowDown(t);
  t.row.clear();
}

export function homeMemory(t: Video): void {
  t.screen.windowTop = t.cursor.row = t.cursor.col = 0;
}

export function clearMemory(t: Video): void {
  t.screen.clearRows(0, LAST_ROW);
  t.modes.pageOffset = 0;
  homeMemory(t);
}

export function setFormat(t: Video, { rows, cols }: Format): void {
  if (t.screen.cols !== cols) t.screen.resize(MEMORY_ROWS, cols);
  t.screen.windowRows = rows;
  clearMemory(t);
}
