// The control sequences of ANSI X3.64 that the VT100 and the H19's ANSI mode share. Their table needs `ansi: true`.
import { NORMAL_SIZE } from "../../screen/row.js";
import type { Arguments } from "../core/arguments.js";
import { type Action, type Command, csi } from "../core/command.js";
import type { Machine } from "../core/machine.js";
import { clamp } from "../core/operations.js";

export const [TO_END, FROM_START, ALL] = [0, 1, 2];

/** Goes to a row that exists, and to the nearest column that the row has. Like every move, it cancels a pending wrap. */
export function moveTo(t: Machine, row: number, col: number): void {
  t.cursor.row = row;
  t.cursor.col = clamp(col, 0, t.lastCol);
  t.wrapPending = false;
}

const onStatusLine = (t: Machine): boolean => t.cursor.row > t.lastRow;

/** Stops at the top margin, unless it starts above it. */
export function moveUp(t: Machine, count: number): void {
  const { row, col } = t.cursor;
  if (!onStatusLine(t)) moveTo(t, Math.max(row - count, row < t.top ? 0 : t.top), col);
}

/** Stops at the bottom margin, unless it starts below it. */
export function moveDown(t: Machine, count: number): void {
  const { row, col } = t.cursor;
  if (!onStatusLine(t)) moveTo(t, Math.min(row + count, row > t.bottom ? t.lastRow : t.bottom), col);
}

/** To the right, or to the left if `count` is negative. */
export function moveAcross(t: Machine, count: number): void {
  moveTo(t, t.cursor.row, t.cursor.col + count);
}

export function eraseInLine(t: Machine, part: number): void {
  if (part > ALL) return;
  const { cursor, row } = t;
  row.erase(part === TO_END ? cursor.col : 0, part === FROM_START ? cursor.col + 1 : row.cells.length);
  t.wrapPending = false;
}

/** Rows that are erased whole return to normal size. On a status line, erasing stays within it. */
export function eraseInDisplay(t: Machine, part: number): void {
  if (part > ALL) return;
  eraseInLine(t, part);
  if (onStatusLine(t)) return;
  const { row, col } = t.cursor;
  if (part !== TO_END) t.screen.clearRows(0, row - 1);
  if (part !== FROM_START) t.screen.clearRows(row + 1, t.lastRow);
  if (part === ALL || col === (part === TO_END ? 0 : t.lastCol)) t.row.resize(NORMAL_SIZE);
}

/** Moves the rows from the cursor's to the bottom margin up, or down if `count` is negative. */
function shiftLines(t: Machine, count: number): void {
  const { row } = t.cursor;
  if (row < t.top || row > t.bottom) return;
  t.screen.scroll(row, t.bottom, count);
  moveTo(t, row, 0);
}

function deleteCharacters(t: Machine, args: Arguments): void {
  t.row.delete(t.cursor.col, args.atLeastOne(0), t.lastCol + 1);
  t.wrapPending = false;
}

/** The two sequences that address the cursor, for a terminal that has its own rule for where they lead. */
export function addressingCommands<M, S>(run: Action<M, S>): Command<M, S>[] {
  return [
    csi("H", "address cursor (CUP)", ["row", "column"], run),
    csi("f", "address cursor (HVP)", ["row", "column"], run),
  ];
}

export const ANSI_COMMANDS: readonly Command[] = [
  csi("A", "cursor up (CUU)", ["count"], (t, args) => moveUp(t, args.atLeastOne(0))),
  csi("B", "cursor down (CUD)", ["count"], (t, args) => moveDown(t, args.atLeastOne(0))),
  csi("C", "cursor right (CUF)", ["count"], (t, args) => moveAcross(t, args.atLeastOne(0))),
  csi("D", "cursor left (CUB)", ["count"], (t, args) => moveAcross(t, -args.atLeastOne(0))),
  ...addressingCommands((t, args) => moveTo(t, Math.min(args.atLeastOne(0) - 1, t.lastRow), args.at(1) - 1)),
  csi("L", "insert lines (IL)", ["count"], (t, args) => shiftLines(t, -args.atLeastOne(0))),
  csi("M", "delete lines (DL)", ["count"], (t, args) => shiftLines(t, args.atLeastOne(0))),
  csi("P", "delete characters (DCH)", ["count"], deleteCharacters),
];
