import { blankRows, rotate, type Row } from "./row.js";

export const CURSOR_SHAPES = ["block", "underline"] as const;
export const CURSOR_BLINKS = ["slow", "fast", "none"] as const;

export interface Cursor {
  row: number;
  col: number;
  visible: boolean;
  shape: (typeof CURSOR_SHAPES)[number];
  blink: (typeof CURSOR_BLINKS)[number];
}

export function homeCursor(): Cursor {
  return { row: 0, col: 0, visible: true, shape: "block", blink: "slow" };
}

/** Rows of cells and a cursor: all that a viewer knows of a screen. */
export class Picture {
  rows: Row[];
  readonly cursor: Cursor = homeCursor();
  inverse = false;

  constructor(
    rows = 0,
    public cols = 0,
  ) {
    this.rows = blankRows(rows, cols);
  }

  /** Starts again, blank, at a new size. */
  resize(rows: number, cols: number): void {
    this.rows = blankRows(rows, cols);
    this.cols = cols;
  }

  /** Moves rows `top` to `bottom` up by `count`, or down if it is negative. Blank rows come in. */
  scroll(top: number, bottom: number, count: number): void {
    const lost = Math.min(Math.abs(count), bottom - top + 1);
    if (lost <= 0) return;
    this.clearRows(count > 0 ? top : bottom + 1 - lost, count > 0 ? top + lost - 1 : bottom);
    rotate(this.rows, top, bottom, count > 0 ? lost : -lost);
  }

  clearRows(first: number, last: number): void {
    for (let row = first; row <= last; row++) this.rows[row].clear();
  }
}
