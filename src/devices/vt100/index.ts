import { CURSOR_SHAPES } from "../../screen/picture.js";
import { defineDevice, type Lamp } from "../core/device.js";
import { keyClickSetting, wrapSetting } from "../core/settings.js";
import { TABLES } from "./commands.js";
import { GLYPHS, useDefaultSets } from "./glyphs.js";
import { KEYBOARD, XON } from "./keyboard.js";
import { LAMP_COUNT, setAnsi, setColumns } from "./modes.js";
import { type Modes, NARROW_COLS, powerOnModes, ROWS, type Switches, WIDE_COLS } from "./state.js";
import { TERMINFO } from "./terminfo.js";

const MAX_ANSWERBACK_CHARACTERS = 20;

const HOST_LAMPS = Array.from({ length: LAMP_COUNT }, (_, bit): Lamp<Modes> => {
  const label = `L${bit + 1}`;
  return { id: label, label, lit: (t) => (t.modes.lamps & (1 << bit)) !== 0 };
});

export const vt100 = defineDevice<Modes, Switches>({
  id: "vt100",
  name: "DEC VT100",
  summary: "The ANSI terminal that most software expects, with the VT102's editing and a VT52 mode",
  phosphor: "white",
  rows: ROWS,
  cols: NARROW_COLS,
  defersWrap: true,
  defaults: { backspace: "del" },
  settings: {
    online: { label: "On line", kind: "switch", default: true, apply: (t, on) => (t.local = !on) },
    mode: {
      label: "Mode",
      kind: "choice",
      default: "ansi",
      choices: ["ansi", "vt52"],
      apply: (t, mode) => setAnsi(t, mode === "ansi"),
    },
    columns: {
      label: "Columns",
      kind: "choice",
      default: NARROW_COLS,
      choices: [NARROW_COLS, WIDE_COLS],
      apply: (t) => t.screen.cols !== t.settings.columns && setColumns(t, t.settings.columns),
    },
    wrap: wrapSetting(true),
    characterSet: {
      label: "Character set",
      kind: "choice",
      default: "us",
      choices: ["us", "uk"],
      apply: useDefaultSets,
    },
    inverse: { label: "Light background", kind: "switch", default: false, apply: (t, on) => (t.screen.inverse = !!on) },
    cursor: {
      label: "Cursor",
      kind: "choice",
      default: "block",
      choices: CURSOR_SHAPES,
      apply: (t) => (t.cursor.shape = t.settings.cursor),
    },
    keyClick: keyClickSetting(false),
    answerback: { label: "Answerback message", kind: "text", default: "", maxLength: MAX_ANSWERBACK_CHARACTERS },
    identity: { label: "Identifies itself as", kind: "choice", default: "vt100", choices: ["vt100", "vt102"] },
  },
  tables: TABLES,
  glyphs: GLYPHS,
  keyboard: KEYBOARD,
  lamps: [
    { id: "online", label: "ON LINE", lit: (t) => !t.local },
    { id: "local", label: "LOCAL", lit: (t) => t.local },
    { id: "locked", label: "KBD LOCKED", lit: (t) => t.keyboardLocked },
    ...HOST_LAMPS,
    { id: "NoScroll", label: "NO SCROLL", lit: (t) => t.holding },
  ],
  terminfo: TERMINFO,
  modes: powerOnModes,
  released: (t) => t.send(XON),
});
