// The editing commands, which treat the rows of a long line as one.
import { BLANK } from "../../screen/cell.js";
import {
  breakBefore,
  joinToRowAbove,
  lineEnd,
  lineStart,
  openRow,
  removeRows,
  rowToEdit,
  windowBottom,
} from "./memory.js";
import { MEMORY_ROWS, type Video } from "./state.js";

/** Goes to column 0 of a row, or of the window's top row if it lies above that. */
function goToRow(t: Video, row: number): void {
  t.cursor.row = Math.max(row, t.screen.windowTop);
  t.cursor.col = 0;
}

export function insertLine(t: Video): void {
  const first = lineStart(t);
  breakBefore(t, first);
  openRow(t, first);
  goToRow(t, first);
  t.modes.fillingNewLine = true;
}

export function deleteLine(t: Video): void {
  const first = lineStart(t);
  removeRows(t, first, lineEnd(t));
  goToRow(t, first);
}

export function eraseToEndOfLine(t: Video): void {
  const { row, col } = t.cursor;
  removeRows(t, row + 1, lineEnd(t));
  rowToEdit(t, row).erase(col);
}

export function eraseToEndOfWindow(t: Video): void {
  const { row, col } = t.cursor;
  rowToEdit(t, row).erase(col);
  t.screen.clearRows(row + 1, windowBottom(t));
}

/** Pushes the rest of the line one cell on. What falls off its end gets a new row, unless it is a blank. */
export function openCell(t: Video): void {
  const { cursor, lastCol } = t;
  const last = lineEnd(t);
  let carried = BLANK;
  for (let index = cursor.row, { col } = cursor; index <= last; index++, col = 0) {
    const row = rowToEdit(t, index);
    const pushedOff = row.cells[lastCol];
    row.insert(col);
    row.set(col, carried);
    carried = pushedOff;
  }
  const needsRow = carried !== BLANK || (cursor.row === last && cursor.col === lastCol);
  if (!needsRow || last === MEMORY_ROWS - 1) return;
  openRow(t, last + 1);
  const added = t.screen.rows[last + 1];
  added.set(0, carried);
  joinToRowAbove(added);
}

/** Pulls the rest of the line one cell back. A last row that this empties is removed. */
export function deleteCharacter(t: Video): void {
  const { cursor, lastCol } = t;
  const { rows } = t.screen;
  const last = lineEnd(t);
  for (let index = cursor.row, { col } = cursor; index <= last; index++, col = 0) {
    const row = rowToEdit(t, index);
    row.delete(col);
    if (index < last) row.set(lastCol, rows[index + 1].cells[0]);
  }
  if (last > cursor.row && rows[last].cells.every((cell) => cell === BLANK)) removeRows(t, last, last);
}
