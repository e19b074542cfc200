// An attribute takes a cell, and governs all that follows it on the screen up to the next one.
import { BLANK, BLINK, CODE_MASK, DEVICE_BITS, LOOKS_MASK, REVERSE, UNDERLINE } from "../../screen/cell.js";
import { STATUS_ROW, type Tvi925 } from "./state.js";

const [ATTRIBUTE, INVISIBLE] = DEVICE_BITS;
/** Dim is not here: it belongs to each character. */
const FIELD_MASK = INVISIBLE | BLINK | REVERSE | UNDERLINE;

/** The cell that `ESC G` writes, by the low four bits of its argument. It is drawn as a plain blank. */
export function attributeCell(bits: number): number {
  const looks = (bits & 2 ? BLINK : 0) | (bits & 4 ? REVERSE : 0) | (bits & 8 ? UNDERLINE : 0);
  return BLANK | ATTRIBUTE | looks | (bits & 1 ? INVISIBLE : 0);
}

export function present(t: Tvi925, stored: Uint32Array, shown: Uint32Array, carry: number): number {
  let field = stored === t.screen.rows[STATUS_ROW].cells ? 0 : carry;
  for (let col = 0; col < stored.length; col++) {
    const cell = stored[col];
    if (cell & ATTRIBUTE) {
      field = cell & FIELD_MASK;
      shown[col] = BLANK;
    } else {
      shown[col] = (field & INVISIBLE ? (cell & ~CODE_MASK) | BLANK : cell) | (field & LOOKS_MASK);
    }
  }
  return field;
}
