// Table 3-2. Strokes are written as single bytes, and take the escape form on their way out at 7 bits.
import {
  arrowKeys,
  type Binding,
  type Key,
  type Keyboard,
  type Layer,
  MAIN_KEYS,
  type Stroke,
} from "../core/keyboard.js";
import { setDisplayMode } from "./cursor.js";
import { lineForm } from "./forms.js";
import { commandLevel, FIRST_LEVEL_KEY, FUNCTION_KEYS, LEVEL_COMMANDS, selectLevel } from "./legends.js";
import { type Exorterm, type Modes, stopReading, type Switches } from "./state.js";

type ExortermKey = Key<Modes, Switches>;
type ExortermStroke = Stroke<Modes, Switches>;

const F1_CODE = 0xa0;
const BACK_TAB = "\xdb";
/** Browsers keep F11 and F12 for themselves. */
const STAND_INS: Record<string, string> = { F11: "Alt+1", F12: "Alt+2" };

function toHost(t: Exorterm, bytes: string): void {
  const sent = lineForm(t, bytes);
  t.send(sent);
  if (t.local || t.settings.localEcho || t.settings.duplex === "half") t.echoed += sent;
}

/** In page and protect mode, the character and editing keys act on the screen alone. */
function transmit(t: Exorterm, bytes: string): void {
  const { allCaps, autoLineFeed, display } = t.modes;
  let typed = allCaps && /^[a-z]$/.test(bytes) ? bytes.toUpperCase() : bytes;
  if (autoLineFeed) typed = typed.replace(/\r\n?/g, "\r\n");
  if (display === "scroll") toHost(t, typed);
  else t.echoed += lineForm(t, typed);
}

function sendStroke(what: string, byte: string): ExortermStroke {
  return {
    does: `sends the ${what}, except in scroll mode`,
    run: (t) => t.modes.display !== "scroll" && transmit(t, byte),
  };
}

function functionKey(index: number): ExortermKey {
  const key = `F${index + 1}`;
  const byte = String.fromCharCode(F1_CODE + index);
  const does = `sends \`<${(F1_CODE + index).toString(16).toUpperCase()}>\``;
  return { key, legend: key, group: "function", pc: STAND_INS[key], plain: { does, run: (t) => toHost(t, byte) } };
}

function commandKey(index: number, text = ""): Binding<Modes, Switches> {
  return { key: `F${index + 1}`, plain: { does: text ? `sends \`${text}\`` : "nothing", run: (t) => toHost(t, text) } };
}

function levelKey(key: string, level: Modes["level"], call = ""): Binding<Modes, Switches> {
  const run = (t: Exorterm): void => {
    selectLevel(t, level);
    toHost(t, call);
  };
  return { key, plain: { does: `selects the ${level.toUpperCase()} level${call && `, and sends \`${call}\``}`, run } };
}

function modeKey(key: string, legend: string, pc: string, does: string, run: (t: Exorterm) => void): ExortermKey {
  return { key, legend, group: "mode", pc, plain: { does, run } };
}

/** Like any other command, it only ends Character Insert, which must not last into scroll mode. */
function togglePageMode(t: Exorterm): void {
  if (t.modes.reading === "insert") stopReading(t);
  else setDisplayMode(t, t.modes.display === "page" ? "scroll" : "page");
}

const hasLevels = (t: Exorterm): boolean => t.settings.personality === "exorciser1";

const LEVEL_LAYERS = Object.entries(LEVEL_COMMANDS).map(([level, commands]): Layer<Modes, Switches> => ({
  title: `\`exorciser1\`, at the ${level.toUpperCase()} level`,
  when: (t) => hasLevels(t) && commandLevel(t) === level,
  keys: Array.from({ length: FIRST_LEVEL_KEY }, (_, index) => commandKey(index, commands.at(index))),
}));

// prettier-ignore
export const KEYBOARD: Keyboard<Modes, Switches> = {
  keys: [
    ...MAIN_KEYS,
    ...Array.from({ length: FUNCTION_KEYS }, (_, index) => functionKey(index)),
    ...arrowKeys({ up: "\v", down: "\n", left: "\b", right: "\f" }),
    { key: "Home", legend: "HOME/CLEAR", group: "cursor", plain: "\xc0", shift: "\xd8" },
    { key: "Tab", legend: "→|", group: "cursor", plain: "\xda", shift: BACK_TAB },
    { key: "BackTab", legend: "|←", group: "cursor", pc: "PageUp", plain: BACK_TAB },
    { key: "InsertChar", legend: "INS CHAR", group: "editing", pc: "Insert", plain: "\xd0" },
    { key: "DeleteChar", legend: "DEL CHAR", group: "editing", pc: "Alt+Delete", plain: "\xd1" },
    { key: "InsertLine", legend: "INS LINE", group: "editing", pc: "Alt+3", plain: "\xd6" },
    { key: "DeleteLine", legend: "DEL LINE", group: "editing", pc: "Alt+4", plain: "\xd7" },
    { key: "SetTabs", legend: "SET TABS", group: "editing", pc: "Alt+5", plain: "\xdc" },
    { key: "Erase", legend: "ERASE", group: "editing", pc: "End", plain: "\xd4", shift: "\xd5" },
    { key: "Send", legend: "SEND", group: "editing", pc: "PageDown",
      plain: sendStroke("page", "\xd9"), shift: sendStroke("line", "\xdf") },
    { ...modeKey("AllCaps", "ALL CAPS", "Alt+6", "capital letters on or off", (t) => (t.modes.allCaps = !t.modes.allCaps)),
      unlockable: true },
    modeKey("AutoLF", "AUTO LF", "Alt+7", "LF after CR on or off", (t) => (t.modes.autoLineFeed = !t.modes.autoLineFeed)),
    modeKey("OnLine", "ON LINE", "Alt+8", "on line or local", (t) => (t.local = !t.local)),
    modeKey("PageMode", "PAGE MODE", "Alt+9", "page mode, or from there scroll mode", togglePageMode),
  ],
  layers: [
    { title: "page and protect mode", when: (t) => t.modes.display !== "scroll",
      keys: arrowKeys({ up: "\xc1", down: "\xc2", left: "\xc3", right: "\xc4" }) },
    { title: "`exorciser1`", when: hasLevels,
      keys: [levelKey("F10", "dos", "E800;G"), levelKey("F11", "maid", "MAID"), levelKey("F12", "exbug")] },
    ...LEVEL_LAYERS,
  ],
  transmit,
};
