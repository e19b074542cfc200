import { carriageReturn, home, right } from "./cursor.js";
import { eachOpenField, END_OF_LINE_CELL, fieldEnd, isOpen } from "./fields.js";
import type { Exorterm } from "./state.js";
import { shiftRows } from "./window.js";

/** The column before which an edit at the cursor stops: the cursor's own, where nothing may change. */
function editEnd({ modes, row, cursor }: Exorterm): number {
  if (modes.display !== "protect") return modes.right + 1;
  return isOpen(row.cells, cursor.col) ? fieldEnd(row.cells, cursor.col, modes.right + 1) : cursor.col;
}

export function insertGlyph(t: Exorterm, glyph: number): void {
  const { row, cursor } = t;
  const end = editEnd(t);
  if (end > cursor.col) {
    row.insert(cursor.col, 1, end);
    row.set(cursor.col, glyph);
  }
  right(t);
}

export function deleteCharacter(t: Exorterm): void {
  if (t.modes.display !== "scroll") t.row.delete(t.cursor.col, 1, editEnd(t));
}

export function markEndOfLine(t: Exorterm): void {
  if (editEnd(t) > t.cursor.col) t.row.set(t.cursor.col, END_OF_LINE_CELL);
}

export function eraseLine(t: Exorterm): void {
  t.row.erase(t.cursor.col, editEnd(t));
}

function eraseFrom(t: Exorterm, firstRow: number, firstCol: number): void {
  const { modes } = t;
  for (let index = firstRow, col = firstCol; index <= t.bottom; index++, col = modes.left) {
    const row = t.screen.rows[index];
    if (modes.display === "protect") eachOpenField(row.cells, col, modes.right + 1, (from, to) => row.erase(from, to));
    else row.erase(col, modes.right + 1);
  }
}

export function erasePage(t: Exorterm): void {
  eraseFrom(t, t.cursor.row, t.cursor.col);
}

export function clear(t: Exorterm): void {
  eraseFrom(t, t.top, t.modes.left);
  home(t);
}

function shiftFromCursor(t: Exorterm, step: number): void {
  if (t.modes.display !== "page") return;
  shiftRows(t, t.cursor.row, step);
  carriageReturn(t);
}

export function insertLine(t: Exorterm): void {
  shiftFromCursor(t, -1);
}

export function deleteLine(t: Exorterm): void {
  shiftFromCursor(t, 1);
}
