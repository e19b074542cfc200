import { defineDevice } from "../core/device.js";
import { ASCII } from "../core/glyphs.js";
import { MAIN_KEYS } from "../core/keyboard.js";
import { carriageReturn, lineFeed } from "../core/operations.js";

export const vt52 = defineDevice({
  id: "vt52",
  name: "DEC VT52",
  summary: "Text and new lines only, so far",
  phosphor: "green",
  rows: 24,
  cols: 80,
  settings: {},
  tables: {
    normal: {
      title: "Commands",
      commands: [
        { bytes: "\r", name: "carriage return", run: carriageReturn },
        { bytes: "\n", name: "line feed", run: lineFeed },
      ],
    },
  },
  glyphs: { normal: ASCII },
  keyboard: { keys: MAIN_KEYS },
  lamps: [],
  terminfo: { capabilities: [] },
  modes: () => ({}),
});
