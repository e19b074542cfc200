export const PREFIX = "amberline:";

const named = (kind: string) => (id: string) => `${PREFIX}${kind}:${id}`;

/** The store's keys. A "numbered record" is a number from `sequence`, a space, and the record as JSON. */
export const keys = {
  /** The format's version. */
  format: `${PREFIX}format`,
  /** A counter that orders records and journal entries. */
  sequence: `${PREFIX}sequence`,
  /** Hash: session id to numbered record. */
  sessions: `${PREFIX}sessions`,
  /** Hash: token's digest to a share's numbered record. */
  tokens: `${PREFIX}tokens`,
  /** Hash: a session's share ids to their tokens' digests. */
  shares: named("shares"),
  /** Stream of a session's blocks of packed chunks. */
  journal: named("journal"),
  /** List, an item for each of a session's snapshots: its entry id, its time, the bytes since the one before. */
  snapshots: named("snapshots"),
  /** Hash: session id to its journal's bytes, the bytes from its last snapshot on, and its last chunk's time. */
  extents: `${PREFIX}extents`,
  /** Sorted set of the sessions that have a second snapshot, by its time. */
  trimmable: `${PREFIX}trimmable`,
  /** The bytes of all journals. */
  totalBytes: `${PREFIX}total-bytes`,
  /** A recent write's answer, in case it is sent again. Expires. */
  receipt: named("receipt"),
  /** A counter that goes up at each takeover. The store only reads it, so it outlasts the session. */
  fence: named("fence"),
};
