import type { DeviceInfo, SessionInfo } from "../../protocol/api.js";
import { applyFrame } from "../../protocol/frame-decoder.js";
import { Picture } from "../../screen/picture.js";
import { terminalUrl } from "../net/api.js";
import { type CellSize, stretchOf } from "../screen/fit.js";
import { ScreenView } from "../screen/view.js";
import { tool } from "../ui/controls.js";
import { h, setText } from "../ui/dom.js";
import { counted } from "../ui/words.js";

/** Thumbnails are drawn at this size, and scaled to their cards. */
const CELL: CellSize = { width: 8, height: 20 };

/** One session on the wall. */
export class Card {
  readonly element: HTMLElement;
  private readonly picture = new Picture();
  private readonly view = new ScreenView();
  private readonly frame = h("div", { class: "thumbnail", "aria-hidden": "true" }, this.view.element);
  private readonly glass = h("div", { class: "glass" }, this.frame);
  private readonly title = h("a");
  private readonly details = h("p", { class: "hint" });
  private readonly state = h("span", { class: "state" });
  private readonly advice = h("span", { class: "advice" });
  private readonly problem = h("p", { class: "problem" });
  private readonly editButton: HTMLElement;

  constructor(
    public session: SessionInfo,
    edit: (session: SessionInfo) => unknown,
  ) {
    this.title.href = terminalUrl(session.id);
    this.editButton = tool("edit", "Edit", () => edit(this.session));
    const link = h("p", { class: "link" }, this.state, " ", this.advice);
    const caption = h("div", { class: "caption" }, h("h2", {}, this.title), this.details, link, this.problem);
    this.element = h("li", { class: "card", "data-id": session.id }, this.glass, caption, this.editButton);
  }

  update(session: SessionInfo, device?: DeviceInfo): void {
    const { title, link, viewers, storeError } = (this.session = session);
    const details = [device?.name, viewers > 0 && counted(viewers, "viewer"), session.public && "public"];
    this.glass.dataset.phosphor = device?.phosphor;
    this.state.dataset.state = link.state;
    this.editButton.ariaLabel = `Edit ${title}`;
    setText(this.title, title);
    setText(this.details, details.filter(Boolean).join(" · "));
    setText(this.state, link.text);
    setText(this.advice, link.advice ?? "");
    setText(this.problem, storeError ? `Not being saved: ${storeError}` : "");
  }

  draw(frame: Uint8Array): void {
    applyFrame(this.picture, frame);
    this.view.resize(this.picture, CELL, 1);
    this.view.draw(this.picture);
    this.fit();
  }

  fit(): void {
    const { cols, rows } = this.picture;
    if (cols === 0) return;
    const across = this.frame.clientWidth / (cols * stretchOf(cols) * CELL.width);
    // Rows of whole pixels leave no seams in reverse video.
    const rowHeight = Math.floor((this.frame.clientHeight * devicePixelRatio) / rows.length) / devicePixelRatio;
    this.view.element.style.scale = `${across} ${rowHeight / CELL.height}`;
  }
}
