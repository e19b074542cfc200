import type { Picture } from "../../screen/picture.js";
import { NORMAL_SIZE, type Row } from "../../screen/row.js";
import { arrange, h } from "../ui/dom.js";
import { type CellSize, enlargementFor, stretchOf } from "./fit.js";
import { drawRow } from "./row.js";

/** Draws a picture as text, one element a row. An element follows its row through a scroll. */
export class ScreenView {
  private readonly rows = h("div", { class: "rows" });
  private readonly cursor = h("div", { class: "cursor" });
  readonly element = h(
    "div",
    { class: "screen", translate: "no" },
    h("div", { class: "raster" }, this.rows, this.cursor),
  );
  private drawn = new WeakMap<Row, { element: HTMLElement; revision: number }>();
  private cell: CellSize = { width: 1, height: 1 };
  private geometry = "";

  /** Sets the size of the picture and its cells. `pixelRatio` is device pixels to a CSS pixel. */
  resize({ rows, cols }: Picture, cell: CellSize, pixelRatio: number): void {
    const enlarged = enlargementFor(pixelRatio);
    const properties = Object.entries({
      "--rows": rows.length,
      "--cols": cols,
      "--stretch": stretchOf(cols),
      "--enlarged": enlarged,
      "--cell-width": `${(cell.width * enlarged) / pixelRatio}px`,
      "--cell-height": `${(cell.height * enlarged) / pixelRatio}px`,
    });
    if (String(properties) === this.geometry) return;
    this.geometry = String(properties);
    for (const [name, value] of properties) this.element.style.setProperty(name, String(value));
    this.cell = cell;
    this.drawn = new WeakMap();
  }

  draw(picture: Picture): void {
    const elements = picture.rows.map((row, index) => this.elementOf(row, index));
    arrange(this.rows, elements);
    this.element.classList.toggle("inverse", picture.inverse);
    this.placeCursor(picture);
  }

  private elementOf(row: Row, index: number): HTMLElement {
    const drawn = this.drawn.get(row) ?? { element: h("div"), revision: -1 };
    if (drawn.revision === row.revision) return drawn.element;
    // Taking out a row that has scrolled round lets the others stay put, and keep their selection.
    if (this.rows.children[index] !== drawn.element) drawn.element.remove();
    drawRow(drawn.element, row, this.cell);
    this.drawn.set(row, { element: drawn.element, revision: row.revision });
    return drawn.element;
  }

  private placeCursor({ cursor, rows }: Picture): void {
    const cells = rows[cursor.row]?.size === NORMAL_SIZE ? 1 : 2;
    this.cursor.className = `cursor ${cursor.shape} ${cursor.blink}`;
    this.cursor.hidden = !cursor.visible;
    for (const [name, value] of Object.entries({ row: cursor.row, col: cursor.col, cells })) {
      this.cursor.style.setProperty(`--${name}`, String(value));
    }
  }

  /** Lights the cursor, so that it is never in the dark half of a blink while someone types. */
  restartBlink(): void {
    for (const animation of this.cursor.getAnimations()) animation.currentTime = 0;
  }
}
