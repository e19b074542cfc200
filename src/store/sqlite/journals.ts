// A journal is its blocks, then its rows in the inbox.
//
// Filing every small chunk under its session would dirty a page for each session in each commit. The inbox has no
// index, so a commit writes only a few pages at its end. Its rows are later filed in bulk, as one block a session.
import type { Block } from "../blocks.js";
import type { JournalExtent, JournalLimits } from "../store.js";
import type { Statements } from "./statements.js";

const INBOX_MAX_BYTES = 4 * 1024 * 1024;
const INBOX_MAX_BYTES_A_SESSION = 32 * 1024;
const READ_BYTES = 256 * 1024;

/** What appending must know of a journal, kept in memory. */
interface Journal {
  sessionId: string;
  bytes: number;
  /** The id of the last segment; 0 while the journal is empty. */
  segment: number;
  inboxIds: number[];
  inboxBytes: number;
}

interface Segment {
  id: number;
  sessionId: string;
  bytes: number;
}

interface InboxRow {
  lastTime: number;
  data: Uint8Array;
}

/** Where a reader has got to. */
export interface Cursor {
  nextBlock: number;
  lastBlock: number;
  /** The session's part of the inbox when the reading began. */
  tail: Uint8Array;
}

export interface Page {
  packed: Uint8Array<ArrayBuffer>;
  next?: Cursor;
}

/** Unlike `Buffer.concat`, never gives a piece of a shared pool, all of which would be copied between threads. */
function concatenate(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Changes must be made in a transaction. If that is rolled back, this object is out of date: make another. */
export class Journals {
  private readonly journals = new Map<string, Journal>();
  private totalBytes = 0;
  private inboxBytes = 0;

  constructor(
    private readonly sql: Statements,
    private readonly limits: JournalLimits,
  ) {
    for (const { id } of sql.each<{ id: string }>("SELECT id FROM sessions")) this.add(id);
    for (const { id, sessionId, bytes } of sql.each<Segment>("SELECT id, sessionId, bytes FROM segments ORDER BY id")) {
      const journal = this.journals.get(sessionId);
      if (!journal) continue;
      journal.segment = id;
      this.count(journal, bytes);
    }
    for (const { id, sessionId, bytes } of sql.each<Segment>("SELECT id, sessionId, bytes FROM inbox ORDER BY id")) {
      const journal = this.journals.get(sessionId);
      if (!journal) continue;
      this.noteInInbox(journal, id, bytes);
      this.count(journal, bytes);
    }
  }

  add(sessionId: string): void {
    this.journals.set(sessionId, { sessionId, bytes: 0, segment: 0, inboxIds: [], inboxBytes: 0 });
  }

  remove(sessionId: string): void {
    this.erase(sessionId);
    this.journals.delete(sessionId);
  }

  /** Tells whether the journal held more than one block: history, and not just a state. */
  erase(sessionId: string): boolean {
    const journal = this.journals.get(sessionId);
    if (!journal) return false;
    const blocks = this.sql.run("DELETE FROM blocks WHERE sessionId = ?", sessionId).changes + journal.inboxIds.length;
    this.sql.run("DELETE FROM segments WHERE sessionId = ?", sessionId);
    this.dropFromInbox(journal);
    this.count(journal, -journal.bytes);
    journal.segment = 0;
    return blocks > 1;
  }

  /** False if there is no such session. */
  append(sessionId: string, blocks: Block[]): boolean {
    const journal = this.journals.get(sessionId);
    if (!journal) return false;
    for (const block of blocks) {
      if (block.startsWithSnapshot) this.startSegment(journal, block);
      else if (journal.segment === 0) continue;
      else if (journal.inboxBytes + block.bytes <= INBOX_MAX_BYTES_A_SESSION) this.addToInbox(journal, block);
      else this.fileInbox(journal, block);
      this.count(journal, block.bytes);
    }
    while (journal.bytes > this.limits.sessionBytes) {
      const oldest = this.firstSegment(sessionId);
      if (!oldest || oldest.id === journal.segment) break;
      this.dropSegment(oldest);
    }
    return true;
  }

  /** Brings the inbox and the total back within their limits. */
  tidy(): void {
    if (this.inboxBytes > INBOX_MAX_BYTES) this.fileWholeInbox();
    while (this.totalBytes > this.limits.totalBytes) {
      const select = "SELECT id, sessionId, bytes FROM segments WHERE endTime IS NOT NULL ORDER BY endTime, id LIMIT 1";
      const oldest = this.sql.get<Segment>(select);
      if (!oldest) break;
      // Should the clock have been set back, a journal must still lose its start and not its middle.
      this.dropSegment(this.firstSegment(oldest.sessionId) ?? oldest);
    }
  }

  extent(sessionId: string): JournalExtent | undefined {
    const journal = this.journals.get(sessionId);
    const first = this.firstSegment(sessionId);
    const last = journal && (this.readInbox(journal.inboxIds.slice(-1))[0] ?? this.lastBlock(sessionId));
    return first && last && { from: first.startTime, to: last.lastTime, bytes: journal.bytes };
  }

  firstPage(sessionId: string, time: number): Page {
    const select = "SELECT id FROM segments WHERE sessionId = ? AND startTime <= ? ORDER BY id DESC LIMIT 1";
    return this.nextPage(sessionId, {
      nextBlock: this.sql.get<Segment>(select, sessionId, time)?.id ?? 0,
      lastBlock: this.lastBlock(sessionId)?.id ?? 0,
      tail: concatenate(this.readInbox(this.journals.get(sessionId)?.inboxIds ?? []).map(({ data }) => data)),
    });
  }

  nextPage(sessionId: string, cursor: Cursor): Page {
    const select = "SELECT id, data FROM blocks WHERE sessionId = ? AND id BETWEEN ? AND ? ORDER BY id";
    const blocks = this.sql.each<{ id: number; data: Uint8Array }>(
      select,
      sessionId,
      cursor.nextBlock,
      cursor.lastBlock,
    );
    const parts: Uint8Array[] = [];
    let bytes = 0;
    for (const { id, data } of blocks) {
      parts.push(data);
      bytes += data.length;
      if (id === cursor.lastBlock) parts.push(cursor.tail);
      else if (bytes >= READ_BYTES) return { packed: concatenate(parts), next: { ...cursor, nextBlock: id + 1 } };
    }
    return { packed: concatenate(parts) };
  }

  private count(journal: Journal, bytes: number): void {
    journal.bytes += bytes;
    this.totalBytes += bytes;
  }

  private firstSegment(sessionId: string): (Segment & { startTime: number }) | undefined {
    return this.sql.get("SELECT * FROM segments WHERE sessionId = ? ORDER BY id LIMIT 1", sessionId);
  }

  private lastBlock(sessionId: string): { id: number; lastTime: number } | undefined {
    return this.sql.get("SELECT id, lastTime FROM blocks WHERE sessionId = ? ORDER BY id DESC LIMIT 1", sessionId);
  }

  private insertBlock({ sessionId }: Journal, lastTime: number, data: Uint8Array): number {
    return Number(this.sql.run("INSERT INTO blocks VALUES (NULL, ?, ?, ?)", sessionId, lastTime, data).lastInsertRowid);
  }

  private startSegment(journal: Journal, { from, to, bytes, data }: Block): void {
    this.fileInbox(journal);
    this.sql.run("UPDATE segments SET endTime = ? WHERE id = ?", from, journal.segment);
    journal.segment = this.insertBlock(journal, to, data);
    this.sql.run("INSERT INTO segments VALUES (?, ?, ?, NULL, ?)", journal.segment, journal.sessionId, from, bytes);
  }

  /** Drops a journal's first segment. */
  private dropSegment({ id, sessionId, bytes }: Segment): void {
    this.sql.run("DELETE FROM segments WHERE id = ?", id);
    this.sql.run("DELETE FROM blocks WHERE sessionId = ? AND id < ?", sessionId, this.firstSegment(sessionId)?.id);
    const journal = this.journals.get(sessionId);
    if (journal) this.count(journal, -bytes);
  }

  private addToInbox(journal: Journal, { to, bytes, data }: Block): void {
    const inserted = this.sql.run("INSERT INTO inbox VALUES (NULL, ?, ?, ?, ?)", journal.sessionId, to, bytes, data);
    this.noteInInbox(journal, Number(inserted.lastInsertRowid), bytes);
  }

  private noteInInbox(journal: Journal, id: number, bytes: number): void {
    journal.inboxIds.push(id);
    journal.inboxBytes += bytes;
    this.inboxBytes += bytes;
  }

  private readInbox(ids: number[]): InboxRow[] {
    const select = "SELECT lastTime, data FROM inbox WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id";
    return ids.length === 0 ? [] : this.sql.all(select, JSON.stringify(ids));
  }

  private dropFromInbox(journal: Journal): void {
    for (const id of journal.inboxIds) this.sql.run("DELETE FROM inbox WHERE id = ?", id);
    this.forgetInbox(journal);
  }

  private forgetInbox(journal: Journal): void {
    this.inboxBytes -= journal.inboxBytes;
    journal.inboxIds = [];
    journal.inboxBytes = 0;
  }

  /** Writes the journal's rows in the inbox as one block, with `more` after them. */
  private copyInboxToBlock(journal: Journal, more?: Block): void {
    const rows = this.readInbox(journal.inboxIds);
    if (more) rows.push({ lastTime: more.to, data: more.data });
    if (rows.length === 0) return;
    this.insertBlock(journal, rows[rows.length - 1].lastTime, concatenate(rows.map(({ data }) => data)));
    const bytes = journal.inboxBytes + (more?.bytes ?? 0);
    this.sql.run("UPDATE segments SET bytes = bytes + ? WHERE id = ?", bytes, journal.segment);
  }

  private fileInbox(journal: Journal, more?: Block): void {
    this.copyInboxToBlock(journal, more);
    this.dropFromInbox(journal);
  }

  private fileWholeInbox(): void {
    for (const journal of this.journals.values()) {
      this.copyInboxToBlock(journal);
      this.forgetInbox(journal);
    }
    this.sql.run("DELETE FROM inbox");
  }
}
