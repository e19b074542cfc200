import { REVERSE } from "../../screen/cell.js";
import { type Action, byteArguments, type Command, CSI, csi, ESC, type Table } from "../core/command.js";
import type { Machine } from "../core/machine.js";
import * as op from "../core/operations.js";
import { addressingCommands, ALL, ANSI_COMMANDS, eraseInDisplay, eraseInLine } from "../families/ansi.js";
import * as heath from "../families/heath.js";
import { HEATH_SHIFTS, type Shifts, transmitPage, transmitStatusLine } from "../families/read-back.js";
import { clearAndHome } from "../families/status-line.js";
import { KEYPAD_MODE_COMMANDS, moveTo } from "../families/vt52.js";

type H19Action = Action<heath.HeathModes>;
type H19Command = Command<heath.HeathModes>;
type SetMode = (t: heath.Heath, mode: number, on: boolean) => void;

const ANSI_SHIFTS: Shifts = { graphics: [CSI + "11m", CSI + "10m"], reverse: [CSI + "m", CSI + "7m"] };
const CURSOR_REPORT = 6;

/** The H19 rings when it has finished. */
const transmitting =
  (transmit: (t: Machine, shifts: Shifts) => void, shifts: Shifts): Action =>
  (t) => {
    transmit(t, shifts);
    op.bell(t);
  };

/** OFF LINE is a latching switch, so it stays where it is. */
function reset(t: Machine): void {
  const { local } = t;
  t.reset();
  t.local = local;
}

// prettier-ignore
const HEATH_MODE: H19Command[] = [
  ...heath.HEATH_COMMANDS,
  { bytes: ESC + "#", name: "transmit page", run: transmitting(transmitPage, HEATH_SHIFTS) },
  { bytes: ESC + "]", name: "transmit line 25", run: transmitting(transmitStatusLine, HEATH_SHIFTS) },
  { bytes: ESC + "<", name: "ANSI mode", run: (t) => t.useTable("ansi") },
  { bytes: ESC + "r", name: "set baud rate (ignored)", args: byteArguments({ name: "rate", offset: 0x41, max: 12 }),
    run: op.ignore },
  { bytes: ESC + "z", name: "reset", run: reset },
  { bytes: ESC + "{", name: "enable keyboard", run: (t) => (t.keyboardLocked = false) },
  { bytes: ESC + "}", name: "disable keyboard", run: (t) => (t.keyboardLocked = true) },
];

const setAnsiMode: SetMode = (t, mode, on) => {
  if (mode === 2) t.keyboardLocked = on;
  else if (mode === 4) t.insert = on;
  else if (mode === 20) t.modes.autoReturn = on;
};

const setPrivateMode: SetMode = (t, mode, on) => {
  if (mode === 2 && on) t.useTable("normal");
  else if (mode === 7) t.wrap = on;
};

/** The two sequences that set and reset a list of modes. */
function modeCommands(marker: string, modes: string, set: SetMode): H19Command[] {
  const each =
    (on: boolean): H19Action =>
    (t, args) => {
      for (let at = 0; at < args.count; at++) set(t, args.at(at), on);
    };
  return [
    csi(marker + "h", `set modes: ${modes}`, ["modes"], each(true)),
    csi(marker + "l", "reset those modes", ["modes"], each(false)),
  ];
}

const selectRendition: Action = (t, args) => {
  for (let at = 0; at < Math.max(args.count, 1); at++) {
    const choice = args.at(at);
    if (choice === 0) t.pen = 0;
    else if (choice === 7) t.pen = REVERSE;
    else if (choice === 10) t.useGlyphs("graphics");
    else if (choice === 11) t.useGlyphs("normal");
  }
};

const eraseScreen: Action = (t, args) => (args.at(0) === ALL ? clearAndHome(t) : eraseInDisplay(t, args.at(0)));

const reportCursor: Action = (t, args) => {
  if (args.at(0) === CURSOR_REPORT) t.send(`${CSI}${t.cursor.row + 1};${t.cursor.col + 1}R`);
};

/** A sequence that the firmware rejects if it has parameters, so that a VT100's `CSI 1 q` does not transmit. */
function bare(final: string, name: string, run: H19Action): H19Command {
  return csi(final, name, [], (t, args) => args.count === 0 && run(t, args));
}

const ANSI_MODE: H19Command[] = [
  ...heath.HEATH_CONTROLS,
  ...KEYPAD_MODE_COMMANDS,
  { bytes: ESC + "M", name: "reverse line feed", run: op.reverseIndex },
  ...ANSI_COMMANDS,
  ...addressingCommands((t, args) => moveTo(t, args.atLeastOne(0) - 1, args.atLeastOne(1) - 1)),
  csi("J", "erase screen: 0 to end, 1 from start, 2 all and home", ["part"], eraseScreen),
  csi("K", "erase line (EL): 0 to end, 1 from start, 2 all", ["part"], (t, args) => eraseInLine(t, args.at(0))),
  ...modeCommands("", "2 keyboard disabled, 4 insert, 20 LF also returns", setAnsiMode),
  ...modeCommands("?", "2 Heath mode, 7 wrap", setPrivateMode),
  ...modeCommands(">", "1 to 9, as for ESC x", heath.setHeathMode),
  csi("m", "rendition: 0 normal, 7 reverse, 10 graphics on, 11 off", ["choices"], selectRendition),
  csi("n", "report cursor, if 6", ["request"], reportCursor),
  csi("r", "set baud rate (ignored)", ["rate"], op.ignore),
  bare("p", "transmit page", transmitting(transmitPage, ANSI_SHIFTS)),
  bare("q", "transmit line 25", transmitting(transmitStatusLine, ANSI_SHIFTS)),
  bare("s", "save cursor", heath.saveCursor),
  bare("u", "restore cursor", heath.restoreCursor),
  bare("z", "reset", reset),
];

export const TABLES = {
  normal: { title: "Heath mode", commands: HEATH_MODE },
  ansi: { title: "ANSI mode", commands: ANSI_MODE, ansi: true },
} satisfies Record<string, Table<heath.HeathModes>>;
