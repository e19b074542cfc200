import { newLine, right, seek } from "./cursor.js";
import { fieldEnd, isOpen } from "./fields.js";
import { COMMAND_BIT } from "./forms.js";
import type { Exorterm } from "./state.js";
import { writeAbsoluteText } from "./write-absolute.js";

const ESC = 0x1b;

/** Shows one character at the cursor and moves on. In protect mode, a FAC or a protected column keeps it out. */
export function printGlyph(t: Exorterm, glyph: number): void {
  const { row, cursor } = t;
  if (t.modes.display !== "protect" || isOpen(row.cells, cursor.col)) row.set(cursor.col, glyph);
  right(t);
}

/** Does for a run of text what `printGlyph` does for each character, a row or a field at a time. */
export function print(t: Exorterm, bytes: Uint8Array, from: number, to: number): void {
  const { cursor, modes, textMap } = t;
  let at = from;
  if (modes.reading !== null) return writeAbsoluteText(t, bytes, from, to, textMap);
  while (at < to) {
    const { row } = t;
    const { cells } = row;
    let { col } = cursor;
    let end = modes.right + 1;
    if (modes.display === "protect") {
      if (!isOpen(cells, col)) {
        at++;
        if (!seek(t, col, 1)) return;
        continue;
      }
      end = fieldEnd(cells, col, end);
    }
    for (const last = Math.min(to, at + end - col); at < last;) cells[col++] = textMap[bytes[at++]];
    row.touch(col);
    if (col < end) {
      cursor.col = col;
    } else {
      cursor.col = col - 1;
      right(t);
    }
  }
}

/** Shows a byte in transparent mode, and a command byte in its escape form. With no CR or LF, it has to wrap. */
export function showByte(t: Exorterm, byte: number): void {
  if (byte & COMMAND_BIT) showByte(t, ESC);
  const wraps = t.modes.display === "scroll" && t.cursor.col === t.modes.right;
  printGlyph(t, t.glyphs[byte & ~COMMAND_BIT]);
  if (wraps) newLine(t);
}
