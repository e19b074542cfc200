/** "AMBR", which tells our database from another program's. */
export const APPLICATION_ID = 0x414d4252;

/** Each takes the format from the version before to the next. Add to the end, with a fixture; never edit one. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE sessions (
    id TEXT PRIMARY KEY,
    definition TEXT NOT NULL,
    origin TEXT,
    createdAt REAL NOT NULL
  ) STRICT;

  CREATE TABLE shares (
    id TEXT NOT NULL,
    sessionId TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
    tokenHash TEXT NOT NULL UNIQUE,
    role TEXT NOT NULL,
    history INTEGER NOT NULL,
    label TEXT NOT NULL,
    createdAt REAL NOT NULL,
    expiresAt REAL,
    PRIMARY KEY (sessionId, id)
  ) STRICT;

  -- Packed chunks. Ids are never used again, so a reader cannot mistake a new block for an erased one.
  CREATE TABLE blocks (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    sessionId TEXT NOT NULL,
    lastTime REAL NOT NULL,
    padding BLOB NOT NULL,
    data BLOB NOT NULL
  ) STRICT;
  CREATE INDEX blocksBySession ON blocks (sessionId);

  -- A snapshot and the blocks up to the next one: the unit of trimming. Its id is its first block's.
  CREATE TABLE segments (
    id INTEGER PRIMARY KEY,
    sessionId TEXT NOT NULL,
    startTime REAL NOT NULL,
    endTime REAL,
    bytes INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX segmentsBySession ON segments (sessionId);
  CREATE INDEX segmentsByAge ON segments (endTime) WHERE endTime IS NOT NULL;

  -- The newest events of all sessions, which follow their blocks. A row without a session has been blanked.
  CREATE TABLE inbox (
    id INTEGER PRIMARY KEY,
    sessionId TEXT,
    lastTime REAL NOT NULL,
    bytes INTEGER NOT NULL,
    data BLOB NOT NULL
  ) STRICT;
  `,
];

export const FORMAT_VERSION = MIGRATIONS.length;
