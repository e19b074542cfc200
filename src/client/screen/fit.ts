/** A character cell, in whole device pixels so that text and lines are sharp. */
export interface CellSize {
  width: number;
  height: number;
}

// A cell's height in widths. The font is drawn for the tallest, which makes 80 by 24 a 4:3 tube.
const TALLEST_CELL = 2.5;
const SHORTEST_CELL = 2.2;
const WIDEST_STRETCHED_COLS = 48;

/** A screen of few columns fills the same tube with wider characters. */
export function stretchOf(cols: number): number {
  return cols <= WIDEST_STRETCHED_COLS ? 2 : 1;
}

/**
 * How much larger than life to lay out the screen, before scaling it back. On a dense display a cell is a fraction of a
 * CSS pixel, which some browsers round; enlarged, it is whole in both kinds of pixel.
 */
export function enlargementFor(pixelRatio: number): number {
  const whole = [1, 2, 4, 8].map((times) => times * pixelRatio).find(Number.isInteger);
  return pixelRatio >= 2 && whole ? whole : 1;
}

/** The largest cell with which a screen fits in a space. */
export function fitCell(rows: number, cols: number, spaceWidth: number, spaceHeight: number): CellSize {
  const tallest = Math.floor(spaceHeight / rows);
  const width = Math.max(1, Math.floor(Math.min(spaceWidth / cols / stretchOf(cols), tallest / SHORTEST_CELL)));
  return { width, height: Math.max(2, Math.min(tallest, Math.floor(width * TALLEST_CELL))) };
}
