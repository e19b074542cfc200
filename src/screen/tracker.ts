import { SHOWN_MASK } from "./cell.js";
import { Picture } from "./picture.js";
import { rotate, type Row } from "./row.js";
import type { Screen } from "./screen.js";

/** Hears how a picture changed, in the order in which the changes apply. */
export interface ChangeListener {
  resized(rows: number, cols: number): void;
  scrolled(top: number, bottom: number, count: number): void;
  /** The cells of `row` are about to go from `before` to `after`. */
  rowChanged(row: number, before: Uint32Array, after: Uint32Array): void;
  rowResized(row: number, size: number): void;
}

interface Source {
  row?: Row;
  revision: number;
}

let shownCells = new Uint32Array(0);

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
    screen.eachShownRow((cells, stored, index) => {
      const source = this.sources[index];
      if (!screen.presenter && source.row === stored && source.revision === stored.revision) return;
      source.row = stored;
      source.revision = stored.revision;
      this.copyRow(index, cells, stored.size, listener);
    });
    this.followCursor(screen);
    picture.inverse = screen.inverse;
    return picture;
  }

  /** Scrolling moves rows without copying them, so a scroll shows as known rows in new places. */
  private followScroll(screen: Screen, listener?: ChangeListener): void {
    const { sources } = this;
    const rowAt = (index: number): Row => screen.rows[screen.windowTop + index];
    const top = sources.findIndex((source, index) => source.row !== rowAt(index));
    if (top < 0) return;
    const bottom = sources.findLastIndex((source, index) => source.row !== rowAt(index));

    for (let index = top; index <= bottom; index++) {
      const row = rowAt(index);
      const was = sources.findIndex((source) => source.row === row && source.revision === row.revision);
      if (was < 0 || was === index) continue;
      return this.scroll(top, bottom, was - index, listener);
    }
  }

  private scroll(top: number, bottom: number, count: number, listener?: ChangeListener): void {
    this.picture.scroll(top, bottom, count);
    rotate(this.sources, top, bottom, count);
    const firstBlank = count > 0 ? bottom + 1 - count : top;
    for (const source of this.sources.slice(firstBlank, firstBlank + Math.abs(count))) source.row = undefined;
    listener?.scrolled(top, bottom, count);
  }

  private copyRow(index: number, cells: Uint32Array, size: number, listener?: ChangeListener): void {
    const row = this.picture.rows[index];
    if (row.size !== size) {
      row.resize(size);
      listener?.rowResized(index, size);
    }
    if (shownCells.length !== cells.length) shownCells = new Uint32Array(cells.length);
    let differences = 0;
    for (let col = 0; col < cells.length; col++) {
      shownCells[col] = cells[col] & SHOWN_MASK;
      differences |= shownCells[col] ^ row.cells[col];
    }
    if (differences === 0) return;
    listener?.rowChanged(index, row.cells, shownCells);
    row.cells.set(shownCells);
    row.touch(cells.length);
  }

  private followCursor({ cursor, windowTop, windowRows, cols }: Screen): void {
    const shown = Object.assign(this.picture.cursor, cursor);
    shown.row = Math.max(0, Math.min(cursor.row - windowTop, windowRows - 1));
    shown.col = Math.min(cursor.col, cols - 1);
    shown.visible &&= shown.row === cursor.row - windowTop;
  }
}

/** What a screen shows now. */
export function pictureOf(screen: Screen): Picture {
  return new Tracker().follow(screen);
}
