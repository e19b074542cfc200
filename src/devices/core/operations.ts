// What the commands of most terminals do. Each can serve as a row's action as it is.
import type { Arguments } from "./arguments.js";
import type { Machine } from "./machine.js";

const TAB_WIDTH = 8;

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

export function ignore(): void {}

export function bell(t: Machine): void {
  t.bellRang = true;
}

export function carriageReturn(t: Machine): void {
  t.cursor.col = 0;
}

/** Moves down, scrolling at the bottom margin. */
export function index(t: Machine): void {
  const { cursor } = t;
  if (cursor.row === t.bottom) t.screen.scrollUp(t.top, t.bottom);
  else if (cursor.row < t.lastRow) cursor.row++;
}

/** Moves up, scrolling at the top margin. */
export function reverseIndex(t: Machine): void {
  if (t.cursor.row === t.top) t.screen.scroll(t.top, t.bottom, -1);
  else cursorUp(t);
}

/** A received LF, which also returns if the `newline` setting is on. */
export function lineFeed(t: Machine): void {
  if (t.settings.newline) carriageReturn(t);
  index(t);
}

export function newLine(t: Machine): void {
  carriageReturn(t);
  index(t);
}

export function home(t: Machine): void {
  t.cursor.row = t.cursor.col = 0;
}

/** Vertical moves stop at the edges, and neither enter nor leave a status line. */
export function cursorUp(t: Machine): void {
  if (t.cursor.row > 0 && t.cursor.row <= t.lastRow) t.cursor.row--;
}

export function cursorDown(t: Machine): void {
  if (t.cursor.row < t.lastRow) t.cursor.row++;
}

export function cursorLeft(t: Machine): void {
  if (t.cursor.col > 0) t.cursor.col--;
}

export function cursorRight(t: Machine): void {
  if (t.cursor.col < t.lastCol) t.cursor.col++;
}

/** Moves left, and from column 0 to the end of the row above. */
export function cursorLeftWrapping(t: Machine): void {
  if (t.cursor.col > 0 || t.cursor.row === 0) return cursorLeft(t);
  cursorUp(t);
  t.cursor.col = t.lastCol;
}

/** Moves right, and from the last column to a new line. */
export function cursorRightWrapping(t: Machine): void {
  if (t.cursor.col < t.lastCol) t.cursor.col++;
  else newLine(t);
}

/** Takes `ROW_AND_COLUMN`, and goes to the nearest place that is on the screen. */
export function addressCursor(t: Machine, args: Arguments): void {
  t.cursor.row = clamp(args.at(0) - 0x20, 0, t.lastRow);
  t.cursor.col = clamp(args.at(1) - 0x20, 0, t.lastCol);
}

/** The cursor's place in the form of `ROW_AND_COLUMN`. */
export function cursorAddress({ cursor }: Machine): string {
  return String.fromCharCode(cursor.row + 0x20, cursor.col + 0x20);
}

/** Goes to the next of the fixed stops at every eighth column, or to the last column. */
export function tab(t: Machine): void {
  t.cursor.col = Math.min(t.cursor.col - (t.cursor.col % TAB_WIDTH) + TAB_WIDTH, t.lastCol);
}

export function backTab(t: Machine): void {
  t.cursor.col = Math.max(0, Math.ceil(t.cursor.col / TAB_WIDTH - 1) * TAB_WIDTH);
}

export function eraseToEndOfLine(t: Machine): void {
  t.row.erase(t.cursor.col);
}

export function eraseToEndOfScreen(t: Machine): void {
  const { row, col } = t.cursor;
  t.screen.clearRows(col === 0 ? row : row + 1, t.lastRow);
  eraseToEndOfLine(t);
}

export function clearAndHome(t: Machine): void {
  t.screen.clearRows(0, t.lastRow);
  home(t);
}

/** An alignment pattern. */
export function fillScreen(t: Machine, character: string): void {
  t.screen.clearRows(0, t.lastRow);
  for (let row = 0; row <= t.lastRow; row++) t.screen.rows[row].fill(character.charCodeAt(0));
}

export function insertLine(t: Machine): void {
  t.screen.scroll(t.cursor.row, t.bottom, -1);
  carriageReturn(t);
}

export function deleteLine(t: Machine): void {
  t.screen.scroll(t.cursor.row, t.bottom, 1);
  carriageReturn(t);
}

export function insertCharacter(t: Machine): void {
  t.row.insert(t.cursor.col);
}

export function deleteCharacter(t: Machine): void {
  t.row.delete(t.cursor.col);
}

/** Turns attribute bits on or off for the text to come. */
export function setPen(t: Machine, looks: number, on: boolean): void {
  t.pen = on ? t.pen | looks : t.pen & ~looks;
}
