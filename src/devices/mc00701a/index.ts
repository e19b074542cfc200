import { defineDevice } from "../core/device.js";
import { MAIN_KEYS } from "../core/keyboard.js";
import { TABLES } from "./commands.js";
import { GLYPHS, present } from "./glyphs.js";
import { LOOP } from "./loop.js";
import { MEMORY_ROWS, type Modes, MONITOR_FORMAT } from "./state.js";
import { TERMINFO } from "./terminfo.js";
import { print } from "./text.js";

export const mc00701a = defineDevice<Modes, unknown>({
  id: "mc00701a",
  name: "Mountain Computer MC00701A",
  summary: "An 80-column HP-IL display for the HP-41, HP-71 and HP-75",
  phosphor: "green",
  ...MONITOR_FORMAT,
  memoryRows: MEMORY_ROWS,
  settings: {},
  tables: TABLES,
  glyphs: GLYPHS,
  // The hardware has no keyboard. These serve a host on a telnet or raw link.
  keyboard: { keys: MAIN_KEYS },
  lamps: [],
  terminfo: TERMINFO,
  loop: LOOP,
  modes: () => ({ roman8: false, pal: false, justWrapped: false, fillingNewLine: false, pageOffset: 0 }),
  print,
  present,
});
