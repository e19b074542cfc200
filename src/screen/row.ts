import { BLANK } from "./cell.js";

/** How large a row's characters are. A row's `size` indexes this list. */
export const ROW_SIZES = ["normal", "doubleWidth", "doubleTop", "doubleBottom"] as const;
export const [NORMAL_SIZE, DOUBLE_WIDTH, DOUBLE_TOP, DOUBLE_BOTTOM] = [0, 1, 2, 3];

/** A frame gives a column in one byte. */
export const MAX_COLS = 255;

/** One row of cells. Whoever writes to `cells` directly calls `touch` afterwards. */
export class Row {
  /** Every cell from this column on is blank, so that scrolling need not look at them. */
  used = 0;
  /** Changes whenever the row does: the record from which frames and redraws are made. */
  revision = 0;
  size = NORMAL_SIZE;
  /** The device's own note on the row, such as "continues the row above". Cleared with the row. */
  mark = 0;

  constructor(readonly cells: Uint32Array) {}

  /** Records a change to cells before column `end`. */
  touch(end: number): void {
    if (end > this.used) this.used = end;
    this.revision = (this.revision + 1) & 0x3fff_ffff;
  }

  set(col: number, cell: number): void {
    this.cells[col] = cell;
    this.touch(col + 1);
  }

  resize(size: number): void {
    this.size = size;
    this.touch(0);
  }

  fill(cell: number, from = 0, to = this.cells.length): void {
    this.cells.fill(cell, from, to);
    this.touch(to);
  }

  erase(from = 0, to = this.cells.length): void {
    const { cells, used } = this;
    if (from < used) cells.fill(BLANK, from, Math.min(to, used));
    if (to >= used && from < used) this.used = from;
    this.touch(0);
  }

  clear(): void {
    this.erase();
    this.size = NORMAL_SIZE;
    this.mark = 0;
  }

  /** Opens a gap of blanks at `col`. What is pushed to column `end` is lost. */
  insert(col: number, count = 1, end = this.cells.length): void {
    const gap = Math.min(count, end - col);
    this.cells.copyWithin(col + gap, col, end - gap).fill(BLANK, col, col + gap);
    this.touch(Math.min(this.used + gap, end));
  }

  /** Closes up `count` cells at `col`. Blanks come in before column `end`. */
  delete(col: number, count = 1, end = this.cells.length): void {
    const gap = Math.min(count, end - col);
    this.cells.copyWithin(col, col + gap, end).fill(BLANK, end - gap, end);
    this.touch(0);
  }
}

export function blankRows(count: number, cols: number): Row[] {
  const memory = new Uint32Array(count * cols).fill(BLANK);
  return Array.from({ length: count }, (_, row) => new Row(memory.subarray(row * cols, (row + 1) * cols)));
}

function reverse(items: unknown[], first: number, last: number): void {
  for (; first < last; first++, last--) {
    const item = items[first];
    items[first] = items[last];
    items[last] = item;
  }
}

/** Turns `items[top..bottom]` like a drum: upward by `count` places, or downward if it is negative. */
export function rotate<T>(items: T[], top: number, bottom: number, count: number): void {
  const height = bottom - top + 1;
  const split = top + (((count % height) + height) % height);
  reverse(items, top, split - 1);
  reverse(items, split, bottom);
  reverse(items, top, bottom);
}
