// Moves that know of margins, origin mode, rows of double width and the pending wrap.
import type { Arguments } from "../core/arguments.js";
import * as op from "../core/operations.js";
import { nextStop } from "../core/tab-stops.js";
import { moveDown, moveTo, moveUp } from "../families/ansi.js";
import { selectGlyphs, useDefaultSets } from "./glyphs.js";
import { ROWS, type Vt100 } from "./state.js";

/** The row that the host calls the first. */
export const originRow = (t: Vt100): number => (t.modes.origin ? t.top : 0);

/** Goes as near to a place on the screen as origin mode allows. */
function place(t: Vt100, row: number, col: number): void {
  moveTo(t, t.modes.origin ? op.clamp(row, t.top, t.bottom) : Math.min(row, t.lastRow), col);
}

export function address(t: Vt100, args: Arguments): void {
  place(t, originRow(t) + args.atLeastOne(0) - 1, args.at(1) - 1);
}

export function home(t: Vt100): void {
  place(t, 0, 0);
}

export function carriageReturn(t: Vt100): void {
  t.cursor.col = 0;
  t.wrapPending = false;
}

export function index(t: Vt100): void {
  if (t.cursor.row === t.bottom) t.screen.scrollUp(t.top, t.bottom);
  else moveDown(t, 1);
  t.wrapPending = false;
}

export function reverseIndex(t: Vt100): void {
  if (t.cursor.row === t.top) t.screen.scroll(t.top, t.bottom, -1);
  else moveUp(t, 1);
  t.wrapPending = false;
}

export function nextLine(t: Vt100): void {
  carriageReturn(t);
  index(t);
}

export function lineFeed(t: Vt100): void {
  if (t.modes.newLine || t.settings.newline) carriageReturn(t);
  index(t);
}

/** Leaves a pending wrap alone, so that a tab at the margin costs no character. */
export function tab(t: Vt100): void {
  t.cursor.col = Math.min(nextStop(t.modes.tabStops, t.cursor.col) ?? t.lastCol, t.lastCol);
}

/** A region of less than two rows is refused. */
export function setMargins(t: Vt100, args: Arguments): void {
  const top = args.atLeastOne(0) - 1;
  const bottom = Math.min(args.at(1) || ROWS, ROWS) - 1;
  if (top >= bottom) return;
  t.top = top;
  t.bottom = bottom;
  home(t);
}

export function resetMargins(t: Vt100): void {
  t.top = 0;
  t.bottom = t.lastRow;
  home(t);
}

export function saveCursor(t: Vt100): void {
  const { cursor, pen, wrapPending } = t;
  const { g0, g1, shiftedOut, origin } = t.modes;
  t.modes.saved = { row: cursor.row, col: cursor.col, pen, wrapPending, g0, g1, shiftedOut, origin };
}

/** With nothing saved, it restores the state at power-on. */
export function restoreCursor(t: Vt100): void {
  const { modes } = t;
  const { saved } = modes;
  t.pen = saved?.pen ?? 0;
  modes.origin = saved?.origin ?? false;
  place(t, saved?.row ?? 0, saved?.col ?? 0);
  if (!saved) return useDefaultSets(t);
  t.wrapPending = saved.wrapPending && t.cursor.col === t.lastCol;
  modes.g0 = saved.g0;
  modes.g1 = saved.g1;
  modes.shiftedOut = saved.shiftedOut;
  selectGlyphs(t);
}
