import type { SessionDefinition, SessionInfo } from "../protocol/api.js";
import { CLOSE, CLOSE_RESTARTING } from "../protocol/constants.js";
import type { Catalog } from "./catalog.js";
import type { Context } from "./context.js";
import type { Directory, SessionHandle } from "./handle.js";
import { Refusal } from "./refusal.js";
import { Session } from "./session.js";

/** How many sessions are read from the store at a time, at the start. */
const RESTORE_BATCH = 50;

/** The sessions of a server that stands alone: all of them run here. */
export class SingleNode implements Directory {
  private readonly sessions = new Map<string, Session>();
  /** For each id that is being made or deleted, the last of that work. */
  private readonly turns = new Map<string, Promise<unknown>>();
  private unborn = 0;
  private closed = false;

  constructor(
    private readonly catalog: Catalog,
    private readonly context: Context,
  ) {}

  async restore(): Promise<void> {
    await this.catalog.storeConfigured();
    const entries = await this.catalog.entries();
    for (let at = 0; at < entries.length; at += RESTORE_BATCH) {
      const batch = entries.slice(at, at + RESTORE_BATCH).map((entry) => Session.restore(entry, this.context));
      for (const session of await Promise.all(batch)) this.sessions.set(session.definition.id, session);
    }
  }

  async openLinks(): Promise<void> {
    await Promise.all([...this.sessions.values()].map((session) => session.openLinkOrWarn()));
  }

  held(): SessionInfo[] {
    return [...this.sessions.values()].map((session) => session.describe());
  }

  async list(): Promise<SessionInfo[]> {
    return this.held();
  }

  async find(id: string): Promise<SessionHandle | undefined> {
    return this.sessions.get(id);
  }

  create(definition: SessionDefinition): Promise<SessionInfo> {
    return this.inTurn(definition.id, async () => {
      const session = await this.add(definition);
      try {
        await session.station.line.open();
      } catch (error) {
        await this.remove(definition.id);
        throw error;
      }
      return session.describe();
    });
  }

  delete(id: string): Promise<void> {
    return this.inTurn(id, async () => {
      await this.catalog.checkDeletable(id);
      await this.remove(id);
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.turns.values());
    const sessions = [...this.sessions.values()];
    await Promise.all(sessions.map((session) => session.close(CLOSE_RESTARTING, "the server is stopping")));
  }

  private async add(definition: SessionDefinition): Promise<Session> {
    const count = this.sessions.size + this.unborn++;
    try {
      const session = await Session.restore(await this.catalog.add(definition, count), this.context);
      this.sessions.set(definition.id, session);
      return session;
    } finally {
      this.unborn--;
    }
  }

  private async remove(id: string): Promise<void> {
    const session = this.sessions.get(id);
    await this.context.store.deleteSession(id);
    this.sessions.delete(id);
    await session?.close(CLOSE.deleted, "the session was deleted", false);
  }

  /** One thing at a time happens to an id, so that the store always agrees with what runs. */
  private async inTurn<T>(id: string, work: () => Promise<T>): Promise<T> {
    if (this.closed) throw new Refusal("unavailable", "the server is stopping");
    const done = Promise.resolve(this.turns.get(id)).then(work);
    const turn: Promise<unknown> = done
      .catch(() => {})
      .then(() => this.turns.get(id) === turn && this.turns.delete(id));
    this.turns.set(id, turn);
    return done;
  }
}
