import { defineDevice } from "../core/device.js";
import { ASCII } from "../core/glyphs.js";
import { KEYPAD_KEYS, MAIN_KEYS } from "../core/keyboard.js";
import { keyClickSetting, wrapSetting } from "../core/settings.js";
import { LEAR_SIEGLER_ARROWS, LEAR_SIEGLER_CAPABILITIES } from "../families/lear-siegler.js";
import { TABLES } from "./commands.js";
import { PIXEL_GLYPHS } from "./pixels.js";
import { type Modes, STATUS_ROW } from "./state.js";

// prettier-ignore
const CAPABILITIES = [
  ...LEAR_SIEGLER_CAPABILITIES,
  "msgr", "ed=^W", "el=^X", "il1=\\EE", "dl1=\\ER", "sc=\\EB6", "rc=\\EC6", "civis=\\EC4", "cnorm=\\EB4",
  "rev=\\EB0", "dim=\\EB1", "blink=\\EB2", "smso=\\EB0", "rmso=\\EC0", "smul=\\EB3", "rmul=\\EC3",
  "sgr0=\\EC0\\EC1\\EC2\\EC3",
  "kcub1=^H", "kcud1=\\n", "kcuf1=^L", "kcuu1=^K",
];

export const kaypro = defineDevice<Modes, { wrap: boolean; keyClick: boolean }>({
  id: "kaypro",
  name: "Kaypro",
  summary: "The screen of Kaypro's CP/M portables: an ADM-3A with erasing, attributes and pixel graphics",
  phosphor: "green",
  rows: 24,
  cols: 80,
  memoryRows: STATUS_ROW + 1,
  settings: { wrap: wrapSetting(true), keyClick: keyClickSetting(false) },
  tables: TABLES,
  glyphs: { normal: ASCII, pixels: PIXEL_GLYPHS },
  keyboard: { keys: [...MAIN_KEYS, ...LEAR_SIEGLER_ARROWS, ...KEYPAD_KEYS] },
  lamps: [],
  terminfo: { stockName: "kaypro", capabilities: CAPABILITIES },
  modes: () => ({ savedRow: 0, savedCol: 0, statusKept: false, drawing: { lit: false, needs: 0, coordinates: [] } }),
});
