import { hexOf, spell } from "../../devices/core/notation.js";
import type { Terminal } from "../../devices/core/terminal.js";
import type { Token } from "../../devices/core/tracer.js";
import type { MonitorEntry } from "../../protocol/messages.js";
import type { Broadcast } from "./broadcast.js";

/** What passes beyond this between two frames is counted, not shown. */
export const MAX_MONITOR_ENTRIES = 500;
const MAX_ENTRY_BYTES = 96;

function entryOf(from: MonitorEntry["from"], { kind, bytes, meaning }: Token): MonitorEntry {
  const isAscii = bytes.every((byte) => byte >= 0x20 && byte < 0x7f);
  const spelled = kind === "text" && isAscii ? String.fromCharCode(...bytes) : spell(bytes);
  return { from, kind, hex: hexOf(bytes), spelled, meaning };
}

/** The line monitor. While nobody has it open, the terminal is not traced and nothing is kept. */
export class Monitor {
  private readonly watchers = new Set<string>();
  private entries: MonitorEntry[] = [];
  private skippedBytes = 0;

  constructor(
    private readonly terminal: () => Terminal,
    private readonly broadcast: Broadcast,
  ) {}

  set(viewerId: string, on: boolean): void {
    if (on) this.watchers.add(viewerId);
    else if (!this.watchers.delete(viewerId)) return;
    this.attach();
  }

  /** Call when the terminal has been replaced. */
  attach(): void {
    const tracing = this.watchers.size > 0 && !this.full;
    this.terminal().trace(tracing ? (token) => this.add("host", token) : undefined);
  }

  /** Call before the terminal reads the bytes. */
  heard(bytes: Uint8Array): void {
    if (!this.full) return;
    // Tracing is slow, and nobody could read a flood.
    this.terminal().trace();
    this.skip(bytes.length);
  }

  sent(bytes: Uint8Array): void {
    if (this.watchers.size === 0) return;
    for (let at = 0; at < bytes.length; at += MAX_ENTRY_BYTES) {
      this.add("terminal", { kind: "text", bytes: [...bytes.subarray(at, at + MAX_ENTRY_BYTES)] });
    }
    this.broadcast.withNextFrame(this.report);
  }

  get open(): boolean {
    return this.watchers.size > 0;
  }

  private get full(): boolean {
    return this.entries.length >= MAX_MONITOR_ENTRIES;
  }

  private add(from: MonitorEntry["from"], token: Token): void {
    if (this.full) return this.skip(token.bytes.length);
    this.entries.push(entryOf(from, token));
    this.broadcast.withNextFrame(this.report);
  }

  private skip(count: number): void {
    this.skippedBytes += count;
    this.broadcast.withNextFrame(this.report);
  }

  private readonly report = (): void => {
    const { entries, skippedBytes, full } = this;
    this.entries = [];
    this.skippedBytes = 0;
    if (full) this.attach();
    this.broadcast.tell({ type: "monitor", entries, skippedBytes }, { only: [...this.watchers] });
  };
}
