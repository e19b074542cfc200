import type { Table } from "./command.js";
import type { GlyphSet } from "./glyphs.js";
import type { Keyboard } from "./keyboard.js";
import type { Machine } from "./machine.js";
import { type CommonSettings, commonSettings, type Setting } from "./settings.js";

export interface Lamp<M = unknown, S = unknown> {
  id: string;
  label: string;
  lit: (t: Machine<M, S>) => boolean;
}

/** What a device needs to sit on an HP-IL loop. */
export interface LoopInterface<M = unknown, S = unknown> {
  deviceId: string;
  accessoryId: number;
  status: (t: Machine<M, S>) => number[];
  clear: (t: Machine<M, S>) => void;
}

export interface Terminfo {
  /** Capabilities in terminfo's source form, such as `am`, `cols#80` and `el=\EK`. */
  capabilities: readonly string[];
  /** The name of a stock entry that drives this device correctly, if there is one. Telnet hosts are told it. */
  stockName?: string;
}

/** A terminal model, as data. `M` is its modes and `S` its own settings. */
export interface Device<M = unknown, S = unknown> {
  id: string;
  name: string;
  /** One line on what it is and who wants it. */
  summary: string;
  phosphor: "amber" | "green" | "white";
  /** The main display at power-on. */
  rows: number;
  cols: number;
  /** Rows of display memory, if there are more than `rows`. */
  memoryRows?: number;
  /** A character in the last column wraps only when the next one comes. */
  defersWrap?: boolean;
  /** Off line, the host is not heard until it sends this byte, which is then read as usual. */
  wakeByte?: number;

  settings: Record<string, Setting<M, S>>;
  /** By name, for `t.useTable`. It starts with `normal`. Names are stored, so they never change. */
  tables: { normal: Table<M, S> } & Record<string, Table<M, S>>;
  /** By name, for `t.useGlyphs`; the same goes for these. Between them they hold all that the device can show. */
  glyphs: { normal: GlyphSet } & Record<string, GlyphSet>;
  keyboard: Keyboard<M, S>;
  lamps: readonly Lamp<M, S>[];
  terminfo: Terminfo;
  loop?: LoopInterface<M, S>;

  /** The modes at power-on. */
  modes: () => M;
  /** Whatever else power-on does. Each setting is applied after it. */
  powerOn?: (t: Machine<M, S>) => void;
  /** Replaces the usual showing of text. Each byte from `from` to `to` has its glyph in `t.textMap`. */
  print?: (t: Machine<M, S>, bytes: Uint8Array, from: number, to: number) => void;
  /** See `Presenter`. */
  present?: (t: Machine<M, S>, stored: Uint32Array, shown: Uint32Array, carry: number) => number;
  /** Called when `t.holding` ends, by a key or because too much input is waiting. */
  released?: (t: Machine<M, S>) => void;
}

export interface DeviceDefinition<M, S> extends Omit<Device<M, S>, "settings"> {
  settings: { [Name in keyof S]: Setting<M, S> };
  /** Where this device's defaults for the common settings are not the usual ones. */
  defaults?: Partial<Pick<CommonSettings, "backspace">>;
}

/** Adds the common settings, and hides the types that only the device itself needs. */
export function defineDevice<M, S>({ defaults, ...definition }: DeviceDefinition<M, S>): Device {
  const settings = {
    ...definition.settings,
    ...commonSettings(defaults?.backspace ?? "bs", definition.terminfo.stockName ?? "dumb"),
  };
  return { ...definition, settings } as unknown as Device;
}
