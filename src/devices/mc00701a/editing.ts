// The editing commands, which treat the rows of a long line as one.
import { BLANK } from "../../screen/cell.js";
import type { Row } from "../../screen/row.js";
import * as memory from "./memory.js";
import { LAST_ROW, type Video } from "./state.js";

/** The window moves up if the line starts above it. */
function goToLineStart(t: Video): void {
  const { cursor, screen } = t;
  cursor.row = memory.lineStart(t, cursor.row);
  cursor.col = 0;
  screen.windowTop = Math.min(screen.windowTop, cursor.row);
}

function isBlank(row: Row): boolean {
  return row.cells.every((cell) => cell === BLANK);
}

/** Makes `row` the last of a line that ran to `last`. */
function shortenLine(t: Video, row: number, last: number): void {
  memory.endLineAt(t, row);
  memory.removeRows(t, row + 1, last);
}

export function insertLine(t: Video): void {
  goToLineStart(t);
  memory.openRow(t, t.cursor.row);
  t.modes.fillingNewLine = true;
}

export function deleteLine(t: Video): void {
  goToLineStart(t);
  memory.removeRows(t, t.cursor.row, memory.lineEnd(t));
}

export function eraseToEndOfLine(t: Video): void {
  const { row, col } = t.cursor;
  memory.rowToEdit(t, row).erase(col);
  shortenLine(t, row, memory.lineEnd(t));
}

export function eraseToEndOfWindow(t: Video): void {
  const { row, col } = t.cursor;
  memory.rowToEdit(t, row).erase(col);
  memory.endLineAt(t, row);
  t.screen.clearRows(row + 1, memory.windowBottom(t));
}

/** Pulls the rest of the line one cell back. Rows left blank at its end are removed, but never the cursor's. */
export function deleteCharacter(t: Video): void {
  const { cursor, lastCol } = t;
  const { rows } = t.screen;
  const last = memory.lineEnd(t);
  for (let index = cursor.row, { col } = cursor; index <= last; index++, col = 0) {
    const row = memory.rowToEdit(t, index);
    row.delete(col);
    if (index < last) row.set(lastCol, rows[index + 1].cells[0]);
  }
  let newLast = last;
  while (newLast > cursor.row && isBlank(rows[newLast])) newLast--;
  shortenLine(t, newLast, last);
}

/** Pushes the rest of the line one cell on. What falls off its end gets a new row, unless it is a blank. */
export function insertCharacter(t: Video, cell: number): void {
  const { cursor, lastCol } = t;
  const last = memory.lineEndForInserting(t);
  let carried = cell;
  for (let index = cursor.row, { col } = cursor; index <= last; index++, col = 0) {
    const row = memory.rowToEdit(t, index);
    const pushedOff = row.cells[lastCol];
    row.insert(col);
    row.set(col, carried);
    carried = pushedOff;
  }
  if (carried !== BLANK || (cursor.row === last && cursor.col === lastCol)) extendLine(t, last, carried);

  if (cursor.col < lastCol) {
    cursor.col++;
  } else {
    cursor.col = 0;
    memory.stepDown(t);
  }
}

/** Adds a row that starts with `cell` to the line that ends at `last`. */
function extendLine(t: Video, last: number, cell: number): void {
  if (last === LAST_ROW) return extendAtEndOfMemory(t, cell);
  // This is `last + 1`, unless the line's end was misread.
  const added = memory.lineStart(t, last + 1);
  memory.openRow(t, added);
  t.screen.rows[added].set(0, cell);
  if (added > 0) memory.joinToNextRow(t, added - 1);
}

/**
 * The firmware feeds a line to make room, then moves the cursor and the window back a row. That is right only from the
 * last row of memory. From an earlier row of the line, `cell` overwrites the start of the next, as on the hardware.
 */
function extendAtEndOfMemory(t: Video, cell: number): void {
  const { cursor, screen } = t;
  const { row } = cursor;
  const { windowTop } = screen;
  memory.feedRow(t);
  memory.rowToEdit(t, cursor.row).set(0, cell);
  memory.joinToNextRow(t, cursor.row - 1);
  cursor.row = row;
  screen.windowTop = windowTop;
  memory.moveWindowUp(t);
}
