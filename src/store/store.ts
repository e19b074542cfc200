/** A session's description, which the store keeps without looking inside. */
export interface SessionRecord {
  id: string;
  /** JSON. */
  definition: string;
  /** For a session from the configuration file, a digest of its entry there. */
  origin?: string;
  createdAt: number;
}

export interface ShareRecord {
  id: string;
  sessionId: string;
  /** SHA-256 of the token, in hex. */
  tokenHash: string;
  role: "view" | "type";
  history: boolean;
  label: string;
  createdAt: number;
  expiresAt?: number;
}

/** A piece of a session's journal. Every journal starts with a snapshot. Times are milliseconds since 1970. */
export interface Chunk {
  kind: "snapshot" | "events";
  /** When the snapshot was taken, or the first of the events happened. Never less than the chunk before's. */
  time: number;
  data: Uint8Array;
}

export interface JournalWrite {
  sessionId: string;
  chunks: Chunk[];
  /** Erases all that the journal held before these chunks. */
  replace?: boolean;
  /** The writer's fencing number, in a cluster. */
  fence?: number;
}

export interface JournalLimits {
  sessionBytes: number;
  totalBytes: number;
}

export interface JournalExtent {
  /** The times of the first and the last chunk. */
  from: number;
  to: number;
  bytes: number;
}

/** Everything that outlives a process. Journals are trimmed from the old end, at a snapshot; the last one always stays. */
export interface Store {
  /** Oldest first. */
  listSessions(): Promise<SessionRecord[]>;
  getSession(id: string): Promise<SessionRecord | undefined>;
  /** False, with nothing changed, if the id is taken. */
  addSession(record: SessionRecord): Promise<boolean>;
  /** False, with nothing changed, if there is no such session. */
  updateSession(record: SessionRecord): Promise<boolean>;
  /** Its shares and journal go with it. */
  deleteSession(id: string): Promise<void>;

  /** Oldest first. */
  listShares(sessionId: string): Promise<ShareRecord[]>;
  findShare(tokenHash: string): Promise<ShareRecord | undefined>;
  addShare(record: ShareRecord): Promise<void>;
  /** False if the session has no such share. */
  deleteShare(sessionId: string, id: string): Promise<boolean>;

  /**
   * Adds to several journals, each all or nothing, in the order of the calls. Resolves with the ids whose writes were
   * refused: the session is gone, or its fencing number is stale.
   */
  append(writes: JournalWrite[]): Promise<string[]>;
  /**
   * A journal's chunks in order, fetched a little at a time, up to the last that was there at the start. It begins at
   * the last snapshot taken at or before `time`, or else at the first. So 0 gives all, and Infinity the present state.
   * If trimming overtakes the reader, it goes on from the first snapshot that is left.
   */
  readJournal(sessionId: string, time: number): AsyncIterable<Chunk>;
  journalExtent(sessionId: string): Promise<JournalExtent | undefined>;

  /** Finishes the writes under way first. */
  close(): Promise<void>;
}

/** A store that cannot be opened or used, with a message that is fit to show as it is. */
export class StoreError extends Error {
  override readonly name = "StoreError";
  /** The store could not be reached, which says nothing against its data. */
  passing = false;
}
