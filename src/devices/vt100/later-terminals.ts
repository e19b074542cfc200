// ANSI's syntax lets the parser skip any unknown sequence but a string. The others are here for the monitor to name.
import { type Command, csi, ESC } from "../core/command.js";
import { ignore } from "../core/operations.js";

/** Any ESC ends a string, so the usual terminator, `ESC \`, is a row of its own. */
function controlString(letter: string, name: string, until = ""): Command {
  return { bytes: ESC + letter, name, args: { kind: "string", until, max: 0 }, run: ignore };
}

const SEQUENCES = {
  E: "next line (CNL)",
  F: "previous line (CPL)",
  G: "go to column (CHA)",
  S: "scroll up (SU)",
  T: "scroll down (SD)",
  X: "erase characters (ECH)",
  Z: "back tab (CBT)",
  b: "repeat (REP)",
  d: "go to row (VPA)",
  s: "save cursor (ANSI.SYS)",
  t: "window operation (xterm)",
  u: "restore cursor (ANSI.SYS)",
  ">c": "secondary identity (DA2)",
  ">m": "key modifiers (xterm)",
};

export const LATER_COMMANDS: Command[] = [
  controlString("P", "device control string (DCS)"),
  controlString("X", "string (SOS)"),
  controlString("]", "operating system command (OSC)", "\x07"),
  controlString("^", "privacy message (PM)"),
  controlString("_", "application program command (APC)"),
  { bytes: ESC + "\\", name: "end of string (ST)", run: ignore },
  ...Object.entries(SEQUENCES).map(([final, name]) => csi(final, name, [], ignore)),
].map((command) => ({ ...command, name: `ignored: ${command.name}`, foreign: true }));
