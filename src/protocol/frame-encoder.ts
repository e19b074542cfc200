import { BLANK, CODE_MASK, LOOKS_MASK, LOOKS_SHIFT } from "../screen/cell.js";
import { CURSOR_BLINKS, CURSOR_SHAPES, type Picture } from "../screen/picture.js";
import { MAX_COLS, NORMAL_SIZE } from "../screen/row.js";
import type { Screen } from "../screen/screen.js";
import { type ChangeListener, Tracker } from "../screen/tracker.js";
import * as format from "./frame-format.js";

/** Room for 255 columns by 50 rows with every cell a run of its own. */
const MAX_FRAME_BYTES = 128 * 1024;
const BLANK_ROW = new Uint32Array(MAX_COLS).fill(BLANK);

function styleOf({ cursor, inverse }: Picture): number {
  const shape = CURSOR_SHAPES.indexOf(cursor.shape);
  const blink = CURSOR_BLINKS.indexOf(cursor.blink);
  return Number(cursor.visible) | (Number(inverse) << 1) | (shape << 2) | (blink << 4);
}

class FrameWriter implements ChangeListener {
  private readonly bytes = new Uint8Array(MAX_FRAME_BYTES);
  length = 0;

  begin(flags: number): void {
    this.length = 0;
    this.put(format.FRAME_VERSION * 2 + flags);
  }

  put(...values: number[]): void {
    for (let at = 0; at < values.length; at++) this.bytes[this.length++] = values[at];
  }

  take(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  resized(rows: number, cols: number): void {
    this.put(format.SIZE, rows, cols);
  }

  scrolled(top: number, bottom: number, count: number): void {
    this.put(format.SCROLL, top, bottom, count);
  }

  rowResized(row: number, size: number): void {
    this.put(format.ROW_SIZE, row, size);
  }

  rowChanged(row: number, before: Uint32Array, after: Uint32Array, from: number, to: number): void {
    let end = to;
    while (end > from && after[end - 1] === BLANK) end--;

    for (let col = from; col < end; col++) {
      if (before[col] === after[col]) continue;
      // A run goes on over unchanged cells for as long as that is cheaper than starting another.
      const looks = after[col] & LOOKS_MASK;
      let last = col;
      for (let next = col + 1; next < end && next - last <= format.RUN_HEADER_BYTES; next++) {
        if ((after[next] & LOOKS_MASK) !== looks) break;
        if (before[next] !== after[next]) last = next;
      }
      this.put(format.RUN, row, col, looks >> LOOKS_SHIFT, last - col + 1);
      for (let at = col; at <= last; at++) this.putCharacter(after[at] & CODE_MASK);
      col = last;
    }

    for (let col = end; col < to; col++) {
      if (before[col] !== BLANK) return this.put(format.ERASE, row, col);
    }
  }

  private putCharacter(code: number): void {
    if (code < 0x80) {
      this.bytes[this.length++] = code;
      return;
    }
    const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    this.put((0xff80 >> following) | (code >> (6 * following)));
    for (let shift = 6 * (following - 1); shift >= 0; shift -= 6) this.put(0x80 | ((code >> shift) & 0x3f));
  }
}

// Encoding never yields, so one buffer serves every session.
const writer = new FrameWriter();

export function encodeWholeFrame(picture: Picture): Uint8Array {
  writer.begin(format.WHOLE);
  writer.resized(picture.rows.length, picture.cols);
  for (const [index, row] of picture.rows.entries()) {
    if (row.size !== NORMAL_SIZE) writer.rowResized(index, row.size);
    writer.rowChanged(index, BLANK_ROW, row.cells, 0, row.used);
  }
  writer.put(format.CURSOR, picture.cursor.row, picture.cursor.col, format.STYLE, styleOf(picture));
  return writer.take();
}

/** Turns a changing screen into a series of frames. */
export class FrameEncoder {
  private readonly tracker = new Tracker();

  /** What a viewer who has had every frame so far sees. A newcomer starts from its whole frame. */
  get picture(): Picture {
    return this.tracker.picture;
  }

  /** The changes since the last call, if there are any. */
  next(screen: Screen): Uint8Array | undefined {
    const { picture } = this;
    const { row, col } = picture.cursor;
    const style = styleOf(picture);
    writer.begin(0);
    this.tracker.follow(screen, writer);
    const { cursor } = picture;
    if (cursor.row !== row || cursor.col !== col) writer.put(format.CURSOR, cursor.row, cursor.col);
    if (styleOf(picture) !== style) writer.put(format.STYLE, styleOf(picture));
    return writer.length > 1 ? writer.take() : undefined;
  }
}
