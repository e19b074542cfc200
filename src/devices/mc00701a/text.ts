// Text, and how it passes from one row to the next.
import { insertCharacter } from "./editing.js";
import { CELLS } from "./glyphs.js";
import { feedRow, joinToNextRow, openRow, rowToEdit, stepDown } from "./memory.js";
import { LAST_ROW, type Video } from "./state.js";

function wrap(t: Video): void {
  const { cursor, modes } = t;
  cursor.col = 0;
  if (modes.fillingNewLine && cursor.row < LAST_ROW) stepDown(t);
  else feedRow(t);
  modes.justWrapped = true;
}

/** Two rows become one line only when a character follows the wrap. */
function continueLine(t: Video): void {
  const { cursor, modes } = t;
  if (modes.fillingNewLine) openRow(t, cursor.row);
  joinToNextRow(t, cursor.row - 1);
  modes.justWrapped = false;
}

function replaceText(t: Video, bytes: Uint8Array, from: number, to: number): void {
  const { cursor, modes } = t;
  for (let at = from; at < to;) {
    if (modes.justWrapped) continueLine(t);
    const row = rowToEdit(t, cursor.row);
    const { cells } = row;
    let { col } = cursor;
    for (const end = Math.min(to, at + cells.length - col); at < end; at++) cells[col++] = CELLS[bytes[at]];
    row.touch(col);
    if (col < cells.length) cursor.col = col;
    else wrap(t);
  }
}

export function print(t: Video, bytes: Uint8Array, from: number, to: number): void {
  if (!t.insert) return replaceText(t, bytes, from, to);
  for (let at = from; at < to; at++) insertCharacter(t, CELLS[bytes[at]]);
}

export function carriageReturn(t: Video): void {
  t.modes.fillingNewLine = false;
  t.cursor.col = 0;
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
