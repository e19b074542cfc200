// In a flood of plain lines, most would be drawn only to scroll off within the same write. Those are copied straight to
// the scrollback, four bytes at a time, which leaves exactly the same screen and scrollback in a third of the time.
import { NORMAL_SIZE } from "../../screen/row.js";
import { SLOT_BYTES } from "../../screen/scrollback.js";
import type { Machine } from "./machine.js";

/** With less input than this at hand, it is not worth a look. */
export const PASS_THROUGH_BYTES = 1536;

const [CR, LF, SPACE, DEL] = [0x0d, 0x0a, 0x20, 0x7f];
const MAX_LINES = 2048;
/** Where each line starts, and then where the last one ends. */
const starts = new Int32Array(MAX_LINES + 1);

function atStartOfNewLine(t: Machine): boolean {
  const { cursor, row, textMap } = t;
  if (cursor.col !== 0 || cursor.row !== t.bottom || t.top !== 0 || t.wrapPending) return false;
  if (row.used !== 0 || row.size !== NORMAL_SIZE) return false;
  for (let byte = SPACE; byte < DEL; byte++) if (textMap[byte] !== byte) return false;
  return true;
}

/** Counts the lines that are printable ASCII, too short to wrap, and end in CR LF. */
function findLines(input: DataView, from: number, to: number, longest: number): number {
  let count = 0;
  starts[0] = from;
  // Stopping a line and a word early spares each step a check for the end.
  for (let at = from; count < MAX_LINES && at + longest + 8 <= to;) {
    const limit = at + longest;
    let strangers = 0;
    for (; at <= limit; at += 4) {
      const word = input.getInt32(at, true);
      // Sets the top bit of the first byte that is below 20 or above 7E hex, and of none before it.
      strangers = ((word - 0x20202020) | (word + 0x01010101) | word) & 0x80808080;
      if (strangers !== 0) break;
    }
    at += (31 - Math.clz32(strangers & -strangers)) >> 3;
    if (strangers === 0 || at > limit || input.getUint16(at) !== ((CR << 8) | LF)) break;
    starts[++count] = at += 2;
  }
  return count;
}

/** Returns where ordinary reading goes on: `from`, if nothing could pass. */
export function passThrough(t: Machine, bytes: Uint8Array, from: number, to: number): number {
  if (!atStartOfNewLine(t)) return from;
  const { screen, bottom } = t;
  const input = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const passing = findLines(input, from, to, Math.min(screen.cols, SLOT_BYTES) - 1) - bottom;
  if (passing <= 0) return from;

  for (let row = 0; row < bottom; row++) screen.scrollUp(0, bottom);
  for (let line = 0; line < passing; line++) screen.scrollback.addAscii(input, starts[line], starts[line + 1] - 2);
  // The lines that are left fill the screen, and bring the cursor back down.
  t.cursor.row = 0;
  return starts[passing];
}
