import { BLANK, type Look, looksOf, REVERSE, textOf } from "./cell.js";
import { runsOf } from "./describe.js";
import type { Picture } from "./picture.js";
import { NORMAL_SIZE, type Row } from "./row.js";

const SGR: Record<Look, number> = { bold: 1, dim: 2, underline: 4, blink: 5, reverse: 7 };
const ROW_SIZE_SEQUENCES = ["\x1b#5", "\x1b#6", "\x1b#3", "\x1b#4"];

/** One row for a modern terminal, at most `width` cells, ending with attributes off. */
export function ansiRow({ cells, size }: Row, inverse: boolean, width = cells.length): string {
  let end = size === NORMAL_SIZE ? width : width >> 1;
  while (!inverse && end > 0 && cells[end - 1] === BLANK) end--;
  let text = "";
  for (const [from, to, looks] of runsOf(cells, end)) {
    const codes = looksOf(inverse ? looks ^ REVERSE : looks).map((look) => SGR[look]);
    text += codes.length > 0 ? `\x1b[${codes.join(";")}m${textOf(cells, from, to)}\x1b[m` : textOf(cells, from, to);
  }
  return text;
}

/** Draws a changing picture on a modern terminal, sending only the rows that differ from the last call's. */
export class AnsiPainter {
  private drawn: string[] = [];
  private drawnSizes: number[] = [];
  private drawnCursor = "";

  /** Anything beyond `maxRows` or `maxCols` is left out. */
  constructor(
    private readonly maxRows = Infinity,
    private readonly maxCols = Infinity,
  ) {}

  paint({ rows, cols, inverse, cursor }: Picture): string {
    const lines = rows.slice(0, this.maxRows).map((row) => ansiRow(row, inverse, Math.min(cols, this.maxCols)));
    let output = "";
    if (lines.length !== this.drawn.length) {
      output = "\x1b[m\x1b[2J";
      this.drawn = lines.map(() => "");
      this.drawnSizes = lines.map(() => NORMAL_SIZE);
    }
    for (const [index, line] of lines.entries()) {
      const { size } = rows[index];
      const resize = size === this.drawnSizes[index] ? "" : ROW_SIZE_SEQUENCES[size];
      if (resize || line !== this.drawn[index]) output += `\x1b[${index + 1}H\x1b[2K${resize}${line}`;
      this.drawnSizes[index] = size;
    }
    this.drawn = lines;

    const place = `\x1b[${cursor.row + 1};${cursor.col + 1}H\x1b[?25${cursor.visible ? "h" : "l"}`;
    if (output || place !== this.drawnCursor) output += place;
    this.drawnCursor = place;
    return output;
  }
}
