import { defineDevice } from "../core/device.js";
import { ASCII } from "../core/glyphs.js";
import { keyClickSetting, wrapSetting } from "../core/settings.js";
import { everyEighthColumn } from "../core/tab-stops.js";
import { TELEVIDEO_CAPABILITIES } from "../families/televideo.js";
import { present } from "./attributes.js";
import { COMMANDS } from "./commands.js";
import { KEYS } from "./keyboard.js";
import { type Modes, STATUS_ROW } from "./state.js";

// Curses drops attributes that take a cell, so standout is half intensity, which takes none.
// prettier-ignore
const CAPABILITIES = [
  ...TELEVIDEO_CAPABILITIES,
  "msgr", "ri=\\Ej", "hts=\\E1", "tbc=\\E3", "smso=\\E)", "rmso=\\E(", "dim=\\E)", "sgr0=\\E(",
  "civis=\\E.0", "cnorm=\\E.1", "cvvis=\\E.2", "flash=\\Eb$<200/>\\Ed",
  "hs", "wsl#80", "tsl=\\Eg\\Ef", "fsl=\\r", "dsl=\\Eh",
  "kbs=^H", "kcub1=^H", "kcud1=^V", "kcuf1=^L", "kcuu1=^K", "khome=^^", "kcbt=\\EI", "kclr=^Z",
  "kich1=\\EQ", "kdch1=\\EW", "kil1=\\EE", "kdl1=\\ER", "kel=\\ET", "ked=\\EY",
  ...[..."@ABCDEFGHIJ"].map((code, at) => `kf${at + 1}=^A${code}\\r`),
];

export const tvi925 = defineDevice<Modes, { wrap: boolean; keyClick: boolean }>({
  id: "tvi925",
  name: "TeleVideo 925",
  summary: "The office terminal of CP/M and MP/M; runs most software installed for a TeleVideo 912, 920 or 950",
  phosphor: "green",
  rows: 24,
  cols: 80,
  memoryRows: STATUS_ROW + 1,
  settings: { wrap: wrapSetting(true), keyClick: keyClickSetting(false) },
  tables: { normal: { title: "Commands", commands: COMMANDS } },
  glyphs: { normal: ASCII },
  keyboard: { keys: KEYS },
  lamps: [{ id: "locked", label: "Keyboard locked", lit: (t) => t.keyboardLocked }],
  terminfo: { stockName: "tvi925", capabilities: CAPABILITIES },
  modes: () => ({ tabStops: everyEighthColumn(80), statusHidden: false }),
  present,
});
