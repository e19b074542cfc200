// The commands that need only the terminals.
import type { Settings } from "../../devices/core/read-settings.js";
import { hasEvidence, rankDevices } from "../../devices/detect.js";
import { createTerminal, DEFAULT_DEVICE_ID, devices, findDevice } from "../../devices/registry.js";
import { terminfoSource } from "../../devices/terminfo.js";
import { ansiRow } from "../../screen/ansi.js";
import { pictureOf } from "../../screen/tracker.js";
import { EXIT, Failure } from "../failure.js";
import { readInput } from "../files.js";

export interface RenderFlags {
  device?: string;
  set?: string[];
  format: "text" | "json" | "ansi";
}

export function parseSettings(assignments: readonly string[] = []): Settings {
  return Object.fromEntries(
    assignments.map((assignment) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
      if (!name) throw new Failure(`--set takes NAME=VALUE, not ${JSON.stringify(assignment)}`, EXIT.usage);
      return [name.trim(), value];
    }),
  );
}

export async function render(file: string, { device = DEFAULT_DEVICE_ID, set, format }: RenderFlags): Promise<void> {
  const terminal = createTerminal(device, { settings: parseSettings(set), scrollback: 0 });
  const bytes = await readInput(file);
  // In slices, so that the replies to a file full of queries, which nobody reads, never pile up.
  for (let at = 0; at < bytes.length; at += 4096) terminal.write(bytes.subarray(at, at + 4096));

  if (format === "json") return console.log(JSON.stringify(terminal.screen()));
  const { rows, inverse } = pictureOf(terminal.memory);
  const lines = format === "ansi" ? rows.map((row) => ansiRow(row, inverse)) : terminal.screen().lines;
  process.stdout.write(`${lines.join("\n")}\n`);
}

export function listDevices(): void {
  const widthOf = (texts: string[]): number => Math.max(...texts.map((text) => text.length));
  const [idWidth, nameWidth] = [widthOf(devices.map(({ id }) => id)), widthOf(devices.map(({ name }) => name))];
  for (const { id, name, summary } of devices)
    console.log(`${id.padEnd(idWidth)}  ${name.padEnd(nameWidth)}  ${summary}`);
}

export function terminfo(id: string): void {
  process.stdout.write(terminfoSource(findDevice(id)));
}

export async function detect(file: string): Promise<void> {
  const ranking = rankDevices(await readInput(file));
  if (!hasEvidence(ranking)) return console.error("Nothing here tells one terminal from another: any will show it.");
  for (const { device, why } of ranking) console.log(`${device.id.padEnd(12)} ${why}`);
}
