// Filing every small chunk under its session would dirty a page for each session in each commit. The inbox has no
// index, so a commit writes only a few pages at its end. Its rows are later filed in bulk, as one block a session.
import type { Block } from "../blocks.js";
import type { Statements } from "./statements.js";

const MAX_BYTES = 8 * 1024 * 1024;
const MAX_BYTES_A_SESSION = 32 * 1024;

export interface InboxRow {
  lastTime: number;
  data: Uint8Array;
}

export class Inbox {
  private readonly sessions = new Map<string, { ids: number[]; bytes: number }>();
  /** Of all rows since it was last emptied, blanked or not. */
  private bytes = 0;

  constructor(private readonly sql: Statements) {
    const select = "SELECT id, sessionId, bytes FROM inbox ORDER BY id";
    for (const { id, sessionId, bytes } of sql.each<{ id: number; sessionId: string | null; bytes: number }>(select)) {
      this.note(id, sessionId, bytes);
    }
  }

  get full(): boolean {
    return this.bytes > MAX_BYTES;
  }

  bytesOf(sessionId: string): number {
    return this.sessions.get(sessionId)?.bytes ?? 0;
  }

  /** False, with nothing added, if the session would have more than its share. */
  offer(sessionId: string, { to, bytes, data }: Block): boolean {
    if (this.bytesOf(sessionId) + bytes > MAX_BYTES_A_SESSION) return false;
    const inserted = this.sql.run("INSERT INTO inbox VALUES (NULL, ?, ?, ?, ?)", sessionId, to, bytes, data);
    this.note(Number(inserted.lastInsertRowid), sessionId, bytes);
    return true;
  }

  read(sessionId: string): InboxRow[] {
    const ids = this.sessions.get(sessionId)?.ids;
    const select = "SELECT lastTime, data FROM inbox WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id";
    return ids ? this.sql.all(select, JSON.stringify(ids)) : [];
  }

  /** Deleting the rows would make SQLite move their neighbours, and leave copies of those about: see pages.ts. */
  blank(sessionId: string): void {
    for (const id of this.sessions.get(sessionId)?.ids ?? []) {
      this.sql.run("UPDATE inbox SET sessionId = NULL, data = x'' WHERE id = ?", id);
    }
    this.sessions.delete(sessionId);
  }

  empty(): void {
    this.sql.run("DELETE FROM inbox");
    this.sessions.clear();
    this.bytes = 0;
  }

  private note(id: number, sessionId: string | null, bytes: number): void {
    this.bytes += bytes;
    if (sessionId === null) return;
    let rows = this.sessions.get(sessionId);
    if (!rows) this.sessions.set(sessionId, (rows = { ids: [], bytes: 0 }));
    rows.ids.push(id);
    rows.bytes += bytes;
  }
}
