import { CLOSE, CLOSE_RESTARTING } from "../protocol/constants.js";
import { applyFrame } from "../protocol/frame-decoder.js";
import type { ServerMessage, ViewerMessage } from "../protocol/messages.js";
import { Picture } from "../screen/picture.js";
import type { Counters } from "../sessions/context.js";
import type { Viewer } from "../sessions/handle.js";
import { Refusal } from "../sessions/refusal.js";
import { Audience } from "../sessions/viewers/audience.js";
import type { Bus } from "./bus.js";
import { Elsewhere } from "./calls.js";
import { feedChannel, type NumberedItem } from "./feed.js";
import type { Lease } from "./lease.js";
import type { Router } from "./router.js";

interface Member {
  viewer: Viewer;
  /** What a new holder must be told again: the viewer's name, and whether their monitor is open. */
  standing: Map<string, ViewerMessage>;
}

export interface GalleryParts {
  router: Router;
  bus: Bus;
  lease: Lease;
  counters: Counters;
}

/** This node's viewers of one session. It follows the session's feed, and moves with it from holder to holder. */
export class Gallery {
  /** The node that we are following. */
  holder: string | undefined;
  private readonly picture = new Picture();
  private readonly audience: Audience;
  private readonly members = new Map<string, Member>();
  /** Those who are waiting for the first screen. */
  private readonly expected = new Set<Viewer>();
  /** The last item taken; unset while we wait for a whole screen. */
  private lastItem: number | undefined;
  private attaching: Promise<void> | undefined;
  private ended = false;

  constructor(
    private readonly id: string,
    private readonly parts: GalleryParts,
    private readonly onEnded: () => void,
  ) {
    this.audience = new Audience(() => this.picture, parts.counters);
  }

  async join(viewer: Viewer): Promise<void> {
    this.expected.add(viewer);
    try {
      const holder = await this.attached();
      if (!this.expected.has(viewer)) return;
      this.members.set(viewer.guest.id, { viewer, standing: new Map() });
      this.audience.add(viewer);
      await this.parts.router.calls.call(holder, "admit", [this.id, viewer.guest]).catch(() => this.mend());
    } finally {
      this.expected.delete(viewer);
      this.endIfEmpty();
    }
  }

  leave(viewer: Viewer): void {
    this.expected.delete(viewer);
    this.audience.remove(viewer);
    if (this.members.delete(viewer.guest.id) && this.holder) this.tellOfParting(this.holder, viewer.guest.id);
    this.endIfEmpty();
  }

  async receive(guestId: string, message: ViewerMessage): Promise<void> {
    const standing = message.type === "name" || message.type === "monitor";
    if (standing) this.members.get(guestId)?.standing.set(message.type, message);
    if (this.holder)
      await this.parts.router.calls.call(this.holder, "invoke", [this.id, "receive", [guestId, message]]);
    else if (!standing) throw new Elsewhere();
  }

  take([number, item]: NumberedItem): void {
    const isOurs = item.kind === "whole" && item.for === this.parts.lease.address;
    if (!isOurs && this.lastItem !== undefined && number <= this.lastItem) return;
    if (!isOurs && this.lastItem !== number - 1) return this.mend();
    this.lastItem = number;
    if (item.kind === "frame" || (item.kind === "whole" && isOurs)) {
      applyFrame(this.picture, item.frame);
      this.audience.frame(item.frame);
    } else if (item.kind === "notice") {
      this.audience.notice(item.type, item.text, item.to);
    } else if (item.kind === "dismiss") {
      if (item.code === CLOSE_RESTARTING) return this.mend();
      this.audience.dismiss(item.code, item.reason, item.to);
      for (const id of item.to.only ?? []) this.members.delete(id);
      this.endIfEmpty();
    }
  }

  /** Something may have been missed, or the holder has gone: starts again from a whole screen. */
  mend(): void {
    this.lastItem = undefined;
    if (!this.attaching) this.attached().catch((error) => this.giveUp(error));
  }

  /** Tells the viewers why, and sends them away to try again. */
  giveUp(error: unknown): void {
    const { code, message } =
      error instanceof Refusal ? error : new Refusal("unavailable", "the session cannot be reached");
    const deleted = code === "not_found";
    this.audience.notice("error", JSON.stringify({ type: "error", code, message } satisfies ServerMessage), {});
    this.audience.dismiss(
      deleted ? CLOSE.deleted : CLOSE_RESTARTING,
      deleted ? "the session was deleted" : message,
      {},
    );
    this.members.clear();
    this.lastItem = undefined;
    this.endIfEmpty();
  }

  private async attached(): Promise<string> {
    while (!this.holder || this.lastItem === undefined || this.attaching) {
      if (this.ended) throw new Elsewhere();
      await (this.attaching ??= this.parts.router
        .persist(() => this.attach())
        .finally(() => (this.attaching = undefined)));
    }
    return this.holder;
  }

  private async attach(): Promise<void> {
    const { router, bus, lease } = this.parts;
    const holder = await router.holderOf(this.id);
    if (this.ended) return;
    if (holder !== this.holder) {
      this.unfollow();
      this.holder = holder;
      if (holder !== lease.address)
        await bus.subscribe<NumberedItem>(feedChannel(holder, this.id), (item) => this.take(item));
    }
    // Our successor may have attached by now, and an empty list would unseat its viewers.
    if (this.ended) return;
    const members = [...this.members.values()];
    await router.calls.call(holder, "attach", [this.id, members.map(({ viewer }) => viewer.guest)]).catch(() => {
      throw new Elsewhere();
    });
    if (this.lastItem === undefined) throw new Elsewhere();
    for (const { viewer, standing } of members) {
      for (const message of standing.values()) this.receive(viewer.guest.id, message).catch(() => {});
    }
  }

  /** Insists while the holder lives: a viewer whose leaving went unheard would stay in the list, and keep the keyboard. */
  private tellOfParting(holder: string, guestId: string): void {
    const { router, lease } = this.parts;
    const part = (): Promise<void> => router.calls.call(holder, "part", [this.id, guestId]);
    router.persist(part, () => lease.roll.live.includes(holder)).catch(() => {});
  }

  private unfollow(): void {
    if (this.holder) this.parts.bus.unsubscribe(feedChannel(this.holder, this.id));
    this.holder = this.lastItem = undefined;
  }

  private endIfEmpty(): void {
    if (this.ended || this.members.size > 0 || this.expected.size > 0) return;
    this.ended = true;
    if (this.holder && this.parts.lease.valid)
      this.parts.router.calls.call(this.holder, "detach", [this.id]).catch(() => {});
    this.unfollow();
    this.onEnded();
  }
}
