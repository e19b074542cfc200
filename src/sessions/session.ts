import type { KeyPress } from "../devices/core/key-names.js";
import type { Job, PastePacing, SessionDefinition, SessionInfo, ViewerInfo } from "../protocol/api.js";
import { CLOSE } from "../protocol/constants.js";
import { encodeWholeFrame } from "../protocol/frame-encoder.js";
import type { ViewerMessage } from "../protocol/messages.js";
import type { ScreenDescription } from "../screen/describe.js";
import { pictureOf } from "../screen/tracker.js";
import { type Entry, recordOf } from "./catalog.js";
import { changeTerminal } from "./change.js";
import type { Context } from "./context.js";
import { applyPatch, choosing, type SessionPatch } from "./definition.js";
import { type Glance, PUBLIC_PASS, type SessionHandle, type Viewer, type WaitRequest } from "./handle.js";
import { type Restoration, restoreTerminal } from "./journal/restore.js";
import { checkSent } from "./line.js";
import { messageOf, noSuchSession, Refusal } from "./refusal.js";
import { Station } from "./station.js";
import { typeableText } from "./typing/paste-text.js";
import { Room } from "./viewers/room.js";

/** A session that runs in this process. */
export class Session implements SessionHandle {
  readonly station: Station;
  readonly room: Room;
  private closed = false;
  /** Changes are made one at a time, and closing waits for them. */
  private changes: Promise<unknown> = Promise.resolve();

  /** Brings the terminal back as it was left. The link stays shut until `station.line.open()`. */
  static async restore(entry: Entry, context: Context, fence?: number): Promise<Session> {
    return new Session(entry, await restoreTerminal(context.store, entry.definition), context, fence);
  }

  private constructor(
    private entry: Entry,
    { terminal, journal, damage }: Restoration,
    private readonly context: Context,
    fence: number | undefined,
  ) {
    const onChange = (): void => this.room.announce();
    const onOutput = (): void => this.room.considerSuggesting();
    this.station = new Station(terminal, { definition: () => this.definition, fence, onChange, onOutput }, context);
    const oneKeyboard = (): boolean => this.definition.keyboard === "one";
    this.room = new Room(this.station, () => this.describe(), oneKeyboard);

    const { recorder } = this.station;
    if (damage) {
      context.log.error({ session: this.definition.id }, damage);
      recorder.suspend(damage);
    } else if (journal && this.definition.record) recorder.resume(journal.time, journal.bytes, journal.chunks);
    else recorder.snapshot();
    this.station.settle();
  }

  get definition(): SessionDefinition {
    return this.entry.definition;
  }

  /** For a session that nobody has just asked for: a port that is taken is logged, and tried until it is free. */
  async openLinkOrWarn(): Promise<void> {
    await this.station.line
      .open()
      .catch((error) => this.context.log.warn({ session: this.definition.id }, messageOf(error)));
  }

  describe(): SessionInfo {
    const { line, jobs, recent, recorder } = this.station;
    return {
      ...this.definition,
      link: { ...this.definition.link, ...line.status },
      configured: this.entry.origin !== undefined,
      viewers: this.room.presence.count,
      job: jobs.job && { ...jobs.job },
      suggestion: recent.suggestion,
      storeError: recorder.error,
      heldBy: this.context.nodeName,
    };
  }

  async info(suggest = false): Promise<SessionInfo> {
    if (suggest) this.room.suggest();
    return this.describe();
  }

  change(patch: SessionPatch): Promise<SessionInfo> {
    const changed = this.changes.then(() => this.changeTo(applyPatch(this.definition, patch)));
    this.changes = changed.catch(() => {});
    return changed;
  }

  async screen(): Promise<ScreenDescription> {
    return this.station.terminal.screen();
  }

  async scrollback(): Promise<string[]> {
    return this.station.terminal.scrollback();
  }

  async glance(since?: number): Promise<Glance | undefined> {
    const { revision, terminal } = this.station;
    return revision === since ? undefined : { revision, frame: encodeWholeFrame(pictureOf(terminal.memory)) };
  }

  async wait(request: WaitRequest, pass: string, signal: AbortSignal): Promise<ScreenDescription> {
    return this.station.waits.add(request, pass, signal);
  }

  async keys(keys: KeyPress[], pass: string): Promise<void> {
    const { station } = this;
    for (const { key } of keys) choosing(() => station.terminal.checkKey(key));
    this.room.presence.checkMayType(pass);
    station.jobs.checkNotTransferring();
    station.waits.markInput();
    station.type(keys);
  }

  async paste(text: string, pacing: PastePacing, pass: string): Promise<Job> {
    const { terminal, line, jobs, waits } = this.station;
    const typeable = typeableText(text, (character) => terminal.canType(character));
    this.room.presence.checkMayType(pass);
    if (!terminal.offLine) checkSent(line.readiness);
    waits.markInput();
    return jobs.paste(typeable, { ...this.definition.paste, ...pacing }, pass);
  }

  async sendFile(data: Uint8Array, blockSize: 128 | 1024, pass: string, signal: AbortSignal): Promise<Job> {
    this.room.presence.checkMayType(pass);
    return this.station.jobs.sendFile(data, blockSize, pass, signal);
  }

  async receiveFile(check: "crc" | "checksum", pass: string, signal: AbortSignal): Promise<Uint8Array> {
    this.room.presence.checkMayType(pass);
    return this.station.jobs.receiveFile(check, pass, signal);
  }

  async cancel(what: "paste" | "transfer", pass: string): Promise<void> {
    this.room.presence.checkMayType(pass);
    this.station.jobs.cancel(what);
  }

  async reset(): Promise<void> {
    this.station.apply({ kind: "reset" });
    this.station.settle();
  }

  async redial(): Promise<void> {
    this.station.line.link?.redial();
  }

  flush(): Promise<void> {
    return this.context.journal.flush();
  }

  async clearHistory(): Promise<void> {
    const { terminal, recent, waits, recorder } = this.station;
    terminal.memory.scrollback.clear();
    recent.clear();
    waits.startAfresh();
    recorder.startAfresh();
    await this.flush();
    if (recorder.error) throw new Refusal("unavailable", `the history is not cleared yet: ${recorder.error}`);
  }

  async viewers(): Promise<ViewerInfo[]> {
    return this.room.presence.list();
  }

  async revoke(pass: string): Promise<void> {
    const reason = "this link no longer opens the session";
    this.room.dismiss(CLOSE.unauthorized, reason, (guest) => guest.pass === pass);
    this.station.waits.refuse(new Refusal("unauthorized", reason), pass);
    this.station.jobs.fail("the link that started it was revoked", pass);
  }

  async receive(guestId: string, message: ViewerMessage): Promise<void> {
    this.room.receive(guestId, message);
  }

  async join(viewer: Viewer): Promise<void> {
    if (this.closed) throw new Refusal("unavailable", "the session has just closed");
    this.station.broadcast.seat(viewer);
    this.room.admit(viewer.guest);
  }

  leave(viewer: Viewer): void {
    this.station.broadcast.audience.remove(viewer);
    this.room.part(viewer.guest.id);
  }

  /** Lets go of the host and the viewers, and saves what is left unless told not to. */
  async close(code: number, reason: string, save = true): Promise<void> {
    const { line, intake, jobs, waits, recorder, broadcast } = this.station;
    this.closed = true;
    if (!save) recorder.suspend();
    jobs.fail(reason);
    if (save) await line.link?.finish?.();
    await Promise.all([line.close(), this.changes]);
    await line.close();
    intake.drain();
    broadcast.flush();
    waits.refuse(new Refusal(code === CLOSE.deleted ? "not_found" : "unavailable", reason));
    this.room.dismiss(code, reason, () => true);
    await recorder.close();
  }

  private async changeTo(after: SessionDefinition): Promise<SessionInfo> {
    const { station, room, context, entry } = this;
    const before = entry.definition;
    if (this.closed || !(await context.store.updateSession(recordOf({ ...entry, definition: after })))) {
      throw noSuchSession(after.id);
    }
    const link = station.line.link;
    try {
      await station.line.change(after.link);
    } catch (error) {
      await context.store.updateSession(recordOf(entry));
      throw error;
    }
    if (station.line.link !== link) station.jobs.fail("the link was changed");

    this.entry = { ...entry, definition: after };
    await changeTerminal(station, before, after, context);
    if (after.device !== before.device) {
      room.tellDevice();
      station.tellPanel();
    }
    if (after.keyboard !== before.keyboard) room.presence.freeKeyboard();
    if (!after.public) await this.revoke(PUBLIC_PASS);
    room.announce();
    return this.describe();
  }
}
