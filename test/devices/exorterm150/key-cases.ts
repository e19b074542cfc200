import { type Case, keyCases } from "../../helpers/cases.js";
import { at, FORM, FORM_LINES, PAGE, THREE_LINES, typed } from "./notation.js";

/** Table 3-2, in scroll mode: alone and shifted. */
// prettier-ignore
const CODES = {
  Escape: ["\x1b", "\x1b"], Backspace: "\b", Delete: "\x7f", LineFeed: ["\n", "\n"], Enter: ["\r", "\r"],
  ArrowUp: ["\v", "\v"], ArrowDown: ["\n", "\n"], ArrowLeft: ["\b", "\b"], ArrowRight: ["\f", "\f"],
  Home: ["\xc0", "\xd8"], InsertChar: ["\xd0", "\xd0"], DeleteChar: ["\xd1", "\xd1"], Erase: ["\xd4", "\xd5"],
  InsertLine: ["\xd6", "\xd6"], DeleteLine: ["\xd7", "\xd7"], Tab: ["\xda", "\xdb"], BackTab: ["\xdb", "\xdb"],
  SetTabs: ["\xdc", "\xdc"], Send: ["", ""], a: ["a", "A", "\x01"],
  F1: "\xa0", F2: "\xa1", F3: "\xa2", F4: "\xa3", F5: "\xa4", F6: "\xa5",
  F7: "\xa6", F8: "\xa7", F9: "\xa8", F10: "\xa9", F11: "\xaa", F12: "\xab",
};

const ASCII = String.fromCharCode(...Array(127).keys());
const TEXT = PAGE + THREE_LINES + at(1, 1);
const press = (...keys: string[]) => keys.map((key) => ({ key }));
const shifted = (key: string) => ({ key, shift: true });

// prettier-ignore
const LOCAL_KEYS: Case[] = [
  { name: "page: characters", input: [PAGE, ...press("a", "Enter", "LineFeed", "b")], lines: { 0: "a", 1: "b" } },
  { name: "page: half duplex shows a character once", settings: { duplex: "half" }, input: [PAGE, { key: "a" }], lines: { 0: "a" } },
  { name: "page: up", input: [TEXT, { key: "ArrowUp" }], cursor: [0, 1] },
  { name: "page: down", input: [TEXT, { key: "ArrowDown" }], cursor: [2, 1] },
  { name: "page: left", input: [TEXT, { key: "ArrowLeft" }], cursor: [1, 0] },
  { name: "page: right", input: [TEXT, { key: "ArrowRight" }], cursor: [1, 2] },
  { name: "page: HOME", input: [TEXT, { key: "Home" }], cursor: [0, 0], someLines: { 0: "one" } },
  { name: "page: CLEAR", input: [TEXT, shifted("Home")], lines: {} },
  { name: "page: INS CHAR", input: [TEXT, ...press("InsertChar", "x", "InsertChar", "y")], someLines: { 1: "txyo" } },
  { name: "page: DEL CHAR", input: [TEXT, { key: "DeleteChar" }], someLines: { 1: "to" } },
  { name: "page: INS LINE", input: [TEXT, { key: "InsertLine" }], someLines: { 1: "", 2: "two" } },
  { name: "page: DEL LINE", input: [TEXT, { key: "DeleteLine" }], someLines: { 1: "three" } },
  { name: "page: ERASE", input: [TEXT, { key: "Erase" }], lines: { 0: "one", 1: "t" } },
  { name: "page: LINE ERASE", input: [TEXT, shifted("Erase")], lines: { 0: "one", 1: "t", 2: "three" } },
  { name: "page: SET TABS and the tab keys", cursor: [0, 2],
    input: [PAGE, ...press("SetTabs", " ", " "), { key: "i", ctrl: true }, ...press(" ", "Tab", "LineFeed", "Tab", "Tab", "BackTab")] },
  { name: "protect: arrows", input: [FORM, ...press("ArrowDown", "ArrowRight", "ArrowUp", "ArrowLeft")], cursor: [0, 14] },
  { name: "protect: tabs", input: [FORM, ...press("Tab", "Tab"), shifted("Tab")], cursor: [0, 13] },
  { name: "protect: line keys are ignored", input: [FORM, ...press("DeleteLine", "InsertLine")], lines: FORM_LINES },
  { name: "protect: INS CHAR and DEL CHAR", input: [FORM, ...press("InsertChar", "x", "InsertChar", "DeleteChar")], someLines: { 0: " A: xbc  CD: efg" } },
  { name: "protect: CLEAR", input: [FORM, shifted("Home")], lines: { 0: " A:      CD:", 1: " title", 2: " E" }, cursor: [0, 4] },
  { name: "local: keys act on the screen, and the host is not heard", input: [...press("OnLine", "a", "F1", "Break"), "b"], lines: { 0: "a" }, lamps: { OnLine: false }, events: [] },
  { name: "local: SEND", input: [FORM, ...press("OnLine", "Send")], lines: FORM_LINES },
  { name: "PAGE MODE", input: ["ab", { key: "PageMode" }], cursor: [0, 0], lamps: { PageMode: true } },
  { name: "PAGE MODE again", input: press("PageMode", "PageMode"), lamps: { PageMode: false } },
  { name: "PAGE MODE only ends INS CHAR", input: [TEXT, ...press("InsertChar", "PageMode", "x")], someLines: { 1: "txo" }, lamps: { PageMode: true } },
  { name: "PAGE MODE in protect mode", input: [FORM, { key: "PageMode" }], cursor: [0, 0], lamps: { PageMode: true } },
];

// prettier-ignore
export const KEY_CASES: Case[] = [
  ...keyCases("scroll", CODES),
  ...LOCAL_KEYS.map((each) => ({ ...each, sent: "" })),
  { name: "every character key", input: typed(ASCII.slice(32)), sent: ASCII.slice(32) },
  { name: "every control character", input: [..."@abcdefghijklmnopqrstuvwxyz[\\]^_"].map((key) => ({ key, ctrl: true })), sent: ASCII.slice(0, 32) },
  { name: "CTRL types special characters", input: ["\xfc" + PAGE, { key: "g", ctrl: true }, { key: "x", ctrl: true }], lines: { 0: "θΩ" } },
  { name: "BREAK", input: [{ key: "Break" }, PAGE, { key: "Break" }], sent: "", events: ["break", "break"] },
  { name: "page: SEND", input: [PAGE, ...typed("hi"), { key: "Send" }], sent: "\xddhi \xde" },
  { name: "protect: a form is filled in and sent", input: [FORM, shifted("Home"), ...typed("Al"), ...press("Tab", "7", "Send")], sent: "\xddAl  \xf97  \xf9   \xf9\xde" },
  { name: "protect: LINE SEND", input: [FORM, { key: "ArrowDown" }, shifted("Send")], sent: "\xddhij\xf9\xde" },
  { name: "protect: function keys go to the host", input: [FORM, { key: "F2" }], sent: "\xa1", lines: FORM_LINES },
  { name: "full duplex shows nothing", input: typed("a"), lines: {} },
  { name: "half duplex", settings: { duplex: "half" }, input: press("a", "Home", "b"), lines: { 0: "b" }, sent: "a\xc0b" },
  { name: "local echo", settings: { localEcho: true, duplex: "half" }, input: typed("a"), lines: { 0: "a" }, sent: "a" },
  { name: "ALL CAPS", input: press("AllCaps", "a", "1", "["), sent: "A1[", lamps: { AllCaps: true } },
  { name: "ALL CAPS again", input: press("AllCaps", "AllCaps", "a"), sent: "a", lamps: { AllCaps: false } },
  { name: "AUTO LF", input: press("AutoLF", "Enter"), sent: "\r\n", lamps: { AutoLF: true } },
  { name: "AUTO LF adds no second LF", settings: { enter: "crlf" }, input: press("AutoLF", "Enter"), sent: "\r\n" },
  { name: "AUTO LF again", input: press("AutoLF", "AutoLF", "Enter"), sent: "\r", lamps: { AutoLF: false } },
  { name: "ON LINE again", input: press("OnLine", "OnLine", "a"), sent: "a", lamps: { OnLine: true } },
];

/** Table 3-3. */
const LEVELS = {
  exbug: ["PRNT"],
  maid: [";G", ";P", ";V", ";U", "$R", "$T", ";T", ";N", "$V"],
  mdos: ["DUMP", "FREE", "DIR", "DIR;L", "DIR;E", "DIR;S", "DIR;A"],
  edos: ["EDIT", "LOAD", "ASM", "CLIST", "MERGE", "PURGE", "RENAM", "CDIR", "PDIR"],
};

function levelCases(level: keyof typeof LEVELS, key: string, call: string, diskSystem = "mdos") {
  const table = Array.from({ length: 9 }, (_, n) => [`F${n + 1}`, call + (LEVELS[level][n] ?? "")]);
  return keyCases(level, Object.fromEntries(table), { before: { key }, settings: { diskSystem } });
}

const TITLES = " F1    F2    F3    F4      F5    F6    F7    F8      F9    F10   F11   F12";
const EXBUG = " PRNT                                                      MDOS  MAID  EXBUG";
const MAID = " GO    PRCD  SBRK  CBRK    REGS  TRCE  RTRCE NEXT    DBRK  MDOS  MAID  EXBUG";
const MDOS = " DUMP  FREE  DIR   DIR;L   DIR;E DIR;S DIR;A               MDOS  MAID  EXBUG";
const EDOS = " EDIT  LOAD  ASM   CLIST   MERGE PURGE RENAM CDIR    PDIR  EDOS  MAID  EXBUG";

// prettier-ignore
export const EXORCISER1_CASES: Case[] = [
  ...levelCases("exbug", "F12", ""),
  ...levelCases("maid", "F11", "MAID"),
  ...levelCases("mdos", "F10", "E800;G"),
  ...levelCases("edos", "F10", "E800;G", "edos"),
  { name: "power-on", input: "", lines: { 22: TITLES, 23: EXBUG }, cursor: { row: 0, col: 0, shape: "block", blink: "slow" },
    screen: { inverse: false }, lamps: { OnLine: true, AutoLF: false, PageMode: false, AllCaps: false } },
  { name: "MAID's legends", input: press("F11"), lines: { 22: TITLES, 23: MAID } },
  { name: "MDOS's legends", input: press("F10"), lines: { 22: TITLES, 23: MDOS } },
  { name: "back to EXbug's", input: press("F10", "F12"), lines: { 22: TITLES, 23: EXBUG } },
  { name: "EDOS names itself", input: [{ key: "F10" }, "E800;G\r\nM6800 EDOS\r\n", { key: "F1" }], someLines: { 23: EDOS }, sent: "E800;GEDIT" },
  { name: "later text is no banner", input: [{ key: "F10" }, "MDOS 3.05\r\nEDOS\r\n"], someLines: { 23: MDOS } },
  { name: "22 lines scroll", input: "a" + "\r\n".repeat(22) + "b", lines: { 21: "b", 22: TITLES, 23: EXBUG }, scrollback: ["a"] },
  { name: "clear spares the legends", input: "a\xd8" + at(22, 0), lines: { 22: TITLES, 23: EXBUG }, cursor: [0, 0] },
  { name: "a host may take all 24 lines", input: "\xca7\xd8", lines: {}, spans: [] },
  { name: "a change of mode restores 22", input: "\xca7" + PAGE + "\v", cursor: [21, 0] },
  { name: "the status indicator has room", input: "\xf2\x9a", someLines: { 23: EXBUG + "  RO" } },
];
