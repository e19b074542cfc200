import type { HistoryInfo } from "../../protocol/api.js";
import type { ScreenDescription } from "../../screen/describe.js";
import { fetchJson } from "../net/api.js";
import type { SessionClient } from "../net/session-client.js";
import { pictureOf } from "../screen/described.js";
import type { Panel } from "../terminal/toolbar.js";
import type { Tube } from "../terminal/tube.js";
import { button, choice, type Option, tool } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { attempt } from "../ui/notices.js";
import { moment } from "../ui/words.js";
import { openExportDialog } from "./exports.js";

const PLAY_STEP_MS = 100;
const KEY_STEP_MS = 1000;
const SPEEDS = [1, 4, 16, 64].map((speed): Option => [speed, `${speed}×`]);
const KEY_DIRECTIONS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/** Scrubs and plays the past, for this viewer alone. */
export class Timeline implements Panel {
  private readonly slider = h("input", { type: "range", "aria-label": "Moment" });
  private readonly clock = h("span", { class: "clock" });
  private readonly speed = choice(SPEEDS, 1);
  private readonly playButton = tool("play", "Play", () => this.play());
  private readonly pauseButton = tool("pause", "Pause", () => this.pause());
  private readonly liveButton = button("Live", () => this.goLive());
  readonly element = h("section", { class: "timeline", "aria-label": "Timeline" });
  /** The moment to show, in milliseconds since 1970; none while the screen is live. */
  private wanted?: number;
  private span = { from: 0, to: 0 };
  private fetching = false;
  private playTimer?: number;

  constructor(
    private readonly client: SessionClient,
    private readonly tube: Tube,
  ) {
    const { slider, speed } = this;
    const exports = button("Export…", () => openExportDialog(client, () => attempt(this.opened)));
    speed.ariaLabel = "Speed";
    this.element.append(this.playButton, this.pauseButton, slider, this.clock, speed, this.liveButton, exports);
    slider.addEventListener("input", () => this.seek(this.span.from + slider.valueAsNumber));
    slider.addEventListener("pointerenter", () => this.wanted ?? attempt(() => this.measure()));
    slider.addEventListener("keydown", (event) => {
      if (!(event.key in KEY_DIRECTIONS)) return;
      event.preventDefault();
      this.seek((this.wanted ?? this.span.to) + KEY_DIRECTIONS[event.key] * KEY_STEP_MS);
    });
  }

  readonly opened = async (): Promise<void> => {
    this.goLive();
    await this.measure();
    this.slider.focus();
  };

  readonly closed = (): void => this.goLive();

  goLive(): void {
    this.pause();
    if (this.wanted !== undefined) this.tube.showPast();
    this.wanted = undefined;
    this.showPlace();
  }

  private async measure(): Promise<void> {
    const { from, to } = await fetchJson<HistoryInfo>(`${this.client.path}/history`);
    this.span = from && to ? { from: Date.parse(from), to: Date.parse(to) } : { from: 0, to: 0 };
    this.showPlace();
  }

  private showPlace(): void {
    const { slider, wanted, span } = this;
    slider.disabled = this.playButton.disabled = span.to === 0;
    slider.max = String(span.to - span.from);
    slider.value = String((wanted ?? span.to) - span.from);
    const now = span.to === 0 ? "No history is kept" : "Now";
    slider.ariaValueText = this.clock.textContent = wanted === undefined ? now : moment(wanted);
    this.liveButton.disabled = wanted === undefined;
  }

  private seek(time: number): void {
    this.wanted = Math.round(Math.max(this.span.from, Math.min(time, this.span.to)));
    this.showPlace();
    if (!this.fetching) attempt(() => this.fetchWanted());
  }

  /** One request at a time; the moments that were passed meanwhile are skipped. */
  private async fetchWanted(): Promise<void> {
    this.fetching = true;
    try {
      for (let shown; this.wanted !== undefined && this.wanted !== shown;) {
        shown = this.wanted;
        const screen = await fetchJson<ScreenDescription>(`${this.client.path}/screen?at=${shown}`);
        if (this.wanted !== undefined) this.tube.showPast(pictureOf(screen));
      }
    } catch (error) {
      // The old end may have been trimmed or cleared.
      await this.opened();
      throw error;
    } finally {
      this.fetching = false;
    }
  }

  private async play(): Promise<void> {
    await this.measure();
    this.seek(this.wanted ?? this.span.from);
    let last = performance.now();
    this.setPlayTimer(
      setInterval(() => {
        const [now, at] = [performance.now(), this.wanted ?? this.span.to];
        if (at >= this.span.to) this.goLive();
        else this.seek(at + (now - last) * Number(this.speed.value));
        last = now;
      }, PLAY_STEP_MS),
    );
  }

  private pause(): void {
    this.setPlayTimer(undefined);
  }

  private setPlayTimer(timer: number | undefined): void {
    clearInterval(this.playTimer);
    this.playTimer = timer;
    const [shown, hidden] = timer ? [this.pauseButton, this.playButton] : [this.playButton, this.pauseButton];
    shown.hidden = false;
    if (document.activeElement === hidden) shown.focus();
    hidden.hidden = true;
  }
}
