// Opens the data folder's lock and database, and refuses what is not ours to use.
import { existsSync, writeFileSync } from "node:fs";
import Sqlite, { type Database } from "better-sqlite3";
import { PRIVATE_FILE_MODE } from "../data-folder.js";
import { StoreError } from "../store.js";
import { PAGE_BYTES } from "./pages.js";
import { APPLICATION_ID, FORMAT_VERSION, MIGRATIONS } from "./schema.js";

const CACHE_KIB = 8 * 1024;
const CHECKPOINT_BYTES = 4 * 1024 * 1024;
const KEPT_WAL_BYTES = 2 * CHECKPOINT_BYTES;
/** Long enough for a server that has just been killed to be gone. */
const LOCK_WAIT_MS = 500;

/** SQLite would make it readable by all. It gives the WAL the mode of the database. */
function createPrivately(file: string): void {
  // Closing any descriptor of a file drops the process's locks on it, so one that exists is not opened.
  if (!existsSync(file)) writeFileSync(file, "", { flag: "a", mode: PRIVATE_FILE_MODE });
}

/**
 * Holds the system's lock on an empty database until that is closed or the process dies. The real database stays open
 * to other programs, for backups.
 */
export function takeLock(file: string, folder: string): Database {
  createPrivately(file);
  const lock = new Sqlite(file, { timeout: LOCK_WAIT_MS });
  try {
    return lock.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
  } catch (error) {
    lock.close();
    if (!hasCode(error, "SQLITE_BUSY")) throw error;
    throw new StoreError(`Another Amberline is using the data folder ${folder}. Stop it, or choose another folder.`);
  }
}

export function openDatabase(file: string): Database {
  createPrivately(file);
  const version = readVersion(file);
  const database = new Sqlite(file);
  try {
    if (version === 0) database.exec(`PRAGMA page_size = ${PAGE_BYTES}; PRAGMA auto_vacuum = INCREMENTAL`);
    database.exec(`
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = NORMAL;
      PRAGMA secure_delete = ON;
      PRAGMA temp_store = MEMORY;
      PRAGMA cache_size = -${CACHE_KIB};
      PRAGMA wal_autocheckpoint = ${CHECKPOINT_BYTES / PAGE_BYTES};
      PRAGMA journal_size_limit = ${KEPT_WAL_BYTES};
    `);
    if (version < FORMAT_VERSION) database.transaction(migrate)(database, version);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function migrate(database: Database, version: number): void {
  for (const migration of MIGRATIONS.slice(version)) database.exec(migration);
  database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${FORMAT_VERSION}`);
}

/** 0 for an empty database. */
function readVersion(file: string): number {
  // A writer would fold an existing WAL into the file on closing; a reader would leave a new one behind.
  const database = new Sqlite(file, { readonly: existsSync(`${file}-wal`) });
  const refusal = (reason: string): StoreError => new StoreError(`${file} ${reason}. It has been left untouched.`);
  try {
    if (!database.prepare("SELECT 1 FROM sqlite_schema").get()) return 0;
    if (database.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
      throw refusal("is another program's database");
    }
    const version = database.pragma("user_version", { simple: true }) as number;
    if (version <= FORMAT_VERSION) return version;
    throw refusal(`has format ${version}, from a newer Amberline; this one reads up to format ${FORMAT_VERSION}`);
  } catch (error) {
    throw hasCode(error, "SQLITE_NOTADB") ? refusal("is not a database") : error;
  } finally {
    database.close();
  }
}

function hasCode(error: unknown, code: string): boolean {
  return error instanceof Sqlite.SqliteError && error.code === code;
}
