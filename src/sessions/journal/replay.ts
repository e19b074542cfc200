// Runs a journal again, through a terminal that is wired to nothing.
import type { Terminal } from "../../devices/core/terminal.js";
import type { Chunk, Store } from "../../store/store.js";
import { Breather } from "../breather.js";
import { applyEvent, decodeEvents } from "./events.js";
import { decodeSnapshot } from "./snapshot.js";

export interface Moment {
  time: number;
  /** A new one after each snapshot. */
  terminal: Terminal;
  /** The chunk that this moment is in. */
  chunk: Chunk;
}

export interface ReplayOptions {
  /** Starts at the last snapshot up to this time. */
  from: number;
  until?: number;
  scrollback?: number;
}

/** Yields the state after each snapshot and event. */
export async function* replay(store: Store, id: string, options: ReplayOptions): AsyncGenerator<Moment> {
  const { from, until = Infinity, scrollback } = options;
  const breather = new Breather();
  let terminal: Terminal | undefined;
  for await (const chunk of store.readJournal(id, from)) {
    if (chunk.time > until) return;
    if (chunk.kind === "snapshot") {
      terminal = decodeSnapshot(chunk.data, scrollback);
      yield { time: chunk.time, terminal, chunk };
      continue;
    }
    if (!terminal) throw new Error("the journal does not start with a snapshot");
    for (const { time, event } of decodeEvents(chunk)) {
      if (time > until) return;
      applyEvent(terminal, event);
      yield { time, terminal, chunk };
      if (breather.due) await breather.rest();
    }
  }
}

export interface Restored {
  terminal: Terminal;
  time: number;
  /** The size of the events since the snapshot. */
  bytes: number;
  chunks: number;
}

/** The terminal as it was at a time, if the journal reaches back to it. */
export async function stateAt(
  store: Store,
  id: string,
  time: number,
  scrollback?: number,
): Promise<Restored | undefined> {
  let last: Moment | undefined;
  let [bytes, chunks] = [0, 0];
  for await (const moment of replay(store, id, { from: time, until: time, scrollback })) {
    if (moment.chunk !== last?.chunk && moment.chunk.kind === "events") {
      bytes += moment.chunk.data.length;
      chunks++;
    }
    last = moment;
  }
  return last && { terminal: last.terminal, time: last.time, bytes, chunks };
}
