import type { Picture } from "../../screen/picture.js";
import type { SessionClient } from "../net/session-client.js";
import { fitCell } from "../screen/fit.js";
import { ScreenView } from "../screen/view.js";
import { h } from "../ui/dom.js";
import { preferences } from "../ui/preferences.js";
import { lampPanel } from "./lamps.js";

/** The cabinet and its screen, as large as the window allows. It shows the live picture, or one from the past. */
export class Tube {
  readonly view = new ScreenView();
  readonly glass = h("div", { class: "glass", tabindex: -1 }, this.view.element);
  readonly stage = h("div", { class: "stage" });
  private readonly cabinet: HTMLElement;
  private past?: Picture;
  private fitted = "";
  private drawPending = false;

  constructor(private readonly client: SessionClient) {
    const nameplate = h("span", { class: "nameplate" });
    const chin = h("div", { class: "chin" }, nameplate, lampPanel(client));
    this.cabinet = this.stage.appendChild(h("div", { class: "cabinet" }, this.glass, chin));
    client.on("frame", () => this.past || this.drawSoon());
    client.on("device", ({ device }) => {
      nameplate.textContent = device.name;
      this.applyPreferences();
    });
    new ResizeObserver(() => this.draw(true)).observe(this.stage);
    this.followPixelRatio();
  }

  applyPreferences(): void {
    this.stage.dataset.phosphor = preferences.phosphor || this.client.latest.device?.device.phosphor;
    this.stage.classList.toggle("glow", preferences.glow);
  }

  /** Without a picture, returns to the live one. */
  showPast(picture?: Picture): void {
    this.past = picture;
    this.stage.classList.toggle("past", !!picture);
    this.drawSoon();
  }

  /** Moving the window to another display changes the pixels but not the layout. */
  private followPixelRatio(): void {
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", () => this.followPixelRatio(), { once: true });
    this.draw(true);
  }

  private drawSoon(): void {
    if (this.drawPending) return;
    this.drawPending = true;
    requestAnimationFrame(() => {
      this.drawPending = false;
      this.draw();
    });
  }

  private draw(refit = false): void {
    const picture = this.past ?? this.client.picture;
    if (picture.cols === 0) return;
    const size = `${picture.rows.length}x${picture.cols}`;
    if (refit || size !== this.fitted) this.fit(picture);
    this.fitted = size;
    this.view.draw(picture);
  }

  private fit(picture: Picture): void {
    const { stage, cabinet, view } = this;
    stage.classList.add("on");
    const [space, outer, inner] = [stage, cabinet, view.element].map((element) => element.getBoundingClientRect());
    const width = (space.width - outer.width + inner.width) * devicePixelRatio;
    const height = (space.height - outer.height + inner.height) * devicePixelRatio;
    view.resize(picture, fitCell(picture.rows.length, picture.cols, width, height), devicePixelRatio);
    // Centring can leave the screen between two pixels, which blurs it.
    cabinet.style.left = cabinet.style.top = "0";
    const { left, top } = view.element.getBoundingClientRect();
    cabinet.style.left = `${-((left * devicePixelRatio) % 1) / devicePixelRatio}px`;
    cabinet.style.top = `${-((top * devicePixelRatio) % 1) / devicePixelRatio}px`;
  }
}
