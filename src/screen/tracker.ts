import { SHOWN_MASK } from "./cell.js";
import { Picture } from "./picture.js";
import { MAX_COLS, rotate, type Row } from "./row.js";
import type { Screen } from "./screen.js";

/** Hears how a picture changed, in the order in which the changes apply. */
export interface ChangeListener {
  resized(rows: number, cols: number): void;
  scrolled(top: number, bottom: number, count: number): void;
  /** Columns `from` to `to` of a row have gone from `before` to `after`. Beyond `to` it is blank, as it was. */
  rowChanged(row: number, before: Uint32Array, after: Uint32Array, from: number, to: number): void;
  rowResized(row: number, size: number): void;
}

interface Source {
  row?: Row;
  revision: number;
}

const formerCells = new Uint32Array(MAX_COLS);

/** Keeps a picture in step with a screen, and tells what it took. Any number may follow one screen. */
export class Tracker {
  readonly picture = new Picture();
  /** For each row of the picture, the stored row that it was copied from. */
  private sources: Source[] = [];

  follow(screen: Screen, listener?: ChangeListener): Picture {
    const { picture } = this;
    if (picture.rows.length !== screen.windowRows || picture.cols !== screen.cols) {
      picture.resize(screen.windowRows, screen.cols);
      this.sources = picture.rows.map(() => ({ revision: 0 }));
      listener?.resized(screen.windowRows, screen.cols);
    }
    this.followScroll(screen, listener);
    const { rows, windowTop, presenter } = screen;
    for (let index = 0, carry = 0; index < screen.windowRows; index++) {
      const stored = rows[windowTop + index];
      const source = this.sources[index];
      if (presenter) carry = screen.present(stored, carry);
      else if (source.row === stored && source.revision === stored.revision) continue;
      source.row = stored;
      source.revision = stored.revision;
      this.copyRow(index, presenter ? screen.presented : stored.cells, presenter ? screen.cols : stored.used, listener);
      this.copySize(index, stored.size, listener);
    }
    this.followCursor(screen);
    picture.inverse = screen.inverse;
    return picture;
  }

  /** Scrolling moves rows without copying them, so a scroll shows as known rows in new places. */
  private followScroll(screen: Screen, listener?: ChangeListener): void {
    const { sources } = this;
    const { rows, windowTop } = screen;
    let top = 0;
    let bottom = sources.length - 1;
    while (top <= bottom && sources[top].row === rows[windowTop + top]) top++;
    while (top <= bottom && sources[bottom].row === rows[windowTop + bottom]) bottom--;

    for (let index = top; index <= bottom; index++) {
      const row = rows[windowTop + index];
      const was = sources.findIndex((source) => source.row === row && source.revision === row.revision);
      if (was >= 0 && was !== index) return this.scroll(top, bottom, was - index, listener);
    }
  }

  private scroll(top: number, bottom: number, count: number, listener?: ChangeListener): void {
    this.picture.scroll(top, bottom, count);
    rotate(this.sources, top, bottom, count);
    const firstBlank = count > 0 ? bottom + 1 - count : top;
    for (const source of this.sources.slice(firstBlank, firstBlank + Math.abs(count))) source.row = undefined;
    listener?.scrolled(top, bottom, count);
  }

  /** Cells from `used` on are blank. */
  private copyRow(index: number, cells: Uint32Array, used: number, listener?: ChangeListener): void {
    const row = this.picture.rows[index];
    const shown = row.cells;
    const end = Math.max(used, row.used);
    let first = 0;
    while (first < end && (cells[first] & SHOWN_MASK) === shown[first]) first++;
    if (first === end) return;
    for (let col = first; col < end; col++) {
      formerCells[col] = shown[col];
      shown[col] = cells[col] & SHOWN_MASK;
    }
    row.used = used;
    row.touch(used);
    listener?.rowChanged(index, formerCells, shown, first, end);
  }

  private copySize(index: number, size: number, listener?: ChangeListener): void {
    const row = this.picture.rows[index];
    if (row.size === size) return;
    row.resize(size);
    listener?.rowResized(index, size);
  }

  private followCursor({ cursor, windowTop, windowRows, cols }: Screen): void {
    const shown = this.picture.cursor;
    shown.shape = cursor.shape;
    shown.blink = cursor.blink;
    shown.row = Math.max(0, Math.min(cursor.row - windowTop, windowRows - 1));
    shown.col = Math.min(cursor.col, cols - 1);
    shown.visible = cursor.visible && shown.row === cursor.row - windowTop;
  }
}

/** What a screen shows now. */
export function pictureOf(screen: Screen): Picture {
  return new Tracker().follow(screen);
}
