import type { KeyPress } from "../../devices/core/key-names.js";
import type { SessionInfo } from "../../protocol/api.js";
import { CLOSE } from "../../protocol/constants.js";
import type { ViewerMessage } from "../../protocol/messages.js";
import { choosing } from "../definition.js";
import { describeDevice } from "../device-info.js";
import type { Guest } from "../handle.js";
import type { Station } from "../station.js";
import { summarize } from "../summary.js";
import { Presence } from "./presence.js";

/** While the owner watches, new output is checked this often for signs of the wrong terminal. */
const SUGGESTION_INTERVAL_MS = 1500;

/** The people at a session: what they are told, and what their messages do. The server has checked their roles. */
export class Room {
  readonly presence: Presence;
  private owners = 0;
  private suggestionTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly station: Station,
    private readonly describe: () => SessionInfo,
    oneKeyboard: () => boolean,
  ) {
    this.presence = new Presence(station.broadcast, oneKeyboard);
  }

  /** Call once the guest's audience has them, so that nothing falls between the welcome and the news. */
  admit(guest: Guest): void {
    const only = [guest.id];
    this.presence.add(guest);
    if (guest.role === "owner") this.owners++;
    this.station.broadcast.tell(
      { type: "hello", viewer: guest.id, role: guest.role, history: guest.history },
      { only },
    );
    this.tellDevice(only);
    this.tellSession(only);
    this.station.tellPanel(only);
    this.considerSuggesting();
  }

  part(guestId: string): void {
    if (!this.presence.has(guestId)) return;
    if (this.presence.find(guestId).role === "owner") this.owners--;
    this.presence.remove(guestId);
    this.station.monitor.set(guestId, false);
  }

  dismiss(code: number, reason: string, whom: (guest: Guest) => boolean): void {
    const only = this.presence
      .guests()
      .filter(whom)
      .map((guest) => guest.id);
    this.station.broadcast.dismiss(code, reason, { only });
    for (const id of only) this.part(id);
  }

  receive(guestId: string, message: ViewerMessage): void {
    const { presence, station } = this;
    if (message.type === "key") return this.press(guestId, message);
    presence.find(guestId);
    switch (message.type) {
      case "name":
        return presence.rename(guestId, message.name);
      case "askKeyboard":
        return presence.ask(guestId);
      case "releaseKeyboard":
        return presence.release(guestId);
      case "giveKeyboard":
        return presence.give(guestId, message.to);
      case "remove": {
        const removed = presence.find(message.viewer);
        return this.dismiss(CLOSE.removed, "the owner removed you", (guest) => guest === removed);
      }
      case "monitor":
        return station.monitor.set(guestId, message.on);
    }
  }

  private press(guestId: string, { key, shift, ctrl }: KeyPress): void {
    const { station } = this;
    if (key.length > 1) choosing(() => station.terminal.checkKey(key));
    station.jobs.checkNotTransferring();
    this.presence.typing(guestId);
    station.type([{ key, shift, ctrl }]);
  }

  tellDevice(only?: string[]): void {
    this.station.broadcast.tell({ type: "device", device: describeDevice(this.station.terminal.device) }, { only });
  }

  /** The session's description has changed. */
  announce(): void {
    this.station.broadcast.withNextFrame(this.tellSession);
    this.station.broadcast.soon();
  }

  considerSuggesting(): void {
    if (this.owners === 0) return;
    this.suggestionTimer ??= setTimeout(() => {
      this.suggestionTimer = undefined;
      this.suggest();
    }, SUGGESTION_INTERVAL_MS).unref();
  }

  suggest(): void {
    if (this.station.recent.examine(this.station.terminal)) this.announce();
  }

  private readonly tellSession = (only?: string[]): void => {
    const session = this.describe();
    this.station.broadcast.tell({ type: "session", session }, { only, owners: true });
    this.station.broadcast.tell({ type: "session", session: summarize(session) }, { only, owners: false });
  };
}
