// Write Absolute puts a block anywhere on the screen, whatever the window and the protection.
import type { Arguments } from "../core/arguments.js";
import type { GlyphSet } from "../core/glyphs.js";
import { setAttribute } from "./fields.js";
import { GLYPHS } from "./glyphs.js";
import { COLS, type Exorterm, POSITION_OFFSET, ROWS, startReading } from "./state.js";

export const SCREEN_CELLS = ROWS * COLS;
const ESCAPE_BYTE = Uint8Array.of(0x1b);

/** The position at argument `first`, in cells from the top left corner; `SCREEN_CELLS` if it is off the screen. */
export function absolutePosition(args: Arguments, first: number): number {
  const row = args.at(first) - POSITION_OFFSET;
  const col = args.at(first + 1) - POSITION_OFFSET;
  return row >= 0 && row < ROWS && col >= 0 && col < COLS ? row * COLS + col : SCREEN_CELLS;
}

export function startWriteAbsolute(t: Exorterm, args: Arguments): void {
  t.modes.writeAt = absolutePosition(args, 0);
  t.modes.wroteAttribute = false;
  startReading(t, "writeAbsolute");
}

/** A block has no cursor-right command, so a character steps over the FAC before it instead of removing it. */
export function writeAbsoluteText(t: Exorterm, bytes: Uint8Array, from: number, to: number, glyphs: GlyphSet): void {
  const { modes } = t;
  let place = modes.wroteAttribute ? modes.writeAt + 1 : modes.writeAt;
  for (let at = from; at < to && place < SCREEN_CELLS;) {
    const row = t.screen.rows[Math.floor(place / COLS)];
    const { cells } = row;
    let col = place % COLS;
    const count = Math.min(to - at, COLS - col);
    for (const end = at + count; at < end;) cells[col++] = glyphs[bytes[at++]];
    row.touch(col);
    place += count;
  }
  modes.writeAt = Math.min(place, SCREEN_CELLS);
  modes.wroteAttribute = false;
}

export function writeAbsoluteEscape(t: Exorterm): void {
  writeAbsoluteText(t, ESCAPE_BYTE, 0, 1, GLYPHS.special);
}

export function writeAbsoluteAttribute({ modes, screen }: Exorterm, attribute: number, on: boolean): void {
  const at = modes.writeAt;
  if (at < SCREEN_CELLS) setAttribute(screen.rows[Math.floor(at / COLS)], at % COLS, attribute, on);
  modes.wroteAttribute = true;
}
