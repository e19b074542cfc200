import { BLANK, BLINK, CODE_MASK, LOOKS_MASK, looksOf, textOf } from "../../screen/cell.js";
import { type Row, ROW_SIZES } from "../../screen/row.js";
import { drawing, h } from "../ui/dom.js";
import type { CellSize } from "./fit.js";
import { graphicsPath, isGraphic } from "./graphics.js";

const LAST_LATIN = 0x17f;

/** A symbol is boxed in a cell of its own, so that one from a fallback font cannot push its row out of line. */
type Kind = "text" | "graphic" | "symbol";

function kindOf(cell: number): Kind {
  const code = cell & CODE_MASK;
  return code <= LAST_LATIN ? "text" : isGraphic(code) ? "graphic" : "symbol";
}

function runNode(cells: Uint32Array, kind: Kind, size: CellSize): Node | string {
  const looks = looksOf(cells[0]);
  if (kind === "text" && looks.length === 0) return textOf(cells);
  const span = h("span", { class: [kind, ...looks].join(" ") }, textOf(cells));
  // Everything blinks in step, whenever it was drawn.
  if (cells[0] & BLINK) span.style.animationDelay = `${-performance.now()}ms`;
  if (kind === "graphic") {
    const codes = Array.from(cells, (cell) => cell & CODE_MASK);
    span.style.setProperty("--cells", String(cells.length));
    span.append(drawing(cells.length * size.width, size.height, graphicsPath(codes, size)));
  }
  return span;
}

export function drawRow(element: HTMLElement, { cells, used, size }: Row, cellSize: CellSize): void {
  let end = used;
  while (end > 0 && cells[end - 1] === BLANK) end--;
  const nodes: (Node | string)[] = [];
  for (let from = 0, to = 1; from < end; from = to++) {
    const [kind, looks] = [kindOf(cells[from]), cells[from] & LOOKS_MASK];
    while (kind !== "symbol" && to < end && kindOf(cells[to]) === kind && (cells[to] & LOOKS_MASK) === looks) to++;
    nodes.push(runNode(cells.subarray(from, to), kind, cellSize));
  }
  element.className = `row ${ROW_SIZES[size]}`;
  // Without the break, an empty row would be left out of a copy.
  element.replaceChildren(...(end > 0 ? nodes : [h("br")]));
}
