// The store as the worker thread runs it: synchronous, a transaction a call.
import { join } from "node:path";
import type { Database } from "better-sqlite3";
import { splitIntoBlocks } from "../blocks.js";
import { DATABASE_FILE, LOCK_FILE } from "../data-folder.js";
import type { JournalLimits, SessionRecord, ShareRecord } from "../store.js";
import { type Cursor, Journals } from "./journals.js";
import { openDatabase, takeLock } from "./open.js";
import { Records } from "./records.js";
import { Statements } from "./statements.js";
import { Sweeper } from "./sweeper.js";

/** Writes as columns, which cross between threads far more cheaply than an object each. */
export interface Batch {
  sessionIds: string[];
  replace: Uint8Array;
  /** How much of `packed` is each write's. */
  lengths: Uint32Array;
  packed: Uint8Array;
}

export type Operations = Engine["operations"];

export class Engine {
  private readonly lock: Database;
  private readonly database: Database;
  private readonly sql: Statements;
  private readonly records: Records;
  private readonly sweeper: Sweeper;
  private loadedJournals: Journals | undefined;

  readonly operations = {
    listSessions: () => this.records.listSessions(),
    getSession: (id: string) => this.records.getSession(id),
    addSession: (record: SessionRecord) => this.addSession(record),
    updateSession: (record: SessionRecord) => this.records.updateSession(record),
    deleteSession: (id: string) => this.deleteSession(id),
    listShares: (sessionId: string) => this.records.listShares(sessionId),
    findShare: (tokenHash: string) => this.records.findShare(tokenHash),
    addShare: (record: ShareRecord) => this.records.addShare(record),
    deleteShare: (sessionId: string, id: string) => this.records.deleteShare(sessionId, id),
    append: (batch: Batch) => this.append(batch),
    firstPage: (sessionId: string, time: number) => this.journals.firstPage(sessionId, time),
    nextPage: (sessionId: string, cursor: Cursor) => this.journals.nextPage(sessionId, cursor),
    journalExtent: (sessionId: string) => this.journals.extent(sessionId),
    close: () => this.close(),
  };

  constructor(
    folder: string,
    private readonly limits: JournalLimits,
  ) {
    this.lock = takeLock(join(folder, LOCK_FILE), folder);
    this.database = openDatabase(join(folder, DATABASE_FILE));
    this.sql = new Statements(this.database);
    this.records = new Records(this.sql);
    this.sweeper = new Sweeper(this.database);
    // The last process may have died between an erasure and its sweep.
    this.sweeper.now();
  }

  private get journals(): Journals {
    return (this.loadedJournals ??= new Journals(this.sql, this.limits));
  }

  private transact<Result>(change: (journals: Journals) => Result): Result {
    try {
      return this.database.transaction(change).immediate(this.journals);
    } catch (error) {
      this.loadedJournals = undefined;
      // On a full disk, the room that the WAL takes may be all that is needed.
      this.sweeper.soon();
      throw error;
    }
  }

  private addSession(record: SessionRecord): boolean {
    return this.transact((journals) => {
      const added = this.records.addSession(record);
      if (added) journals.add(record.id);
      return added;
    });
  }

  private deleteSession(id: string): void {
    this.transact((journals) => {
      journals.remove(id);
      this.records.deleteSession(id);
    });
    this.sweeper.now();
  }

  private append({ sessionIds, replace, lengths, packed }: Batch): string[] {
    const refused: string[] = [];
    let erasedHistory = false;
    this.transact((journals) => {
      let offset = 0;
      sessionIds.forEach((sessionId, index) => {
        if (replace[index] && journals.erase(sessionId)) erasedHistory = true;
        const blocks = splitIntoBlocks(packed.subarray(offset, (offset += lengths[index])));
        if (!journals.append(sessionId, blocks)) refused.push(sessionId);
      });
      journals.tidy();
    });
    if (erasedHistory) this.sweeper.now();
    else if (replace.includes(1)) this.sweeper.soon();
    return refused;
  }

  private close(): void {
    this.sweeper.stop();
    this.database.close();
    this.lock.close();
  }
}
