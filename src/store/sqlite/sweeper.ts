import type { Database } from "better-sqlite3";
import { PAGE_BYTES } from "./pages.js";

const SWEEP_INTERVAL_MS = 1000;
/** Free pages up to this many are kept for reuse. */
const SPARE_PAGES = (4 * 1024 * 1024) / PAGE_BYTES;
const MAX_PAGES_FREED_A_SWEEP = (8 * 1024 * 1024) / PAGE_BYTES;

/**
 * Gets erased data out of the files. SQLite overwrites it with zeros, but in the WAL, beside the old copies; only a
 * checkpoint that empties the WAL finishes the job. That waits for the disk, so routine erasures share one.
 */
export class Sweeper {
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly database: Database) {}

  soon(): void {
    this.timer ??= setTimeout(() => this.now(), SWEEP_INTERVAL_MS);
  }

  now(): void {
    this.stop();
    const shrunk = succeeds(() => this.shrink());
    const emptied = succeeds(() => this.emptyWal());
    if (!shrunk || !emptied) this.soon();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** False if there is more to give back. */
  private shrink(): boolean {
    const excess = (this.database.pragma("freelist_count", { simple: true }) as number) - SPARE_PAGES;
    if (excess > 0) this.database.exec(`PRAGMA incremental_vacuum(${Math.min(excess, MAX_PAGES_FREED_A_SWEEP)})`);
    return excess <= MAX_PAGES_FREED_A_SWEEP;
  }

  /** False if another program is reading, such as a backup. Waiting for it would hold up the journals. */
  private emptyWal(): boolean {
    const patience = this.database.pragma("busy_timeout", { simple: true }) as number;
    this.database.pragma("busy_timeout = 0");
    try {
      return this.database.pragma("wal_checkpoint(TRUNCATE)", { simple: true }) === 0;
    } finally {
      this.database.pragma(`busy_timeout = ${patience}`);
    }
  }
}

/** The erasure itself is committed, so a failing disk is a reason to try again, and for writes to report. */
function succeeds(step: () => boolean): boolean {
  try {
    return step();
  } catch {
    return false;
  }
}
