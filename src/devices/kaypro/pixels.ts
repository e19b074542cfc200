// The 160 by 100 graphics of the 1984 models. A cell holds 2 by 4 pixels, just as a Braille character does.
import { BLANK, CODE_MASK, LOOKS_MASK } from "../../screen/cell.js";
import type { Action } from "../core/command.js";
import type { GlyphSet } from "../core/glyphs.js";
import { type Kaypro, type Modes, showStatusLine, STATUS_ROW } from "./state.js";

const BRAILLE = 0x2800;
const ALL_DOTS = 0xff;
/** The Braille dot of each pixel of a cell, by row and column. */
const DOTS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];

/** By the dots that are lit. */
export const PIXEL_GLYPHS: GlyphSet = Uint32Array.from({ length: 256 }, (_, dots) => (dots ? BRAILLE + dots : BLANK));

/** Leaves alone a cell that holds text, as the Kaypro does. */
function plot(t: Kaypro, y: number, x: number, lit: boolean): void {
  const [rowNumber, col] = [y >> 2, x >> 1];
  if (rowNumber < 0 || rowNumber > STATUS_ROW || col < 0 || col >= t.screen.cols) return;
  const row = t.screen.rows[rowNumber];
  const cell = row.cells[col];
  const dots = (cell & CODE_MASK) === BLANK ? 0 : (cell & CODE_MASK) - BRAILLE;
  if (dots < 0 || dots > ALL_DOTS) return;
  const dot = DOTS[y & 3][x & 1];
  row.set(col, PIXEL_GLYPHS[lit ? dots | dot : dots & ~dot] | (cell & LOOKS_MASK));
  if (lit && rowNumber === STATUS_ROW) showStatusLine(t);
}

/** A pixel is a line that ends where it starts. */
function drawLine(t: Kaypro, [y, x, endY = y, endX = x]: number[], lit: boolean): void {
  const steps = Math.max(Math.abs(endY - y), Math.abs(endX - x));
  for (let step = 0; step <= steps; step++) {
    const along = step && step / steps;
    plot(t, Math.round(y + (endY - y) * along), Math.round(x + (endX - x) * along), lit);
  }
}

/** Coordinates need bit 7, which all else drops, so they are read by a table of their own. */
export function startDrawing(needs: number, lit: boolean): Action<Modes> {
  return (t) => {
    t.modes.drawing = { lit, needs, coordinates: [] };
    t.useTable("coordinates");
  };
}

export const takeCoordinate: Action<Modes> = (t, args) => {
  const { lit, needs, coordinates } = t.modes.drawing;
  if (coordinates.push(args.at(0) - 0x20) < needs) return;
  drawLine(t, coordinates, lit);
  t.useTable("normal");
};
