import type { SessionDefinition, SessionInfo } from "../protocol/api.js";
import { CLOSE, CLOSE_RESTARTING } from "../protocol/constants.js";
import type { Catalog } from "./catalog.js";
import type { Context } from "./context.js";
import type { Directory, SessionHandle } from "./handle.js";
import { Session } from "./session.js";

/** How many sessions are read from the store at a time, at the start. */
const RESTORE_BATCH = 50;

/** The sessions of a server that stands alone: all of them run here. */
export class SingleNode implements Directory {
  private readonly sessions = new Map<string, Session>();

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

  async create(definition: SessionDefinition): Promise<SessionInfo> {
    const session = await Session.restore(await this.catalog.add(definition, this.sessions.size), this.context);
    this.sessions.set(definition.id, session);
    try {
      await session.station.line.open();
    } catch (error) {
      await this.delete(definition.id);
      throw error;
    }
    return session.describe();
  }

  async delete(id: string): Promise<void> {
    await this.catalog.checkDeletable(id);
    const session = this.sessions.get(id);
    await this.context.store.deleteSession(id);
    if (this.sessions.get(id) === session) this.sessions.delete(id);
    await session?.close(CLOSE.deleted, "the session was deleted", false);
  }

  async close(): Promise<void> {
    const sessions = [...this.sessions.values()];
    await Promise.all(sessions.map((session) => session.close(CLOSE_RESTARTING, "the server is stopping")));
  }
}
