// What a change to a session's definition means for its terminal.
import { isDeepStrictEqual } from "node:util";
import type { Terminal } from "../devices/core/terminal.js";
import type { SessionDefinition } from "../protocol/api.js";
import type { Context } from "./context.js";
import { blankTerminal, withScrollback } from "./journal/restore.js";
import { recentEvents, reread } from "./journal/second-look.js";
import type { Station } from "./station.js";

/** The new device, after a second look at what the host has sent. Without a journal, a few kilobytes are all there is. */
async function secondLook(
  station: Station,
  definition: SessionDefinition,
  recorded: boolean,
  context: Context,
): Promise<Terminal> {
  const terminal = blankTerminal(definition);
  await context.journal.flush();
  const hasJournal = recorded && !station.recorder.error;
  const events = hasJournal ? await recentEvents(context.store, definition.id).catch(() => undefined) : undefined;
  await reread(terminal, events ?? [{ kind: "host", bytes: station.recent.bytes() }]);
  if (!events) terminal.memory.scrollback.restore(station.terminal.scrollback());
  return terminal;
}

export async function changeTerminal(
  station: Station,
  before: SessionDefinition,
  after: SessionDefinition,
  context: Context,
): Promise<void> {
  function replace(terminal: Terminal): void {
    station.install(terminal);
    station.recorder.snapshot();
  }

  // Before anything is awaited: the next write replaces the journal, and so must start with a snapshot.
  if (before.record && !after.record) station.recorder.startAfresh();
  if (after.device !== before.device) {
    const recorded = before.record && after.record;
    station.intake.drain();
    await station.intake.suspendDuring(async () => replace(await secondLook(station, after, recorded, context)));
  } else {
    if (!isDeepStrictEqual(after.settings, before.settings))
      station.apply({ kind: "settings", settings: after.settings });
    if (after.scrollback !== before.scrollback) replace(withScrollback(station.terminal, after.scrollback));
  }
  station.recent.forgetSuggestion();
  station.settle();
}
