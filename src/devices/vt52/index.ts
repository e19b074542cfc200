import { type Command, ESC } from "../core/command.js";
import { defineDevice } from "../core/device.js";
import { ASCII } from "../core/glyphs.js";
import { type Binding, KEYPAD_KEYS, MAIN_KEYS } from "../core/keyboard.js";
import { lineFeed } from "../core/operations.js";
import { keyClickSetting, wrapSetting } from "../core/settings.js";
import {
  HOLD_SCREEN_COMMANDS,
  type HoldModes,
  holdsLineFeed,
  resumeWith,
  SCROLL_KEY,
} from "../families/hold-screen.js";
import { functionKeyCapabilities, VT52_CAPABILITIES } from "../families/vt52-terminfo.js";
import * as dec from "../families/vt52.js";

type Modes = HoldModes & dec.KeypadModes;

const COMMANDS: Command<Modes>[] = [
  ...dec.VT52_CONTROLS,
  { bytes: "\n", name: "line feed", run: (t) => holdsLineFeed(t) || lineFeed(t) },
  ...dec.VT52_ESCAPES,
  ...dec.KEYPAD_MODE_COMMANDS,
  ...HOLD_SCREEN_COMMANDS,
];

/** The family's other keypad keys came with the VT100. */
const isOnVt52 = ({ key }: Binding<Modes>): boolean => !["PF4", "NumpadComma", "NumpadSubtract"].includes(key);

export const vt52 = defineDevice<Modes, { wrap: boolean; keyClick: boolean }>({
  id: "vt52",
  name: "DEC VT52",
  summary: "DEC's terminal before the VT100; for PDP-8 and early PDP-11 software",
  phosphor: "white",
  rows: 24,
  cols: 80,
  settings: { wrap: wrapSetting(false), keyClick: keyClickSetting(false) },
  defaults: { backspace: "del" },
  tables: { normal: { title: "Commands", commands: COMMANDS } },
  glyphs: { normal: ASCII, graphics: dec.VT52_GRAPHICS },
  keyboard: {
    keys: [...MAIN_KEYS, SCROLL_KEY, ...dec.cursorKeys(ESC), ...dec.pfKeys(ESC), ...KEYPAD_KEYS].filter(isOnVt52),
    layers: [{ ...dec.ALTERNATE_KEYPAD_LAYER, keys: dec.ALTERNATE_KEYPAD_LAYER.keys.filter(isOnVt52) }],
  },
  lamps: [],
  terminfo: {
    stockName: "vt52",
    capabilities: [
      ...VT52_CAPABILITIES,
      ...["clear=\\EH\\EJ", "acsc=+h.k0affggolpnqprrss", "kbs=\\177"],
      ...functionKeyCapabilities("PQR"),
    ],
  },
  modes: () => ({ holdScreen: false, freeLines: 0, alternateKeypad: false }),
  released: resumeWith(lineFeed),
});
