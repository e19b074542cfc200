// Sending what is on a Heath or Colex screen back to the host.
import { CODE_MASK, REVERSE } from "../../screen/cell.js";
import type { Row } from "../../screen/row.js";
import { ESC } from "../core/command.js";
import { ASCII, type GlyphSet, withGlyphs } from "../core/glyphs.js";
import type { Machine } from "../core/machine.js";
import { statusLineShown } from "./status-line.js";

export const HEATH_GRAPHICS: GlyphSet = withGlyphs(ASCII, { "^": "●◥│─┼┐┘└┌±→▒÷↓▗▖▘▝▀▐◤┬┤┴├╳╱╲▔▁▏▕¶" });

const CHARACTERS = new Map(
  [ASCII, HEATH_GRAPHICS].flatMap((glyphs) => Array.from(glyphs, (glyph, byte) => [glyph, String.fromCharCode(byte)])),
);

/** The sequences that turn graphics and reverse video off and on. */
export type Shifts = Record<"graphics" | "reverse", [off: string, on: string]>;

export const HEATH_SHIFTS: Shifts = { graphics: [ESC + "G", ESC + "F"], reverse: [ESC + "q", ESC + "p"] };

/** The character that a host sends to make this cell. */
export function characterOf(cell: number): string {
  return CHARACTERS.get(cell & CODE_MASK) ?? " ";
}

/** Every cell of some rows, with the sequences that would draw them again. */
function withShifts(rows: Row[], shifts: Shifts): string {
  let [text, wasGraphic, wasReverse] = ["", false, false];
  for (const { cells } of rows) {
    for (const cell of cells) {
      const graphic = (cell & CODE_MASK) > 0x7f;
      const reverse = (cell & REVERSE) !== 0;
      if (graphic !== wasGraphic) text += shifts.graphics[Number(graphic)];
      if (reverse !== wasReverse) text += shifts.reverse[Number(reverse)];
      text += characterOf(cell);
      wasGraphic = graphic;
      wasReverse = reverse;
    }
  }
  return text;
}

export function mainRows(t: Machine): Row[] {
  return t.screen.rows.slice(0, t.lastRow + 1);
}

export function transmitPage(t: Machine, shifts: Shifts): void {
  t.readBack(() => withShifts(mainRows(t), shifts) + "\r");
}

/** Sends a bare CR while the line is off. */
export function transmitStatusLine(t: Machine, shifts: Shifts): void {
  t.readBack(() => withShifts(statusLineShown(t) ? [t.screen.rows[t.lastRow + 1]] : [], shifts) + "\r");
}
