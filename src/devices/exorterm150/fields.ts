// Field attribute codes (FACs). A FAC is a blank cell that holds the whole state of the field to its right, which
// reaches to the next FAC or the end of the row. Other cells hold a bare character.
import { BLANK, CODE_MASK, DEVICE_BITS, DIM, LOOKS_MASK, REVERSE } from "../../screen/cell.js";
import type { Row } from "../../screen/row.js";
import { ATTRIBUTE_MARK, END_OF_LINE_MARK } from "./glyphs.js";
import type { Exorterm } from "./state.js";

export const [FAC, NON_DISPLAY, PROTECTED, END_OF_LINE] = DEVICE_BITS;

/** It takes a cell too, but leaves the field as it is. */
export const END_OF_LINE_CELL = END_OF_LINE | BLANK;

/** The FAC that is in force at `col`, or 0. */
export function fieldAt(cells: Uint32Array, col: number): number {
  for (let at = col; at >= 0; at--) if (cells[at] & FAC) return cells[at];
  return 0;
}

/** Whether protect mode lets a character be written there. */
export function isOpen(cells: Uint32Array, col: number): boolean {
  return !(cells[col] & FAC) && !(fieldAt(cells, col) & PROTECTED);
}

/** The column of the first FAC from `col` on, or `limit` if there is none before it. */
export function fieldEnd(cells: Uint32Array, col: number, limit: number): number {
  let end = col;
  while (end < limit && !(cells[end] & FAC)) end++;
  return end;
}

/** The first open column from `from` up to but not including `to`, or -1. */
export function firstOpen(cells: Uint32Array, from: number, to: number): number {
  let field = fieldAt(cells, from);
  for (let col = from; col < to; col++) {
    if (cells[col] & FAC) field = cells[col];
    else if (!(field & PROTECTED)) return col;
  }
  return -1;
}

/** The last open column from `from` up to but not including `to`, or -1. */
export function lastOpen(cells: Uint32Array, from: number, to: number): number {
  let field = fieldAt(cells, from);
  let last = -1;
  for (let col = from; col < to; col++) {
    if (cells[col] & FAC) field = cells[col];
    else if (!(field & PROTECTED)) last = col;
  }
  return last;
}

/** Visits each run of open columns from `from` up to but not including `to`. */
export function eachOpenField(
  cells: Uint32Array,
  from: number,
  to: number,
  visit: (start: number, end: number) => void,
): void {
  for (let start = firstOpen(cells, from, to); start >= 0;) {
    const end = fieldEnd(cells, start, to);
    visit(start, end);
    start = end < to ? firstOpen(cells, end, to) : -1;
  }
}

/** Sets or resets one attribute in the FAC at `col`. A new FAC starts from the state to its left. */
export function setAttribute(row: Row, col: number, attribute: number, on: boolean): void {
  const field = fieldAt(row.cells, col) | FAC | BLANK;
  row.set(col, on ? field | attribute : field & ~attribute);
}

/** No switch reveals non-display text, because more people than the operator may be watching. */
export function present({ settings }: Exorterm, stored: Uint32Array, shown: Uint32Array): number {
  shown.set(stored);
  let col = 0;
  while (col < stored.length && stored[col] <= CODE_MASK) col++;

  const enabledLooks = settings.fieldAttributes ? LOOKS_MASK : 0;
  const marked = settings.showFieldAttributes;
  for (let looks = 0, hidden = false; col < stored.length; col++) {
    const cell = stored[col];
    if (cell & FAC) {
      looks = cell & enabledLooks;
      hidden = (cell & NON_DISPLAY) !== 0;
      shown[col] = (marked ? ATTRIBUTE_MARK : BLANK) | (looks & REVERSE ? looks & (REVERSE | DIM) : 0);
    } else if (cell & END_OF_LINE) {
      shown[col] = (marked ? END_OF_LINE_MARK : BLANK) | looks;
    } else {
      shown[col] = (hidden ? BLANK : cell) | looks;
    }
  }
  return 0;
}
