// Cursor moves. All are relative to the window, and none scrolls it.
import type { Arguments } from "../core/arguments.js";
import { windowBottom } from "./memory.js";
import type { Video } from "./state.js";

export function home({ cursor, screen }: Video): void {
  cursor.row = screen.windowTop;
  cursor.col = 0;
}

export function up({ cursor, screen }: Video): void {
  if (cursor.row > screen.windowTop) cursor.row--;
}

export function down(t: Video): void {
  if (t.cursor.row < windowBottom(t)) t.cursor.row++;
}

export function left(t: Video): void {
  const { cursor } = t;
  if (cursor.col > 0) {
    cursor.col--;
  } else if (cursor.row > t.screen.windowTop) {
    cursor.row--;
    cursor.col = t.lastCol;
  }
}

export function right(t: Video): void {
  const { cursor } = t;
  if (cursor.col < t.lastCol) {
    cursor.col++;
  } else {
    cursor.row = cursor.row < windowBottom(t) ? cursor.row + 1 : t.screen.windowTop;
    cursor.col = 0;
  }
}

/** An address that is off the screen is ignored. */
export function address({ cursor, screen }: Video, args: Arguments): void {
  const col = args.at(0);
  const row = args.at(1);
  if (col >= screen.cols || row >= screen.windowRows) return;
  cursor.row = screen.windowTop + row;
  cursor.col = col;
}
