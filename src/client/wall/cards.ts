import type { DeviceInfo, SessionInfo } from "../../protocol/api.js";
import { MAX_WALL_THUMBNAILS } from "../../protocol/constants.js";
import { arrange, h } from "../ui/dom.js";
import { Card } from "./card.js";

/** Scrolling is left to settle before the server is told what is in view. */
const SETTLE_MS = 60;

/** The grid of sessions. Only the cards in view are kept live. */
export class Cards {
  readonly element = h("ul", { class: "cards" });
  private cards = new Map<string, Card>();
  private readonly inView = new Set<string>();
  private watchTimer?: number;
  private readonly observer = new IntersectionObserver((changes) => {
    for (const { target, isIntersecting } of changes) {
      this.inView[isIntersecting ? "add" : "delete"]((target as HTMLElement).dataset.id ?? "");
    }
    this.watchSoon();
  });

  constructor(
    private readonly watch: (ids: string[]) => void,
    private readonly edit: (session: SessionInfo) => unknown,
  ) {
    new ResizeObserver(() => this.inView.forEach((id) => this.cards.get(id)?.fit())).observe(this.element);
    document.addEventListener("visibilitychange", () => this.watchSoon());
  }

  show(sessions: SessionInfo[], devices: DeviceInfo[]): void {
    const old = this.cards;
    this.cards = new Map(sessions.map((session) => [session.id, old.get(session.id) ?? this.newCard(session)]));
    for (const [id, { element }] of old) {
      if (this.cards.has(id)) continue;
      this.observer.unobserve(element);
      this.inView.delete(id);
    }
    const models = new Map(devices.map((device) => [device.id, device]));
    for (const session of sessions) this.cards.get(session.id)?.update(session, models.get(session.device));
    const elements = [...this.cards.values()].map(({ element }) => element);
    arrange(this.element, elements);
  }

  /** Hides the cards that lack these words. */
  filter(words: string): void {
    for (const { element, session } of this.cards.values()) {
      const about = `${session.id} ${session.title} ${session.device}`;
      element.hidden = !about.toLowerCase().includes(words.toLowerCase());
    }
  }

  draw(id: string, frame: Uint8Array): void {
    this.cards.get(id)?.draw(frame);
  }

  watchSoon(): void {
    clearTimeout(this.watchTimer);
    const ids = (): string[] => (document.hidden ? [] : [...this.inView].slice(0, MAX_WALL_THUMBNAILS));
    this.watchTimer = setTimeout(() => this.watch(ids()), SETTLE_MS);
  }

  private newCard(session: SessionInfo): Card {
    const card = new Card(session, this.edit);
    this.observer.observe(card.element);
    return card;
  }
}
