import { defineDevice } from "../core/device.js";
import { ASCII } from "../core/glyphs.js";
import { MAIN_KEYS } from "../core/keyboard.js";
import { wrapSetting } from "../core/settings.js";
import {
  HOME_KEY,
  LEAR_SIEGLER_ARROWS,
  LEAR_SIEGLER_CAPABILITIES,
  LEAR_SIEGLER_COMMANDS,
} from "../families/lear-siegler.js";

export const adm3a = defineDevice({
  id: "adm3a",
  name: "Lear Siegler ADM-3A",
  summary: "The plain terminal that nearly all CP/M software can be installed for",
  phosphor: "white",
  rows: 24,
  cols: 80,
  settings: { wrap: wrapSetting(true) },
  tables: { normal: { title: "Commands", plainLines: true, commands: LEAR_SIEGLER_COMMANDS } },
  glyphs: { normal: ASCII },
  keyboard: { keys: [...MAIN_KEYS, ...LEAR_SIEGLER_ARROWS, HOME_KEY] },
  lamps: [],
  terminfo: {
    stockName: "adm3a",
    capabilities: [...LEAR_SIEGLER_CAPABILITIES, "kcub1=^H", "kcud1=\\n", "kcuf1=^L", "kcuu1=^K", "khome=^^"],
  },
  modes: () => ({}),
});
