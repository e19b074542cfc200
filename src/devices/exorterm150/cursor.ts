// How the cursor moves in scroll, page and protect mode, and the commands that change its mode or its window.
import type { Arguments } from "../core/arguments.js";
import { nextStop, previousStop } from "../core/tab-stops.js";
import { FAC, fieldAt, fieldEnd, firstOpen, isOpen, lastOpen, PROTECTED } from "./fields.js";
import { COLS, type DisplayMode, type Exorterm, type ExortermAction, POSITION_OFFSET, ROWS } from "./state.js";
import { inWindow, resetWindow, rowAfter, scrollWindow } from "./window.js";

/** Goes to the nearest open column at or beyond `col` of the cursor's row, with rollover, and tells if there is one. */
export function seek(t: Exorterm, col: number, step: number): boolean {
  const { left, right } = t.modes;
  const { cursor } = t;
  let { row } = cursor;
  let from = step > 0 ? col : left;
  let to = step > 0 ? right + 1 : col + 1;
  // The cursor's own row comes twice: first one side of `col`, and last the other.
  for (let rowsLeft = t.bottom - t.top + 1; rowsLeft >= 0; rowsLeft--) {
    const { cells } = t.screen.rows[row];
    const found = step > 0 ? firstOpen(cells, from, to) : lastOpen(cells, from, to);
    if (found >= 0) {
      cursor.row = row;
      cursor.col = found;
      return true;
    }
    row = rowAfter(t, row, step);
    from = left;
    to = right + 1;
  }
  return false;
}

/** How every move ends in protect mode. */
function leaveProtected(t: Exorterm, step: number): void {
  if (t.modes.display === "protect") seek(t, t.cursor.col, step);
}

export function home(t: Exorterm): void {
  t.cursor.row = t.top;
  carriageReturn(t);
}

export function carriageReturn(t: Exorterm): void {
  t.cursor.col = t.modes.left;
  leaveProtected(t, 1);
}

export function up(t: Exorterm): void {
  if (t.modes.display === "scroll") return;
  t.cursor.row = rowAfter(t, t.cursor.row, -1);
  leaveProtected(t, -1);
}

export function down(t: Exorterm): void {
  if (t.modes.display === "scroll" && t.cursor.row === t.bottom) return scrollWindow(t);
  t.cursor.row = rowAfter(t, t.cursor.row, 1);
  leaveProtected(t, 1);
}

export function newLine(t: Exorterm): void {
  t.cursor.col = t.modes.left;
  down(t);
}

export function left(t: Exorterm): void {
  const { cursor, modes } = t;
  if (cursor.col > modes.left) {
    cursor.col--;
    leaveProtected(t, -1);
  } else if (modes.display !== "scroll") {
    cursor.col = modes.right;
    up(t);
  }
}

export function right(t: Exorterm): void {
  if (t.cursor.col < t.modes.right) {
    t.cursor.col++;
    leaveProtected(t, 1);
  } else if (t.modes.display !== "scroll") {
    newLine(t);
  }
}

/** The cursor may rest on a FAC that does not protect, so that a host can change it. */
export function loadCursor(t: Exorterm, args: Arguments): void {
  const row = args.at(0) - POSITION_OFFSET;
  const col = args.at(1) - POSITION_OFFSET;
  if (!inWindow(t, row, col)) return;
  t.cursor.row = row;
  t.cursor.col = col;
  if (t.modes.display === "protect" && fieldAt(t.row.cells, col) & PROTECTED) seek(t, col, 1);
}

function goToStop(t: Exorterm, step: number): void {
  const { cursor, modes } = t;
  const find = step > 0 ? nextStop : previousStop;
  let { row } = cursor;
  let stop = find(modes.tabs, cursor.col);
  if (modes.display === "page" && !inWindow(t, row, stop ?? -1)) {
    row = rowAfter(t, row, step);
    stop = find(modes.tabs, step > 0 ? modes.left - 1 : modes.right + 1);
  }
  if (stop === undefined || !inWindow(t, row, stop)) return;
  cursor.row = row;
  cursor.col = stop;
}

function goToFieldStart({ cursor, modes, row }: Exorterm): void {
  while (cursor.col > modes.left && !(row.cells[cursor.col - 1] & FAC)) cursor.col--;
}

export function forwardTab(t: Exorterm): void {
  if (t.modes.display !== "protect") return goToStop(t, 1);
  seek(t, fieldEnd(t.row.cells, t.cursor.col, t.modes.right + 1), 1);
}

export function backTab(t: Exorterm): void {
  if (t.modes.display !== "protect") return goToStop(t, -1);
  if (isOpen(t.row.cells, t.cursor.col)) goToFieldStart(t);
  if (seek(t, t.cursor.col - 1, -1)) goToFieldStart(t);
}

export function setDisplayMode(t: Exorterm, display: DisplayMode): void {
  const before = t.modes.display;
  if (display === before && display !== "protect") return;
  if (display === "scroll" || before === "scroll") resetWindow(t);
  t.modes.display = display;
  home(t);
}

/** Moves right, over the whole screen and with rollover, until the cursor is in the window. */
export function enterWindow(t: Exorterm): void {
  const { cursor, modes } = t;
  if (!inWindow(t, cursor.row, cursor.col)) {
    const row = cursor.col > modes.right ? cursor.row + 1 : cursor.row;
    cursor.row = row >= t.top && row <= t.bottom ? row : t.top;
    cursor.col = modes.left;
  }
  leaveProtected(t, 1);
}

/** An edge that is off the screen or crosses the opposite one is ignored. */
export const setEdge =
  (edge: "top" | "bottom" | "left" | "right"): ExortermAction =>
  (t, args) => {
    const at = args.at(0) - POSITION_OFFSET;
    const { modes } = t;
    if (edge === "top" && at >= 0 && at <= t.bottom) t.top = at;
    else if (edge === "bottom" && at >= t.top && at < ROWS) t.bottom = at;
    else if (edge === "left" && at >= 0 && at <= modes.right) modes.left = at;
    else if (edge === "right" && at >= modes.left && at < COLS) modes.right = at;
    else return;
    enterWindow(t);
  };
