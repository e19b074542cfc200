import { byteArguments, type Command, ESC } from "../core/command.js";
import { defineDevice } from "../core/device.js";
import { MAIN_KEYS } from "../core/keyboard.js";
import * as op from "../core/operations.js";
import * as colex from "../families/colex.js";
import { HEATH_CODES, heathKeypad, keypadLayers } from "../families/heath-keys.js";
import * as heath from "../families/heath.js";
import { SCROLL_KEY } from "../families/hold-screen.js";
import { functionKeyCapabilities, HEATH_CAPABILITIES } from "../families/vt52-terminfo.js";
import { cursorKeys, pfKeys } from "../families/vt52.js";

type Modes = heath.HeathModes & colex.ColexModes;

// prettier-ignore
const COMMANDS: Command<Modes>[] = [
  ...heath.HEATH_COMMANDS,
  ...colex.COLEX_COMMANDS,
  { bytes: "\v", name: "line feed", run: heath.lineFeed },
  { bytes: "\f", name: "line feed", run: heath.lineFeed },
  { bytes: ESC + "X", name: "fill the screen with E", run: (t) => op.fillScreen(t, "E") },
  { bytes: ESC + "{", name: "disable keyboard", run: (t) => (t.keyboardLocked = true) },
  { bytes: ESC + "}", name: "enable keyboard", run: (t) => (t.keyboardLocked = false) },
  { bytes: ESC + "r", name: "ignored: the H19's baud rate", args: byteArguments({ name: "rate" }), run: op.ignore,
    foreign: true },
];

export const stdcrt = defineDevice<Modes, colex.ColexSwitches>({
  id: "stdcrt",
  name: "Colex STD-CRT",
  summary: "A video board for the STD bus; runs software installed for an H19 or a VT52",
  ...colex.BOARD,
  tables: { normal: { title: "Commands", commands: COMMANDS } },
  keyboard: {
    keys: [
      ...MAIN_KEYS,
      { ...SCROLL_KEY, legend: "NO SCROLL" },
      colex.SETUP_KEY,
      ...cursorKeys(ESC),
      ...pfKeys(ESC),
      ...heathKeypad(HEATH_CODES),
    ],
    layers: keypadLayers(HEATH_CODES),
    transmit: colex.transmitWithMarginBell,
    plainWhen: colex.awayFromMargin,
  },
  terminfo: { stockName: "h19", capabilities: [...HEATH_CAPABILITIES, ...functionKeyCapabilities("PQRS")] },
  modes: () => ({ ...heath.heathModes(), leds: 0 }),
  released: heath.finishLineFeed,
});
