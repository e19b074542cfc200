// The blocks that the terminal sends.
import { CODE_MASK } from "../../screen/cell.js";
import type { Arguments } from "../core/arguments.js";
import { cursorAddress } from "../core/operations.js";
import { eachOpenField, END_OF_LINE_CELL, FAC, fieldAt, PROTECTED } from "./fields.js";
import { lineForm } from "./forms.js";
import { dataOf } from "./glyphs.js";
import { COLS, type Exorterm } from "./state.js";
import { absolutePosition, SCREEN_CELLS } from "./write-absolute.js";

export const [START_DATA, END_DATA, END_OF_DATA] = ["\xdd", "\xde", "\xf9"];
const [SET_PROTECT, RESET_PROTECT] = ["\xea", "\xeb"];

function sendBlock(t: Exorterm, read: (t: Exorterm) => string): void {
  t.readBack(() => lineForm(t, START_DATA + read(t) + END_DATA));
}

/** Some columns of a row. The FACs that start and end protection are sent as commands, and other FACs as spaces. */
function bracketed(cells: Uint32Array, from: number, to: number): string {
  let data = "";
  let protecting = false;
  for (let col = from; col < to; col++) {
    const cell = cells[col];
    const isFac = (cell & FAC) !== 0;
    if ((isFac || col === from) && ((fieldAt(cells, col) & PROTECTED) !== 0) !== protecting) {
      protecting = !protecting;
      data += protecting ? SET_PROTECT : RESET_PROTECT;
      if (isFac) continue;
    }
    data += dataOf(cell & CODE_MASK);
  }
  return protecting ? data + RESET_PROTECT : data;
}

/** The column after the last of a row's line: the window's edge, or an end-of-line FAC. */
function lineEnd({ modes }: Exorterm, cells: Uint32Array): number {
  const mark = cells.indexOf(END_OF_LINE_CELL, modes.left);
  return mark >= 0 && mark <= modes.right ? mark : modes.right + 1;
}

function openFields(t: Exorterm, cells: Uint32Array): string {
  let data = "";
  eachOpenField(cells, t.modes.left, lineEnd(t, cells), (from, to) => {
    data += bracketed(cells, from, to) + END_OF_DATA;
  });
  return data;
}

function readForm(t: Exorterm): string {
  const rows = t.screen.rows.slice(t.top, t.bottom + 1);
  return rows.map(({ cells }) => openFields(t, cells)).join("");
}

function readPage(t: Exorterm): string {
  const { cursor } = t;
  let data = "";
  for (let row = t.top; row <= cursor.row; row++) {
    const { cells } = t.screen.rows[row];
    const end = lineEnd(t, cells);
    const to = row === cursor.row ? Math.min(cursor.col + 1, end) : end;
    data += bracketed(cells, t.modes.left, to) + (to === end ? END_OF_DATA : "");
  }
  return data;
}

function readLine(t: Exorterm): string {
  const { cells } = t.row;
  return t.modes.display === "protect" ? openFields(t, cells) : bracketed(cells, t.modes.left, lineEnd(t, cells));
}

export function sendPage(t: Exorterm): void {
  if (t.modes.display !== "scroll") sendBlock(t, t.modes.display === "protect" ? readForm : readPage);
}

export function sendLine(t: Exorterm): void {
  if (t.modes.display !== "scroll") sendBlock(t, readLine);
}

export function readCursor(t: Exorterm): void {
  sendBlock(t, cursorAddress);
}

/** A range that runs backward or off the screen gives an empty block, so that the host is not left waiting. */
export function readAbsolute(t: Exorterm, args: Arguments): void {
  const [first, last] = [absolutePosition(args, 0), absolutePosition(args, 2)];
  sendBlock(t, () => {
    let data = "";
    for (let at = first; at <= last && last < SCREEN_CELLS; at += COLS - (at % COLS)) {
      const row = Math.floor(at / COLS);
      const to = Math.min(last + 1 - row * COLS, COLS);
      data += bracketed(t.screen.rows[row].cells, at % COLS, to) + (to === COLS ? END_OF_DATA : "");
    }
    return data;
  });
}
