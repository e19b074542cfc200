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
const LAP_BYTES = 256;
const DROP_OUT_POINTS = 64;

export interface Suggestion {
  device: Device;
  why: string;
}

export interface Fit extends Suggestion {
  score: number;
}

function startReading(device: Device, settings?: Settings): Reading {
  return new Reading(new Terminal(device, { settings, scrollback: 0 }));
}

/** Best first. Sorting is stable, so of equals the commoner terminal, which is registered earlier, wins. */
function byFit(a: Reading, b: Reading): number {
  return b.score - a.score || b.points - a.points;
}

/** Every device, best first. Of a long capture, only samples from all through it are read. */
export function rankDevices(bytes: Uint8Array): Fit[] {
  const sample = sampleOf(bytes);
  const readings = devices.map((device) => startReading(device).read(sample));
  return readings.sort(byFit).map(({ terminal: { device }, score, why }) => ({ device, score, why }));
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

/** Whether a reading accounts for nearly every signal, in a way that no other device could better. */
function leavesNoDoubt(reading: Reading, signals: number): boolean {
  let inDoubt = signals + reading.hiddenCharacters;
  for (const [command, uses] of reading.commands) if (!mayBeCutShort(command)) inDoubt -= uses;
  return inDoubt < MIN_TELLING_COMMANDS;
}

/** The devices read the sample side by side, and those that fall far behind drop out. */
function race(runners: readonly Device[], sample: Uint8Array): Reading {
  let readings = runners.map((device) => startReading(device));
  for (let at = 0; at < sample.length; at += LAP_BYTES) {
    const lap = sample.subarray(at, at + LAP_BYTES);
    const best = Math.max(...readings.map((reading) => reading.read(lap).score));
    readings = readings.filter(({ score }) => score >= best - DROP_OUT_POINTS);
  }
  return readings.sort(byFit)[0];
}

/** A reading in the modes that a terminal is in now. */
function startReadingLike(live: Terminal, settings: Settings): Reading {
  const reading = startReading(live.device, settings);
  reading.terminal.restore({ ...live.save(), halfRead: [], held: [] });
  return reading;
}

/**
 * Another device, if one fits a session's recent output clearly better. The output may begin in mid-sequence.
 * Given the session's `live` terminal, it allows for a change of dialect that came before these bytes.
 */
export function suggestDevice(
  bytes: Uint8Array,
  current: Device,
  settings: Settings,
  live?: Terminal,
): Suggestion | undefined {
  const sample = sampleOf(bytes);
  const signals = sample.reduce((count, byte) => count + Number(isSignal(byte)), 0);
  if (signals < MIN_TELLING_COMMANDS) return undefined;
  const own = startReading(current, settings).read(sample);
  if (leavesNoDoubt(own, signals)) return undefined;
  const asItIs = live ? startReadingLike(live, settings).read(sample) : own;
  if (leavesNoDoubt(asItIs, signals)) return undefined;

  const others = devices.filter((device) => device !== current);
  const { terminal, score, sequences, understood, misfits, why } = race(others, sample);
  const fits = sequences >= MIN_TELLING_COMMANDS && misfits * UNDERSTOOD_PER_MISFIT <= understood;
  if (!fits || score < Math.max(own.score, asItIs.score) + MIN_LEAD_POINTS) return undefined;
  return { device: terminal.device, why: `${terminal.device.name} ${why}. ${current.name} ${own.why}.` };
}
