// Text, and how it passes from one row to the next.
import { openCell } from "./editing.js";
import { feedRow, joinToRowAbove, openRow, rowToEdit } from "./memory.js";
import { MEMORY_ROWS, type Video } from "./state.js";

function wrap(t: Video): void {
  const { cursor, modes } = t;
  if (modes.fillingNewLine && !t.insert && cursor.row < MEMORY_ROWS - 1) openRow(t, cursor.row + 1);
  cursor.col = 0;
  feedRow(t);
  modes.justWrapped = true;
}

export function print(t: Video, bytes: Uint8Array, from: number, to: number): void {
  const { cursor, modes } = t;
  for (let at = from; at < to;) {
    const row = rowToEdit(t, cursor.row);
    if (modes.justWrapped) joinToRowAbove(row);
    modes.justWrapped = false;
    if (t.insert) openCell(t);

    const { cells } = row;
    let { col } = cursor;
    const end = t.insert ? at + 1 : Math.min(to, at + cells.length - col);
    while (at < end) cells[col++] = bytes[at++];
    row.touch(col);
    if (col < cells.length) cursor.col = col;
    else wrap(t);
  }
}

/** The first line feed after a wrap is swallowed, so a line that just fills its row leaves no blank one. */
export function lineFeed(t: Video): void {
  const { modes } = t;
  if (t.settings.newline) t.cursor.col = 0;
  if (!modes.justWrapped) feedRow(t);
  endText(t);
}

/** What follows has nothing to do with the text before. */
export function endText({ modes }: Video): void {
  modes.justWrapped = modes.fillingNewLine = false;
}
