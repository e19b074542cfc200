import { defineDevice, type Terminfo } from "../core/device.js";
import { codeOf } from "../core/glyphs.js";
import { arrowKeys, type Key, KEYPAD_KEYS, MAIN_KEYS } from "../core/keyboard.js";
import { everyEighthColumn } from "../core/tab-stops.js";
import * as colex from "../families/colex.js";
import { SCROLL_KEY } from "../families/hold-screen.js";
import { pfKeys } from "../families/vt52.js";
import { COMMANDS, type Modes, SET_REMOTE } from "./commands.js";

const STOP_KEY: Key = {
  key: SCROLL_KEY.key,
  legend: "SCROLL",
  group: "main",
  pc: SCROLL_KEY.pc,
  plain: {
    does: "stops and starts the reading of the host's output",
    // In local mode there is no such output, and a hold would only lose keys.
    run: (t) => (t.holding = !t.holding && !t.local),
  },
};

// `cup` sets bit 7, which the board drops, so that a tty driver does not take a raw number for NUL, HT or LF.
// prettier-ignore
const TERMINFO: Terminfo = {
  capabilities: [
    "am", "msgr", "cols#80", "lines#24", "it#8",
    "bel=^G", "cr=\\r", "ht=^I", "hts=^O", "ind=\\n", "ri=^K", "cub1=^H", "cud1=\\n", "cuf1=^L", "cuu1=^K", "home=^^",
    "cup=\\E=%{151}%p1%-%c%p2%{128}%+%c", "clear=^^^]", "ed=^]", "el=^_", "il1=\\EL", "dl1=\\EM",
    "smso=^W", "rmso=^Y", "rev=^W", "sgr0=^Y", "sgr=%?%p1%p3%|%t^W%e^Y%;", "rs1=\\Ez",
    "kbs=^H", "kcud1=\\n", "kcuf1=^L", "kcuu1=^K", "kf1=\\034", "kf2=^]", "kf3=^^", "kf4=^_",
  ],
};

export const stdcrtVdi = defineDevice<Modes, colex.ColexSwitches>({
  id: "stdcrt-vdi",
  name: "Colex STD-CRT (VDI firmware)",
  summary: "The STD-CRT as a stand-in for Mostek's VDI board; for software written for that board",
  ...colex.BOARD,
  wakeByte: codeOf(SET_REMOTE),
  tables: { normal: { title: "Commands", commands: COMMANDS } },
  keyboard: {
    keys: [
      ...MAIN_KEYS,
      STOP_KEY,
      colex.SETUP_KEY,
      ...arrowKeys({ up: "\v", down: "\n", left: "\b", right: "\f" }),
      ...pfKeys("").map((key, at) => ({ ...key, plain: "\x1c\x1d\x1e\x1f"[at] })),
      ...KEYPAD_KEYS,
    ],
    transmit: colex.transmitWithMarginBell,
    plainWhen: colex.awayFromMargin,
  },
  terminfo: TERMINFO,
  modes: () => ({ leds: 0, tabStops: everyEighthColumn(colex.BOARD.cols) }),
});
