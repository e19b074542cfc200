import type { Terminal } from "../../devices/core/terminal.js";
import type { Chunk, JournalWrite } from "../../store/store.js";
import type { Context } from "../context.js";
import { type Event, EventWriter } from "./events.js";
import type { JournalSource } from "./journal-writer.js";
import { encodeSnapshot } from "./snapshot.js";

// A restart reads the last snapshot and what follows it, so these bound its cost.
const SNAPSHOT_AFTER_BYTES = 256 * 1024;
const SNAPSHOT_AFTER_CHUNKS = 400;
/** In a flood, snapshots come by the clock, so that they do not cost as much as the parsing. */
const FLOOD_SNAPSHOT_MS = 100;
/** A journal is trimmed at snapshots, so it needs several within its cap. */
const SNAPSHOTS_PER_JOURNAL = 8;

/** A session with less than this unsaved is never paused for the store's sake. */
const BUSY_BYTES = 32 * 1024;

export interface Recorded {
  id: string;
  fence?: number;
  terminal(): Terminal;
  keepsHistory(): boolean;
  /** `error` or `backlogged` has changed. */
  onChange(): void;
}

/** Keeps one session's journal: a snapshot, the events since, a snapshot, and so on. */
export class Recorder implements JournalSource {
  /** Why the session is not being saved. */
  error: string | undefined;
  /** The store is behind, and this session's host should be paused. */
  backlogged = false;
  private suspended = false;
  private chunks: Chunk[] = [];
  private events: EventWriter | undefined;
  private snapshotOwed = false;
  private replacing = false;
  private replaceInFlight = false;
  private waitingBytes = 0;
  private bytesInFlight = 0;
  private lastTime = 0;
  private sinceSnapshot = { bytes: 0, chunks: 0, time: 0 };
  /** Keeps sessions that started together from all taking their snapshots together. */
  private readonly stagger = 0.5 + Math.random() / 2;

  constructor(
    private readonly session: Recorded,
    private readonly context: Context,
  ) {}

  /** Carries on from a journal that was restored. */
  resume(lastTime: number, bytes: number, chunks: number): void {
    this.lastTime = lastTime;
    this.sinceSnapshot = { bytes, chunks, time: lastTime };
  }

  /** Writes nothing more, until `startAfresh`. */
  suspend(reason?: string): void {
    this.suspended = true;
    this.error = reason;
  }

  /** Call just after the event has been applied. */
  record(event: Event): void {
    if (this.suspended) return;
    if (this.snapshotOwed || !this.session.keepsHistory()) return this.oweSnapshot();
    const time = this.now();
    const inFlood = this.events?.full ?? false;
    if (inFlood) this.closeEvents();
    const bytes = (this.events ??= new EventWriter(time, inFlood)).add(time, event);
    this.waitingBytes += bytes;
    this.sinceSnapshot.bytes += bytes;
    this.context.journal.add(this, bytes);
    this.backlogged = this.waitingBytes + this.bytesInFlight > BUSY_BYTES && this.context.journal.behind;
    if (this.snapshotDue(time)) this.snapshot();
  }

  /** Saves the whole state, as after a change that no event describes. */
  snapshot(): void {
    if (this.suspended) return;
    this.addSnapshot();
    this.context.journal.add(this);
  }

  /** Replaces the whole journal with the present state. */
  startAfresh(): void {
    this.suspended = false;
    this.replacing = true;
    this.chunks = [];
    this.events = undefined;
    this.snapshot();
  }

  /** Saves what is left. A last snapshot makes the next start quick. */
  async close(): Promise<void> {
    if (this.sinceSnapshot.chunks > SNAPSHOT_AFTER_CHUNKS / 20) this.snapshot();
    await this.context.journal.flush();
    this.suspend();
  }

  take(): JournalWrite | undefined {
    if (this.suspended) return undefined;
    if (this.snapshotOwed) this.addSnapshot();
    this.closeEvents();
    const { chunks, session } = this;
    if (chunks.length === 0) return undefined;
    const replace = this.replacing || !session.keepsHistory();
    this.bytesInFlight = this.waitingBytes;
    this.replaceInFlight = this.replacing;
    this.chunks = [];
    this.waitingBytes = 0;
    this.replacing = false;
    return { sessionId: session.id, fence: session.fence, replace, chunks };
  }

  settled(error?: string): void {
    const changed = this.backlogged || error !== this.error;
    this.bytesInFlight = 0;
    this.backlogged = false;
    this.error = error;
    if (error) {
      // Later events would not follow from what the store has, so the next write is the whole state instead.
      [this.chunks, this.events, this.waitingBytes] = [[], undefined, 0];
      this.replacing ||= this.replaceInFlight;
      this.oweSnapshot();
    }
    if (changed) this.session.onChange();
  }

  private oweSnapshot(): void {
    this.snapshotOwed = true;
    this.context.journal.add(this);
  }

  private snapshotDue(now: number): boolean {
    const { bytes, chunks, time } = this.sinceSnapshot;
    return (
      bytes > this.context.journalLimits.sessionBytes / SNAPSHOTS_PER_JOURNAL ||
      chunks > SNAPSHOT_AFTER_CHUNKS * this.stagger ||
      (bytes > SNAPSHOT_AFTER_BYTES * this.stagger && now - time > FLOOD_SNAPSHOT_MS)
    );
  }

  private addSnapshot(): void {
    this.closeEvents();
    const time = this.now();
    this.chunks.push({ kind: "snapshot", time, data: encodeSnapshot(this.session.terminal()) });
    this.sinceSnapshot = { bytes: 0, chunks: 0, time };
    this.snapshotOwed = false;
  }

  private closeEvents(): void {
    if (!this.events) return;
    this.chunks.push(this.events.chunk());
    this.events = undefined;
    this.sinceSnapshot.chunks++;
  }

  /** Never runs backward, whatever the system's clock does. */
  private now(): number {
    return (this.lastTime = Math.max(this.lastTime, Date.now()));
  }
}
