// Line and block graphics as SVG paths on whole pixels. A font's own leave seams between cells at most sizes.
import type { CellSize } from "./fit.js";

/** Draws in a cell whose left edge is at `x`. */
type Shape = (x: number, cell: CellSize) => string;

const box = (left: number, top: number, right: number, bottom: number): string =>
  `M${left} ${top}H${right}V${bottom}H${left}z`;

/** The thickness of a line, and the left and top edges of the lines through the middle. */
function strokeOf({ width, height }: CellSize): [thickness: number, left: number, top: number] {
  const thickness = Math.max(1, Math.round(width / 7));
  return [thickness, (width - thickness) >> 1, (height - thickness) >> 1];
}

/** Lines from the middle to the edges named: up, down, left, right. */
function lines(edges: string): Shape {
  return (x, cell) => {
    const [thickness, left, top] = strokeOf(cell);
    const [from, to, bottom] = [x + left, x + left + thickness, top + thickness];
    return (
      box(from, edges.includes("u") ? 0 : top, to, edges.includes("d") ? cell.height : bottom) +
      box(edges.includes("l") ? x : from, top, edges.includes("r") ? x + cell.width : to, bottom)
    );
  };
}

/** A rounded corner from the top or bottom edge to the left or right one. */
function corner(down: boolean, right: boolean): Shape {
  return (x, cell) => {
    const [thickness, left, top] = strokeOf(cell);
    const [innerX, outerX] = right ? [x + left + thickness, x + left] : [x + left, x + left + thickness];
    const [innerY, outerY] = down ? [top + thickness, top] : [top, top + thickness];
    const [edgeX, edgeY] = [right ? x + cell.width : x, down ? cell.height : 0];
    const bend = innerY + (down ? left : -left);
    return `M${outerX} ${edgeY}V${bend}Q${outerX} ${outerY} ${edgeX} ${outerY}V${innerY}Q${innerX} ${innerY} ${innerX} ${bend}V${edgeY}z`;
  };
}

/** A block between edges given in parts of the cell. */
function block(left: number, top: number, right: number, bottom: number): Shape {
  const span = (from: number, to: number, size: number): number[] => {
    const start = Math.min(Math.round(from * size), size - 1);
    return [start, Math.max(Math.round(to * size), start + 1)];
  };
  return (x, { width, height }) => {
    const [[x0, x1], [y0, y1]] = [span(left, right, width), span(top, bottom, height)];
    return box(x + x0, y0, x + x1, y1);
  };
}

function together(...shapes: Shape[]): Shape {
  return (x, cell) => shapes.map((shape) => shape(x, cell)).join("");
}

/** Two columns of pixels, one for each bit, in reading order. */
function mosaic(bits: number, rows: number): Shape {
  const lit = Array.from({ length: rows * 2 }, (_, at) => at).filter((at) => bits & (1 << at));
  return together(
    ...lit.map((at) => block((at & 1) / 2, (at >> 1) / rows, ((at & 1) + 1) / 2, ((at >> 1) + 1) / rows)),
  );
}

/** A chequer with so many quarters lit. Its even number of squares each way lets it tile. */
function shade(quarters: number): Shape {
  const [across, down] = [4, 10];
  const squares = Array.from({ length: across * down }, (_, at) => [at % across, Math.floor(at / across)]);
  const lit = squares.filter(([col, row]) => [0, 2, 3, 1][(col & 1) + 2 * (row & 1)] < quarters);
  return together(...lit.map(([col, row]) => block(col / across, row / down, (col + 1) / across, (row + 1) / down)));
}

/** A horizontal line, from the top of the cell (0) to the bottom (1). */
function scanLine(depth: number): Shape {
  return (x, cell) => {
    const [thickness] = strokeOf(cell);
    const top = Math.round(depth * (cell.height - thickness));
    return box(x, top, x + cell.width, top + thickness);
  };
}

/** The half of the cell at one corner. */
function triangle(right: number, bottom: number): Shape {
  return (x, { width, height }) =>
    `M${x + right * width} ${bottom * height}H${x + (1 - right) * width}L${x + right * width} ${(1 - bottom) * height}z`;
}

function diagonal(rising: boolean): Shape {
  return (x, cell) => {
    const [thickness] = strokeOf(cell);
    const [top, bottom] = rising ? [x + cell.width, x] : [x, x + cell.width];
    return `M${top - thickness / 2} 0h${thickness}L${bottom + thickness / 2} ${cell.height}h${-thickness}z`;
  };
}

/** A small figure 1 and a slash, which the font lacks. */
const oneOver: Shape = (x, cell) => {
  const [{ width, height }, [thickness]] = [cell, strokeOf(cell)];
  const [stem, top, foot] = [x + Math.round(width / 4), Math.round(height * 0.18), Math.round(height * 0.48)];
  const serif = `M${stem} ${top}v${thickness * 1.5}L${x} ${top + thickness * 2}z`;
  const slash = `M${x + width - thickness} ${height * 0.25}h${thickness}L${stem + thickness} ${height * 0.8}H${stem}z`;
  return box(stem, top, stem + thickness, foot) + serif + slash;
};

const SHAPES = new Map<number, Shape>();

function define(characters: string, shapeAt: (index: number) => Shape): void {
  [...characters].forEach((character, index) => SHAPES.set(character.codePointAt(0) ?? 0, shapeAt(index)));
}

function range(first: number, count: number): string {
  return String.fromCodePoint(...Array.from({ length: count }, (_, index) => first + index));
}

const EDGES = "lr ud dr dl ur ul udr udl dlr ulr udlr l u r d".split(" ");
/** Braille's dots, as bits, in reading order. Terminals borrow its patterns for pixels, so they are drawn solid. */
const BRAILLE_DOTS = [0, 3, 1, 4, 2, 5, 6, 7];

define("─│┌┐└┘├┤┬┴┼╴╵╶╷", (n) => lines(EDGES[n]));
define("╯╰╮╭", (n) => corner(n > 1, n % 2 === 1));
define("╱╲╳", (n) => (n < 2 ? diagonal(n === 0) : together(diagonal(true), diagonal(false))));
define("◤◥◣◢", (n) => triangle(n & 1, n >> 1));
define("▘▝▀▖▌▞▛▗▚▐▜▄▙▟", (n) => mosaic(n + 1, 2));
define("▁▂▃▄▅▆▇█", (n) => block(0, (7 - n) / 8, 1, 1));
define("▏▎▍▌▋▊▉", (n) => block(0, 0, (n + 1) / 8, 1));
define("▕", () => block(7 / 8, 0, 1, 1));
define(`▔${range(0x1fb76, 6)}`, (n) => block(0, n / 8, 1, (n + 1) / 8));
define("⅟", () => oneOver);
define("░▒▓", (n) => shade(n + 1));
define("⎺⎻⎼⎽", (n) => scanLine([0, 0.25, 0.75, 1][n]));
// Unicode's sextants leave out the two patterns that are half blocks.
define(range(0x1fb00, 60), (n) => mosaic(n + 1 + Math.floor(n / 20), 3));
define(range(0x2800, 256), (n) =>
  mosaic(
    BRAILLE_DOTS.reduce((bits, dot, at) => bits | (((n >> dot) & 1) << at), 0),
    4,
  ),
);

export function isGraphic(code: number): boolean {
  return SHAPES.has(code);
}

/** One path for a run of graphic characters. */
export function graphicsPath(codes: number[], cell: CellSize): string {
  return codes.map((code, col) => SHAPES.get(code)?.(col * cell.width, cell)).join("");
}
