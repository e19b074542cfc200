// Which terminal was this output meant for? Each device reads a sample of it by its own command tables.
import type { Command } from "./core/command.js";
import type { Device } from "./core/device.js";
import type { Settings } from "./core/read-settings.js";
import { Terminal } from "./core/terminal.js";
import { Reading } from "./detection/reading.js";
import { isSignal, sampleOf } from "./detection/sample.js";
import { devices } from "./registry.js";

/** A suggestion rests on at least this many commands that the current device does not read as well. */
const MIN_TELLING_COMMANDS = 3;
/** And on a score that is this much higher. */
const MIN_LEAD_POINTS = 6;
/** The suggested device may miss one command for this many that it understands. */
const UNDERSTOOD_PER_MISFIT = 8;

export interface Suggestion {
  device: Device;
  why: string;
}

export interface Fit extends Suggestion {
  score: number;
}

function read(device: Device, sample: Uint8Array, settings?: Settings): Reading {
  return new Reading(new Terminal(device, { settings, scrollback: 0 }), sample);
}

/** Best first. The sort is stable, so of equals the commoner terminal, which is registered earlier, wins. */
function readByAll(candidates: readonly Device[], sample: Uint8Array): { device: Device; reading: Reading }[] {
  return candidates
    .map((device) => ({ device, reading: read(device, sample) }))
    .sort((a, b) => b.reading.score - a.reading.score);
}

/** Every device, best first. Of a long capture, only samples from all through it are read. */
export function rankDevices(bytes: Uint8Array): Fit[] {
  const ranking = readByAll(devices, sampleOf(bytes));
  return ranking.map(({ device, reading: { score, why } }) => ({ device, score, why }));
}

/** False for plain text and for noise, whose ranking means nothing. */
export function hasEvidence(ranking: readonly Fit[]): boolean {
  return ranking.some(({ score }) => score > 0);
}

function leastLength({ bytes, args }: Command): number {
  return bytes.length + (args?.kind === "bytes" ? args.bytes.length : 0);
}

/** Whether some device reads on where this command ends, as when `ESC =` is a whole command or starts an address. */
function mayBeCutShort(command: Command): boolean {
  const readsOn = (other: Command): boolean =>
    other.bytes.startsWith(command.bytes) && !other.foreign && leastLength(other) > leastLength(command);
  return devices.some((device) => device.tables.normal.commands.some(readsOn));
}

/** Another device, if one fits a session's recent output clearly better. The output may begin in mid-sequence. */
export function suggestDevice(bytes: Uint8Array, current: Device, settings: Settings): Suggestion | undefined {
  const sample = sampleOf(bytes);
  let inDoubt = sample.reduce((signals, byte) => signals + Number(isSignal(byte)), 0);
  if (inDoubt < MIN_TELLING_COMMANDS) return undefined;

  const own = read(current, sample, settings);
  for (const [command, uses] of own.commands) if (!mayBeCutShort(command)) inDoubt -= uses;
  if (inDoubt < MIN_TELLING_COMMANDS) return undefined;

  const others = devices.filter((device) => device !== current);
  const [{ device, reading }] = readByAll(others, sample);
  const fits =
    reading.sequences >= MIN_TELLING_COMMANDS && reading.misfits * UNDERSTOOD_PER_MISFIT <= reading.understood;
  if (!fits || reading.score < own.score + MIN_LEAD_POINTS) return undefined;
  return { device, why: `${device.name} ${reading.why}; ${current.name} ${own.why}` };
}
