// The Colex STD-CRT board and its serial keyboard, which are the same under either firmware.
import { byteArguments, type Command, ESC } from "../core/command.js";
import type { Lamp } from "../core/device.js";
import { ASCII } from "../core/glyphs.js";
import type { Machine } from "../core/machine.js";
import { keyClickSetting, type Setting, wrapSetting } from "../core/settings.js";
import { localKey } from "./heath-keys.js";
import { setBlockCursor } from "./heath.js";
import { HEATH_GRAPHICS } from "./read-back.js";
import { SIZE_WITH_STATUS_LINE } from "./status-line.js";

const MARGIN_COLUMN = 72;
const FIRST_HOST_LED = 4;
const HOST_LEDS = 5;

export interface ColexModes {
  /** LEDs 4 to 8, from bit 0 up. */
  leds: number;
}

export interface ColexSwitches {
  wrap: boolean;
  keyClick: boolean;
  marginBell: boolean;
}

const SETTINGS: Record<keyof ColexSwitches, Setting> = {
  wrap: wrapSetting(true),
  keyClick: keyClickSetting(true),
  marginBell: { label: "Margin bell", kind: "switch", default: true },
};

export const COLEX_COMMANDS: readonly Command<ColexModes>[] = [
  {
    bytes: ESC + "W",
    name: "load LEDs 4 to 8 from bits 0 to 4",
    args: byteArguments({ name: "bits" }),
    run: (t, args) => (t.modes.leds = args.at(0) % (1 << HOST_LEDS)),
  },
  { bytes: ESC + "z", name: "reset", run: (t) => t.reset() },
];

const LAMPS: readonly Lamp<ColexModes>[] = [
  { id: "line", label: "Line", lit: (t) => !t.local },
  { id: "local", label: "Local", lit: (t) => t.local },
  // The link takes each key as it is pressed, so the keyboard's queue never fills.
  { id: "fifoFull", label: "FIFO full", lit: () => false },
  ...Array.from({ length: HOST_LEDS }, (_, bit): Lamp<ColexModes> => {
    const led = FIRST_HOST_LED + bit;
    return { id: `led${led}`, label: `LED ${led}`, lit: (t) => (t.modes.leds & (1 << bit)) !== 0 };
  }),
];

export const BOARD = {
  ...SIZE_WITH_STATUS_LINE,
  phosphor: "green",
  settings: SETTINGS,
  glyphs: { normal: ASCII, graphics: HEATH_GRAPHICS },
  lamps: LAMPS,
  powerOn: (t: Machine): void => setBlockCursor(t, false),
} as const;

export const SETUP_KEY = localKey("Setup", "SETUP");

export const awayFromMargin = (t: Machine): boolean => t.cursor.col !== MARGIN_COLUMN;

export function transmitWithMarginBell(t: Machine<unknown, ColexSwitches>, bytes: string): void {
  if (!awayFromMargin(t) && t.settings.marginBell) t.bellRang = true;
  t.transmit(bytes);
}
