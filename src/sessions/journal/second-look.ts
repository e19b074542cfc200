// When a session's device is switched, the host's recent output is read again by the new one.
import { bytesOf } from "../../devices/core/notation.js";
import type { Terminal } from "../../devices/core/terminal.js";
import type { Chunk, Store } from "../../store/store.js";
import { Breather } from "../breather.js";
import { applyEvent, decodeEvents, type Event } from "./events.js";
import { decodeSnapshot } from "./snapshot.js";

export const SECOND_LOOK_BYTES = 1024 * 1024;

/** Output that would put an earlier screen's text on any terminal. */
function textOf(terminal: Terminal): Event {
  const { lines, cursor, cols } = terminal.screen();
  const shown = lines.slice(0, Math.max(lines.findLastIndex(Boolean), cursor.row) + 1);
  const text = [...terminal.scrollback(), ...shown].map((line) => line.slice(0, cols - 1).replace(/[^ -~]/gu, " "));
  return { kind: "host", bytes: bytesOf(text.join("\r\n")) };
}

/** The end of a journal, less what only the old device could make sense of. */
export async function recentEvents(store: Store, id: string): Promise<Event[]> {
  const chunks: Chunk[] = [];
  let bytes = 0;
  for await (const chunk of store.readJournal(id, 0)) {
    if (chunk.kind === "snapshot" && chunks.length > 0) continue;
    chunks.push(chunk);
    bytes += chunk.data.length;
    while (bytes - chunks[0].data.length >= SECOND_LOOK_BYTES) bytes -= chunks.splice(0, 1)[0].data.length;
  }
  return chunks.flatMap((chunk) => {
    if (chunk.kind === "snapshot") return [textOf(decodeSnapshot(chunk.data))];
    return [...decodeEvents(chunk)]
      .map(({ event }) => event)
      .filter(({ kind }) => kind !== "key" && kind !== "settings");
  });
}

export async function reread(terminal: Terminal, events: readonly Event[]): Promise<void> {
  const breather = new Breather();
  for (const event of events) {
    applyEvent(terminal, event);
    if (breather.due) await breather.rest();
  }
}
