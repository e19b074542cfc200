import { Picture } from "./picture.js";
import type { Row } from "./row.js";
import { Scrollback } from "./scrollback.js";

/**
 * Turns a row as stored into the row as seen, for terminals whose attributes take a cell or whose look depends on a
 * mode. It writes every cell of `shown`. What it returns is the `carry` of the row below; the top row gets 0.
 * With no carry, a row of ASCII that has none of the device's own bits must show as it is stored.
 */
export type Presenter = (stored: Uint32Array, shown: Uint32Array, carry: number) => number;

/**
 * A terminal's display memory. It may hold more rows than are seen (a status line that is off, rows outside a window):
 * viewers see `windowRows` rows from `windowTop`. The cursor's row counts from the top of memory.
 */
export class Screen extends Picture {
  windowTop = 0;
  windowRows: number;
  readonly scrollback: Scrollback;
  /** For a transcript: text goes to the scrollback when the screen is cleared, too. */
  keepsClearedText = false;
  presented = new Uint32Array(0);

  constructor(
    rows: number,
    cols: number,
    scrollbackLines: number,
    readonly presenter?: Presenter,
  ) {
    super(rows, cols);
    this.windowRows = rows;
    this.scrollback = new Scrollback(scrollbackLines);
  }

  /** Scrolls rows `top` to `bottom` up by one. A row that leaves the top of memory goes to the scrollback. */
  scrollUp(top: number, bottom: number): void {
    if (top === 0) {
      const leaving = this.rows[0];
      if (this.scrollback.takePlain(leaving.cells, leaving.used)) leaving.used = 0;
      else this.keep(leaving);
    }
    this.recycle(top, bottom);
  }

  /** The same, but the row that leaves is lost. */
  recycle(top: number, bottom: number): void {
    const { rows } = this;
    const leaving = rows[top];
    leaving.clear();
    // V8 shifts a whole array without a write barrier for each element.
    if (top === 0 && bottom === rows.length - 1) rows.shift();
    else for (let row = top; row < bottom; row++) rows[row] = rows[row + 1];
    rows[bottom] = leaving;
  }

  override clearRows(first: number, last: number): void {
    if (this.keepsClearedText && last - first >= this.windowRows / 2) {
      const end = this.rows.findLastIndex(({ used }, row) => row <= last && used > 0);
      // From the top, as an attribute may go on hiding text in the rows below it.
      for (let index = this.windowTop, carry = 0; index <= end; index++) {
        const row = this.rows[index];
        carry = this.present(row, carry);
        if (index >= first) this.scrollback.add(this.presenter ? this.presented : row.cells, row.used);
      }
    }
    super.clearRows(first, last);
  }

  /** Copies a row to the scrollback, as it is seen. */
  keep(row: Row): void {
    if (!this.presenter) return this.scrollback.add(row.cells, row.used);
    this.present(row, 0);
    this.scrollback.add(this.presented, row.used);
  }

  /** Puts a row into `presented` as it is seen, and returns the carry for the row below. */
  present(row: Row, carry: number): number {
    if (this.presented.length !== this.cols) this.presented = new Uint32Array(this.cols);
    return this.presenter?.(row.cells, this.presented, carry) ?? 0;
  }
}
