import type { Terminal } from "../../devices/core/terminal.js";
import { createTerminal } from "../../devices/registry.js";
import type { SessionDefinition } from "../../protocol/api.js";
import { type Store, StoreError } from "../../store/store.js";
import { messageOf } from "../refusal.js";
import { type Restored, stateAt } from "./replay.js";
import { recentEvents, reread } from "./second-look.js";

export interface Restoration {
  terminal: Terminal;
  /** Where the journal stands, if the terminal is exactly what it leads to. */
  journal?: Restored;
  /** Why the journal could not be read. The terminal is then blank. */
  damage?: string;
}

export function blankTerminal({ device, settings, scrollback }: SessionDefinition): Terminal {
  return createTerminal(device, { settings, scrollback });
}

/** The same terminal with room for another number of lines of scrollback. */
export function withScrollback(terminal: Terminal, lines: number): Terminal {
  const copy = createTerminal(terminal.device.id, { settings: { ...terminal.settings }, scrollback: lines });
  copy.restore(terminal.save());
  return copy;
}

/** A session's terminal as it was left, brought into line with its definition, which may have changed meanwhile. */
export async function restoreTerminal(store: Store, definition: SessionDefinition): Promise<Restoration> {
  try {
    const journal = await stateAt(store, definition.id, Infinity);
    if (journal?.terminal.device.id !== definition.device) {
      const terminal = blankTerminal(definition);
      if (journal) await reread(terminal, await recentEvents(store, definition.id));
      return { terminal };
    }
    const { terminal } = journal;
    const before = JSON.stringify(terminal.settings);
    terminal.configure(definition.settings);
    if (terminal.memory.scrollback.limit !== definition.scrollback) {
      return { terminal: withScrollback(terminal, definition.scrollback) };
    }
    return JSON.stringify(terminal.settings) === before ? { terminal, journal } : { terminal };
  } catch (error) {
    if (error instanceof StoreError && error.passing) throw error;
    const problem = error instanceof StoreError ? "cannot be read" : "is damaged";
    const advice = "It is left as it is, and nothing new is saved until the history is cleared";
    return {
      terminal: blankTerminal(definition),
      damage: `the saved state ${problem} (${messageOf(error)}). ${advice}`,
    };
  }
}
