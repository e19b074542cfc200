import type { Logger } from "pino";
import type { JournalLimits, Store } from "../store/store.js";
import { JournalWriter } from "./journal/journal-writer.js";
import { FrameClock } from "./viewers/frame-clock.js";

/** Running totals, for the metrics. */
export class Counters {
  hostBytes = 0;
  sentBytes = 0;
  viewerBytes = 0;
  frames = 0;
  skippedFrames = 0;
  storeErrors = 0;
}

export interface ContextOptions {
  store: Store;
  log: Logger;
  journalLimits: JournalLimits;
  allowDial?: readonly string[];
  /** This node's name, in a cluster. */
  nodeName?: string;
}

/** What the sessions of one process share. */
export interface Context extends ContextOptions {
  counters: Counters;
  /** In a cluster: false once our lease has lapsed, which a process that was frozen may not have noticed yet. */
  mayWriteToHosts?: () => boolean;
  journal: JournalWriter;
  clock: FrameClock;
}

export function createContext(options: ContextOptions): Context {
  const counters = new Counters();
  const journal = new JournalWriter(options.store, (error) => {
    counters.storeErrors++;
    options.log.error({ reason: error }, "cannot save sessions; they carry on, and saving will be tried again");
  });
  return { ...options, counters, journal, clock: new FrameClock() };
}
