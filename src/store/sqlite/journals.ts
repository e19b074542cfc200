// A journal is its blocks, then its rows in the inbox.
import type { Block } from "../blocks.js";
import type { JournalExtent, JournalLimits } from "../store.js";
import { Inbox } from "./inbox.js";
import { paddingFor } from "./pages.js";
import type { Statements } from "./statements.js";

const READ_BYTES = 256 * 1024;

/** What appending must know of a journal, kept in memory. */
interface Journal {
  sessionId: string;
  bytes: number;
  /** The id of the last segment; 0 while the journal is empty. */
  segment: number;
}

interface Segment {
  id: number;
  sessionId: string;
  bytes: number;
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
  private readonly inbox: Inbox;

  constructor(
    private readonly sql: Statements,
    private readonly limits: JournalLimits,
  ) {
    this.inbox = new Inbox(sql);
    for (const { id } of sql.each<{ id: string }>("SELECT id FROM sessions")) this.add(id);
    for (const { id, sessionId, bytes } of sql.each<Segment>("SELECT id, sessionId, bytes FROM segments ORDER BY id")) {
      const journal = this.journals.get(sessionId);
      if (!journal) continue;
      journal.segment = id;
      this.count(journal, bytes);
    }
    for (const journal of this.journals.values()) this.count(journal, this.inbox.bytesOf(journal.sessionId));
  }

  add(sessionId: string): void {
    this.journals.set(sessionId, { sessionId, bytes: 0, segment: 0 });
  }

  remove(sessionId: string): void {
    this.erase(sessionId);
    this.journals.delete(sessionId);
  }

  /** Tells whether the journal held more than one block: history, and not just a state. */
  erase(sessionId: string): boolean {
    const journal = this.journals.get(sessionId);
    if (!journal) return false;
    const blocks = this.sql.run("DELETE FROM blocks WHERE sessionId = ?", sessionId).changes;
    const heldHistory = blocks > 1 || this.inbox.bytesOf(sessionId) > 0;
    this.sql.run("DELETE FROM segments WHERE sessionId = ?", sessionId);
    this.inbox.blank(sessionId);
    this.count(journal, -journal.bytes);
    journal.segment = 0;
    return heldHistory;
  }

  /** False if there is no such session. */
  append(sessionId: string, blocks: Block[]): boolean {
    const journal = this.journals.get(sessionId);
    if (!journal) return false;
    // Making room first lets the new blocks take the freed pages, which are then written once and not twice.
    this.trim(journal, this.limits.sessionBytes - blocks.reduce((sum, { bytes }) => sum + bytes, 0));
    for (const block of blocks) {
      if (block.startsWithSnapshot) this.startSegment(journal, block);
      else if (journal.segment === 0) continue;
      else if (!this.inbox.offer(sessionId, block)) this.fileInbox(journal, block);
      this.count(journal, block.bytes);
    }
    this.trim(journal, this.limits.sessionBytes);
    return true;
  }

  /** Brings the inbox and the total back within their limits. */
  tidy(): void {
    if (this.inbox.full) {
      for (const journal of this.journals.values()) this.copyInboxToBlock(journal);
      this.inbox.empty();
    }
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
    const last = journal && (this.inbox.read(sessionId).at(-1) ?? this.lastBlock(sessionId));
    return first && last && { from: first.startTime, to: last.lastTime, bytes: journal.bytes };
  }

  firstPage(sessionId: string, time: number): Page {
    const select = "SELECT id FROM segments WHERE sessionId = ? AND startTime <= ? ORDER BY id DESC LIMIT 1";
    return this.nextPage(sessionId, {
      nextBlock: this.sql.get<Segment>(select, sessionId, time)?.id ?? 0,
      lastBlock: this.lastBlock(sessionId)?.id ?? 0,
      tail: concatenate(this.inbox.read(sessionId).map(({ data }) => data)),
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

  private trim(journal: Journal, bytes: number): void {
    while (journal.bytes > bytes) {
      const oldest = this.firstSegment(journal.sessionId);
      if (!oldest || oldest.id === journal.segment) break;
      this.dropSegment(oldest);
    }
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

  /** Counts the block's padding, and gives that with its id. */
  private insertBlock(journal: Journal, lastTime: number, data: Uint8Array): { id: number; padding: number } {
    const padding = paddingFor(data.length);
    const insert = "INSERT INTO blocks VALUES (NULL, ?, ?, zeroblob(?), ?)";
    const { lastInsertRowid } = this.sql.run(insert, journal.sessionId, lastTime, padding, data);
    this.count(journal, padding);
    return { id: Number(lastInsertRowid), padding };
  }

  private startSegment(journal: Journal, { from, to, bytes, data }: Block): void {
    this.fileInbox(journal);
    this.sql.run("UPDATE segments SET endTime = ? WHERE id = ?", from, journal.segment);
    const { id, padding } = this.insertBlock(journal, to, data);
    this.sql.run("INSERT INTO segments VALUES (?, ?, ?, NULL, ?)", id, journal.sessionId, from, bytes + padding);
    journal.segment = id;
  }

  /** Drops a journal's first segment. */
  private dropSegment({ id, sessionId, bytes }: Segment): void {
    this.sql.run("DELETE FROM segments WHERE id = ?", id);
    this.sql.run("DELETE FROM blocks WHERE sessionId = ? AND id < ?", sessionId, this.firstSegment(sessionId)?.id);
    const journal = this.journals.get(sessionId);
    if (journal) this.count(journal, -bytes);
  }

  /** Writes the journal's rows in the inbox as one block, with `more` after them. */
  private copyInboxToBlock(journal: Journal, more?: Block): void {
    const rows = this.inbox.read(journal.sessionId);
    if (more) rows.push({ lastTime: more.to, data: more.data });
    if (rows.length === 0) return;
    const { padding } = this.insertBlock(
      journal,
      rows[rows.length - 1].lastTime,
      rows.length === 1 ? rows[0].data : concatenate(rows.map(({ data }) => data)),
    );
    const bytes = this.inbox.bytesOf(journal.sessionId) + (more?.bytes ?? 0) + padding;
    this.sql.run("UPDATE segments SET bytes = bytes + ? WHERE id = ?", bytes, journal.segment);
  }

  private fileInbox(journal: Journal, more?: Block): void {
    this.copyInboxToBlock(journal, more);
    this.inbox.blank(journal.sessionId);
  }
}
