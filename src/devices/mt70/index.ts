import { defineDevice } from "../core/device.js";
import { keyClickSetting, wrapSetting } from "../core/settings.js";
import { TABLES } from "./commands.js";
import { CHARACTER_SETS, GLYPHS, selectGlyphs } from "./glyphs.js";
import { KEYBOARD } from "./keyboard.js";
import type { Modes, Switches } from "./state.js";
import { TERMINFO } from "./terminfo.js";

export const mt70 = defineDevice<Modes, Switches>({
  id: "mt70",
  name: "Morrow MT 70",
  summary: "The amber terminal of Morrow's Micro Decision; runs software installed for an ADM-3A",
  phosphor: "amber",
  rows: 24,
  cols: 80,
  settings: {
    functionKeys: {
      label: "Function key sequences (paddle 8)",
      kind: "choice",
      default: "morrow",
      choices: ["morrow", "televideo"],
    },
    characterSet: {
      label: "Character set (paddles 5 to 7)",
      kind: "choice",
      default: "us",
      choices: CHARACTER_SETS,
      apply: selectGlyphs,
    },
    wrap: wrapSetting(true),
    keyClick: keyClickSetting(false),
    screenSaver: { label: "Screen saver", kind: "switch", default: true, apply: (t, on) => (t.screenSaver = !!on) },
  },
  tables: TABLES,
  glyphs: GLYPHS,
  keyboard: KEYBOARD,
  lamps: [{ id: "NumpadEnter", label: "Keypad functions", lit: (t) => t.modes.keypadFunctions }],
  terminfo: TERMINFO,
  modes: () => ({ graphics: false, keypadFunctions: false, scrollStopped: false }),
});
