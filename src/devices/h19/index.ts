import { defineDevice } from "../core/device.js";
import { ASCII } from "../core/glyphs.js";
import { keyClickSetting, type Setting, wrapSetting } from "../core/settings.js";
import { finishLineFeed, type Heath, type HeathModes, heathModes, setBlockCursor } from "../families/heath.js";
import { HEATH_GRAPHICS } from "../families/read-back.js";
import { SIZE_WITH_STATUS_LINE } from "../families/status-line.js";
import { functionKeyCapabilities, HEATH_CAPABILITIES } from "../families/vt52-terminfo.js";
import { TABLES } from "./commands.js";
import { KEYBOARD } from "./keyboard.js";

type Switches = Record<"wrap" | "keyClick" | "ansi" | "blockCursor" | "shiftedKeypad" | "autoLineFeed", boolean>;

function powerOnSwitch(label: string, set: (t: Heath, on: boolean) => void): Setting<HeathModes> {
  return { label, kind: "switch", default: false, apply: (t, on) => set(t, !!on) };
}

export const h19 = defineDevice<HeathModes, Switches>({
  id: "h19",
  name: "Heath H19",
  summary: "Heathkit's terminal, also sold as the Zenith Z19; for HDOS and most CP/M software",
  phosphor: "white",
  ...SIZE_WITH_STATUS_LINE,
  settings: {
    ansi: powerOnSwitch("ANSI mode", (t, on) => t.useTable(on ? "ansi" : "normal")),
    wrap: wrapSetting(true),
    keyClick: keyClickSetting(true),
    blockCursor: powerOnSwitch("Block cursor", setBlockCursor),
    shiftedKeypad: powerOnSwitch("Shifted keypad", (t, on) => (t.modes.shiftedKeypad = on)),
    autoLineFeed: powerOnSwitch("A received CR also feeds a line", (t, on) => (t.modes.autoLineFeed = on)),
  },
  tables: TABLES,
  glyphs: { normal: ASCII, graphics: HEATH_GRAPHICS },
  keyboard: KEYBOARD,
  lamps: [{ id: "OnLine", label: "Off line", lit: (t) => t.local }],
  terminfo: {
    stockName: "h19",
    capabilities: [...HEATH_CAPABILITIES, ...functionKeyCapabilities("STUVWPQR"), "ked=\\EJ", "kclr=\\EE"],
  },
  modes: heathModes,
  released: finishLineFeed,
});
