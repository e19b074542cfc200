import { ChoiceError, unknownName } from "./core/choice-error.js";
import type { Device } from "./core/device.js";
import { Terminal, type TerminalOptions } from "./core/terminal.js";
import { adm3a } from "./adm3a/index.js";
import { exorterm150 } from "./exorterm150/index.js";
import { h19 } from "./h19/index.js";
import { kaypro } from "./kaypro/index.js";
import { mc00701a } from "./mc00701a/index.js";
import { mt70 } from "./mt70/index.js";
import { stdcrtVdi } from "./stdcrt-vdi/index.js";
import { stdcrt } from "./stdcrt/index.js";
import { tvi925 } from "./tvi925/index.js";
import { vt100 } from "./vt100/index.js";
import { vt52 } from "./vt52/index.js";

export const devices: readonly Device[] = [
  // One line a terminal. Where detection cannot tell two apart, it prefers the earlier.
  vt100,
  vt52,
  h19,
  adm3a,
  kaypro,
  tvi925,
  mt70,
  stdcrt,
  stdcrtVdi,
  mc00701a,
  exorterm150,
];

export const DEFAULT_DEVICE_ID = vt100.id;

const plain = (id: string): string => id.toLowerCase().replace(/[\s_-]/g, "");

/** Takes an id as people write it: `VT-100` is `vt100`. */
export function findDevice(id: string): Device {
  const device = devices.find((candidate) => plain(candidate.id) === plain(String(id)));
  if (device) return device;
  const known = devices.map((candidate) => candidate.id);
  throw new ChoiceError(unknownName("device", String(id), known), ["device"]);
}

export function createTerminal(id: string, options?: TerminalOptions): Terminal {
  return new Terminal(findDevice(id), options);
}
