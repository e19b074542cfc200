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

export type Allocate = (bytes: number) => Buffer;

export interface TimedEvent {
  time: number;
  event: Event;
}

const [HOST_BYTES, JSON_EVENT] = [0, 1];
/** The form, the milliseconds since the chunk's time, and the length of what follows. */
export const EVENT_HEADER_BYTES = 1 + 4 + 4;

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

export function encodeEvents(events: readonly TimedEvent[], allocate: Allocate = Buffer.allocUnsafe): Chunk {
  const start = events[0].time;
  const payloads = events.map(({ event }) =>
    event.kind === "host" ? event.bytes : Buffer.from(JSON.stringify(event)),
  );
  const data = allocate(payloads.reduce((sum, payload) => sum + EVENT_HEADER_BYTES + payload.length, 0));
  let at = 0;
  for (const [index, { time, event }] of events.entries()) {
    at = data.writeUInt8(event.kind === "host" ? HOST_BYTES : JSON_EVENT, at);
    at = data.writeUInt32LE(Math.min(time - start, 0xffff_ffff), at);
    at = data.writeUInt32LE(payloads[index].length, at);
    data.set(payloads[index], at);
    at += payloads[index].length;
  }
  return { kind: "events", time: start, data };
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
