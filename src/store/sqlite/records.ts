// The tables of sessions and shares.
import type { SessionRecord, ShareRecord } from "../store.js";
import type { Statements } from "./statements.js";

type SessionRow = Omit<SessionRecord, "origin"> & { origin: string | null };
type ShareRow = Omit<ShareRecord, "history" | "expiresAt"> & { history: number; expiresAt: number | null };

function toSession({ origin, ...rest }: SessionRow): SessionRecord {
  return origin === null ? rest : { ...rest, origin };
}

function toShare({ history, expiresAt, ...rest }: ShareRow): ShareRecord {
  return { ...rest, history: history === 1, ...(expiresAt !== null && { expiresAt }) };
}

export class Records {
  constructor(private readonly sql: Statements) {}

  listSessions(): SessionRecord[] {
    return this.sql.all<SessionRow>("SELECT * FROM sessions ORDER BY createdAt, rowid").map(toSession);
  }

  getSession(id: string): SessionRecord | undefined {
    const row = this.sql.get<SessionRow>("SELECT * FROM sessions WHERE id = ?", id);
    return row && toSession(row);
  }

  addSession({ id, definition, origin, createdAt }: SessionRecord): boolean {
    const insert = "INSERT INTO sessions VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING";
    return this.sql.run(insert, id, definition, origin, createdAt).changes > 0;
  }

  updateSession({ id, definition, origin, createdAt }: SessionRecord): boolean {
    const update = "UPDATE sessions SET definition = ?, origin = ?, createdAt = ? WHERE id = ?";
    return this.sql.run(update, definition, origin, createdAt, id).changes > 0;
  }

  deleteSession(id: string): void {
    this.sql.run("DELETE FROM sessions WHERE id = ?", id);
  }

  listShares(sessionId: string): ShareRecord[] {
    const select = "SELECT * FROM shares WHERE sessionId = ? ORDER BY createdAt, rowid";
    return this.sql.all<ShareRow>(select, sessionId).map(toShare);
  }

  findShare(tokenHash: string): ShareRecord | undefined {
    const row = this.sql.get<ShareRow>("SELECT * FROM shares WHERE tokenHash = ?", tokenHash);
    return row && toShare(row);
  }

  addShare({ id, sessionId, tokenHash, role, history, label, createdAt, expiresAt }: ShareRecord): void {
    // A share made just as its session is deleted goes with it.
    const insert = "INSERT INTO shares SELECT ?, id, ?, ?, ?, ?, ?, ? FROM sessions WHERE id = ?";
    this.sql.run(insert, id, tokenHash, role, Number(history), label, createdAt, expiresAt, sessionId);
  }

  deleteShare(sessionId: string, id: string): boolean {
    return this.sql.run("DELETE FROM shares WHERE sessionId = ? AND id = ?", sessionId, id).changes > 0;
  }
}
