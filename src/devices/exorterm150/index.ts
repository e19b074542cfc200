import { defineDevice } from "../core/device.js";
import type { Setting } from "../core/settings.js";
import { setReadingMode } from "./commands.js";
import { enterWindow } from "./cursor.js";
import { present } from "./fields.js";
import { GLYPHS } from "./glyphs.js";
import { KEYBOARD } from "./keyboard.js";
import { drawLegends } from "./legends.js";
import { print } from "./print.js";
import { COLS, type Exorterm, type Modes, powerOnModes, ROWS, selectTable, type Switches } from "./state.js";
import { TABLES } from "./tables.js";
import { TERMINFO } from "./terminfo.js";
import { LEGEND_ROW, resetWindow } from "./window.js";

function applyPersonality(t: Exorterm): void {
  t.screen.clearRows(LEGEND_ROW, ROWS - 1);
  resetWindow(t);
  drawLegends(t);
  enterWindow(t);
}

function applyDiskSystem(t: Exorterm): void {
  if (t.modes.disk === t.settings.diskSystem) return;
  t.modes.disk = t.settings.diskSystem;
  drawLegends(t);
}

function readingSwitch(label: string, mode: "transparent" | "specialCharacters"): Setting<Modes, Switches> {
  return { label, kind: "switch", default: false, apply: (t, on) => setReadingMode(t, mode, !!on) };
}

export const exorterm150 = defineDevice<Modes, Switches>({
  id: "exorterm150",
  name: "Motorola EXORterm 150",
  summary: "The console of Motorola's EXORciser, with protected forms and block mode; runs the MDOS screen editor",
  phosphor: "white",
  rows: ROWS,
  cols: COLS,
  settings: {
    personality: {
      label: "Personality (switch A)",
      kind: "choice",
      default: "exorciser1",
      choices: ["exorciser1", "exorciser2"],
      apply: applyPersonality,
    },
    diskSystem: {
      label: "Disk system, until one names itself",
      kind: "choice",
      default: "mdos",
      choices: ["mdos", "edos"],
      apply: applyDiskSystem,
    },
    wordBits: { label: "Data bits (XMIT WORD)", kind: "choice", default: 8, choices: [7, 8], apply: selectTable },
    duplex: { label: "Duplex", kind: "choice", default: "full", choices: ["full", "half"] },
    videoInvert: {
      label: "Inverse screen (VIDEO INV)",
      kind: "switch",
      default: false,
      apply: (t, on) => (t.screen.inverse = !!on),
    },
    transparent: readingSwitch("Transparent mode (TRANS MODE)", "transparent"),
    specialCharacters: readingSwitch("Special characters (SPEC CHAR)", "specialCharacters"),
    fieldAttributes: { label: "Field attributes take effect (FAC CODE ENABLE)", kind: "switch", default: true },
    showFieldAttributes: { label: "Mark field attributes (FAC CODE DISPL)", kind: "switch", default: false },
  },
  tables: TABLES,
  glyphs: GLYPHS,
  keyboard: KEYBOARD,
  lamps: [
    { id: "AllCaps", label: "ALL CAPS", lit: (t) => t.modes.allCaps || t.settings.upperCase },
    { id: "AutoLF", label: "AUTO LF", lit: (t) => t.modes.autoLineFeed },
    { id: "OnLine", label: "ON LINE", lit: (t) => !t.local },
    { id: "PageMode", label: "PAGE MODE", lit: (t) => t.modes.display === "page" },
  ],
  terminfo: TERMINFO,
  modes: powerOnModes,
  print,
  present,
});
