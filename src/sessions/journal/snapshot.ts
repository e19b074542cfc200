import { constants, deflateSync, inflateSync } from "node:zlib";
import type { Settings } from "../../devices/core/read-settings.js";
import type { SavedTerminal, Terminal } from "../../devices/core/terminal.js";
import { createTerminal } from "../../devices/registry.js";

const SNAPSHOT_VERSION = 1;

/** Stored as JSON, compressed with zlib. */
interface Snapshot {
  version: number;
  device: string;
  settings: Settings;
  scrollback: number;
  state: SavedTerminal;
}

export function encodeSnapshot(terminal: Terminal): Uint8Array {
  const snapshot: Snapshot = {
    version: SNAPSHOT_VERSION,
    device: terminal.device.id,
    settings: { ...terminal.settings },
    scrollback: terminal.memory.scrollback.limit,
    state: terminal.save(),
  };
  return deflateSync(JSON.stringify(snapshot), { level: constants.Z_BEST_SPEED });
}

/** A terminal in the snapshot's state, wired to nothing. */
export function decodeSnapshot(data: Uint8Array, scrollback?: number): Terminal {
  const snapshot = JSON.parse(inflateSync(data).toString()) as Snapshot;
  if (snapshot.version > SNAPSHOT_VERSION) throw new Error("it was saved by a newer Amberline");
  const { device, settings } = snapshot;
  const terminal = createTerminal(device, { settings, scrollback: scrollback ?? snapshot.scrollback });
  terminal.restore(snapshot.state);
  return terminal;
}
