// What can happen to a terminal, and how a run of it is stored. docs/storage.md gives the format.
import type { KeyPress } from "../../devices/core/key-names.js";
import type { Settings } from "../../devices/core/read-settings.js";
import type { Terminal } from "../../devices/core/terminal.js";
import type { Chunk } from "../../store/store.js";

export type Event =
  | { kind: "host"; bytes: Uint8Array }
  | { kind: "key"; press: KeyPress }
  | { kind: "settings"; settings: Settings }
  | { kind: "reset" }
  | { kind: "deviceClear" };

export interface TimedEvent {
  time: number;
  event: Event;
}

const [HOST_BYTES, JSON_EVENT] = [0, 1];
/** The form, the milliseconds since the chunk's time, and the length of what follows. */
const EVENT_HEADER_BYTES = 1 + 4 + 4;
const CHUNK_BYTES = 120 * 1024;
/** Room for a full chunk and the event that fills it; and for a tenth of a second at 19,200 baud. */
const [FULL_CAPACITY, SMALL_CAPACITY] = [128 * 1024, 256];

/** Returns whether the terminal may have changed. */
export function applyEvent(terminal: Terminal, event: Event): boolean {
  if (event.kind === "key") return terminal.press(event.press);
  if (event.kind === "host") terminal.write(event.bytes);
  else if (event.kind === "settings") terminal.configure(event.settings);
  else if (event.kind === "reset") terminal.reset();
  else if (event.kind === "deviceClear") terminal.clearDevice();
  else throw new Error("the journal holds an event of an unknown kind");
  return true;
}

/** Encodes events as they happen, so that no object or socket buffer has to live until the next write to the store. */
export class EventWriter {
  private data: Buffer;
  private length = 0;

  constructor(
    private readonly startTime: number,
    inFlood: boolean,
  ) {
    this.data = Buffer.allocUnsafe(inFlood ? FULL_CAPACITY : SMALL_CAPACITY);
  }

  /** Returns how many bytes the event took. */
  add(time: number, event: Event): number {
    const payload = event.kind === "host" ? event.bytes : Buffer.from(JSON.stringify(event));
    const size = EVENT_HEADER_BYTES + payload.length;
    if (this.length + size > this.data.length) this.grow(this.length + size);
    const { data, length } = this;
    data[length] = event.kind === "host" ? HOST_BYTES : JSON_EVENT;
    data.writeUInt32LE(Math.min(time - this.startTime, 0xffff_ffff), length + 1);
    data.writeUInt32LE(payload.length, length + 5);
    data.set(payload, length + EVENT_HEADER_BYTES);
    this.length += size;
    return size;
  }

  /** The next event should start another chunk, which is cheaper than growing this one. */
  get full(): boolean {
    return this.length > CHUNK_BYTES;
  }

  chunk(): Chunk {
    return { kind: "events", time: this.startTime, data: this.data.subarray(0, this.length) };
  }

  private grow(needed: number): void {
    const larger = Buffer.allocUnsafe(Math.max(needed, Math.min(4 * needed, FULL_CAPACITY)));
    this.data.copy(larger, 0, 0, this.length);
    this.data = larger;
  }
}

export function* decodeEvents(chunk: Chunk): Generator<TimedEvent> {
  const data = Buffer.from(chunk.data.buffer, chunk.data.byteOffset, chunk.data.length);
  for (let at = 0; at < data.length;) {
    const start = at + EVENT_HEADER_BYTES;
    const end = start <= data.length ? start + data.readUInt32LE(at + 5) : Infinity;
    if (end > data.length || data[at] > JSON_EVENT) throw new Error("the journal holds a damaged event");
    const bytes = data.subarray(start, end);
    const event: Event = data[at] === HOST_BYTES ? { kind: "host", bytes } : (JSON.parse(bytes.toString()) as Event);
    yield { time: chunk.time + data.readUInt32LE(at + 1), event };
    at = end;
  }
}
