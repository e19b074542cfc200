import { type Look, LOOKS_MASK, looksOf, trimmedTextOf } from "./cell.js";
import type { Cursor, Picture } from "./picture.js";
import { NORMAL_SIZE, ROW_SIZES } from "./row.js";

export interface Span {
  row: number;
  col: number;
  length: number;
  attrs: Look[];
}

/** A screen as the library and the HTTP API give it. */
export interface ScreenDescription {
  rows: number;
  cols: number;
  lines: string[];
  inverse: boolean;
  cursor: Cursor;
  spans: Span[];
  /** Each row's size; present only while some row is not of normal size. */
  rowSizes?: (typeof ROW_SIZES)[number][];
}

/** Splits a row, up to column `end`, into runs of cells that look alike. */
export function* runsOf(cells: Uint32Array, end = cells.length): Generator<[from: number, to: number, looks: number]> {
  for (let from = 0, to = 1; from < end; from = to++) {
    const looks = cells[from] & LOOKS_MASK;
    while (to < end && (cells[to] & LOOKS_MASK) === looks) to++;
    yield [from, to, looks];
  }
}

function spansOf(cells: Uint32Array, row: number): Span[] {
  return [...runsOf(cells)]
    .filter(([, , looks]) => looks !== 0)
    .map(([from, to, looks]) => ({ row, col: from, length: to - from, attrs: looksOf(looks) }));
}

export function describePicture({ rows, cols, inverse, cursor }: Picture): ScreenDescription {
  return {
    rows: rows.length,
    cols,
    lines: rows.map((row) => trimmedTextOf(row.cells)),
    inverse,
    cursor: { ...cursor },
    spans: rows.flatMap((row, index) => spansOf(row.cells, index)),
    ...(rows.some((row) => row.size !== NORMAL_SIZE) && { rowSizes: rows.map((row) => ROW_SIZES[row.size]) }),
  };
}
