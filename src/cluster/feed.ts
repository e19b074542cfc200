import { CLOSE } from "../protocol/constants.js";
import { encodeWholeFrame } from "../protocol/frame-encoder.js";
import { type Guest, OWNER_PASS, PUBLIC_PASS } from "../sessions/handle.js";
import type { Session } from "../sessions/session.js";
import type { Addressees, Outlet } from "../sessions/viewers/audience.js";
import type { Store } from "../store/store.js";

export type FeedItem =
  | { kind: "frame"; frame: Uint8Array }
  /** The whole screen, for one node that has just come or has missed something. */
  | { kind: "whole"; frame: Uint8Array; for: string }
  | { kind: "notice"; type: string; text: string; to: Addressees }
  | { kind: "dismiss"; code: number; reason: string; to: Addressees };

/** Items are numbered, so that a gap shows. */
export type NumberedItem = [number, FeedItem];

/** With the holder's address in it, a former holder cannot be heard. */
export const feedChannel = (holder: string, id: string): string => `feed:${holder}:${id}`;

/** The holder's end of a session's output: each item goes out once, however many nodes and viewers are watching. */
export class Feed implements Outlet {
  /** The ids of each node's viewers. */
  private readonly nodes = new Map<string, Set<string>>();
  private itemsSent = 0;

  constructor(
    private readonly session: Session,
    private readonly store: Store,
    private readonly send: (item: NumberedItem, nodes: ReadonlyMap<string, unknown>) => void,
  ) {}

  frame(frame: Uint8Array): void {
    this.put({ kind: "frame", frame });
  }

  notice(type: string, text: string, to: Addressees): void {
    if (to.only?.length !== 0) this.put({ kind: "notice", type, text, to });
  }

  dismiss(code: number, reason: string, to: Addressees): void {
    if (to.only?.length !== 0) this.put({ kind: "dismiss", code, reason, to });
  }

  /** Starts a node off, or starts it again: it gets the whole screen, and its viewers are from now on exactly these. */
  async attach(node: string, guests: Guest[]): Promise<void> {
    const { broadcast } = this.session.station;
    const ids = new Set(guests.map(({ id }) => id));
    for (const id of this.nodes.get(node) ?? []) if (!ids.has(id)) this.session.room.part(id);
    broadcast.flush();
    broadcast.relay = this;
    this.nodes.set(node, ids);
    this.put({ kind: "whole", frame: encodeWholeFrame(broadcast.picture()), for: node });
    for (const guest of guests) this.admit(node, guest);
    if (guests.length > 0) await this.expelRevoked(guests);
  }

  /** False if the node is not attached. */
  admit(node: string, guest: Guest): boolean {
    const ids = this.nodes.get(node)?.add(guest.id);
    if (!ids) return false;
    const { room, station } = this.session;
    if (!room.presence.has(guest.id)) {
      room.admit(guest);
    } else {
      room.tellDevice([guest.id]);
      station.tellPanel([guest.id]);
      room.announce();
    }
    return true;
  }

  part(node: string, guestId: string): void {
    this.nodes.get(node)?.delete(guestId);
    this.session.room.part(guestId);
  }

  detach(node: string): void {
    for (const id of this.nodes.get(node) ?? []) this.session.room.part(id);
    this.nodes.delete(node);
    if (this.nodes.size === 0) this.session.station.broadcast.relay = undefined;
  }

  /** A link may have been revoked while its viewer's node was out of touch. */
  private async expelRevoked(guests: Guest[]): Promise<void> {
    const shares = await this.store.listShares(this.session.definition.id);
    const good = new Set([OWNER_PASS, ...shares.map(({ id }) => id)]);
    if (this.session.definition.public) good.add(PUBLIC_PASS);
    const revoked = new Set(guests.map(({ pass }) => pass).filter((pass) => !good.has(pass)));
    this.session.room.dismiss(CLOSE.unauthorized, "this link no longer opens the session", ({ pass }) =>
      revoked.has(pass),
    );
  }

  private put(item: FeedItem): void {
    this.send([++this.itemsSent, item], this.nodes);
  }
}
