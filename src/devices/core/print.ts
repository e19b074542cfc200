import { NORMAL_SIZE } from "../../screen/row.js";
import type { Machine } from "./machine.js";
import { newLine } from "./operations.js";

/** Shows the run of plain text that starts at `from`, and returns where the run ends. */
export function printText(t: Machine, bytes: Uint8Array, from: number, to: number): number {
  const { textMap, devicePrint } = t;
  if (devicePrint) {
    let end = from + 1;
    while (end < to && textMap[bytes[end]] !== 0) end++;
    devicePrint(t, bytes, from, end);
    return end;
  }

  const { cursor } = t;
  const row = t.screen.rows[cursor.row];
  const { cells } = row;
  if (t.insert || t.wrapPending || row.size !== NORMAL_SIZE || cursor.col >= cells.length - 1) {
    printGlyph(t, textMap[bytes[from]]);
    return from + 1;
  }

  // Nearly every byte passes through these loops. They find the run's end and copy it in one pass, and stop short of
  // the last column so that they need know nothing of wrapping. Four bytes a turn share the cost of V8's checks.
  const { pen } = t;
  const end = Math.min(to, from + cells.length - 1 - cursor.col);
  let { col } = cursor;
  let at = from;
  for (; at + 4 <= end; at += 4, col += 4) {
    const first = textMap[bytes[at]];
    const second = textMap[bytes[at + 1]];
    const third = textMap[bytes[at + 2]];
    const fourth = textMap[bytes[at + 3]];
    if (first === 0 || second === 0 || third === 0 || fourth === 0) break;
    cells[col] = first | pen;
    cells[col + 1] = second | pen;
    cells[col + 2] = third | pen;
    cells[col + 3] = fourth | pen;
  }
  for (; at < end; at++) {
    const glyph = textMap[bytes[at]];
    if (glyph === 0) break;
    cells[col++] = glyph | pen;
  }
  row.touch(col);
  cursor.col = col;
  return at;
}

/** Shows one character at the cursor and moves on, as most terminals do. */
export function printGlyph(t: Machine, glyph: number): void {
  if (t.wrapPending && t.wrap) newLine(t);
  t.wrapPending = false;
  const { cursor, row, lastCol } = t;
  cursor.col = Math.min(cursor.col, lastCol);
  if (t.insert) row.insert(cursor.col, 1, lastCol + 1);
  row.set(cursor.col, glyph | t.pen);
  if (cursor.col < lastCol) cursor.col++;
  else if (t.wrap && t.device.defersWrap) t.wrapPending = true;
  else if (t.wrap) newLine(t);
}
