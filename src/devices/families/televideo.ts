// What TeleVideo added to the ADM-3A, as far as Morrow followed it.
import { DIM } from "../../screen/cell.js";
import { type Command, ESC } from "../core/command.js";
import * as op from "../core/operations.js";
import { LEAR_SIEGLER_CAPABILITIES, LEAR_SIEGLER_COMMANDS } from "./lear-siegler.js";

export const TELEVIDEO_COMMANDS: readonly Command[] = [
  ...LEAR_SIEGLER_COMMANDS,
  { bytes: "\b", name: "cursor left", run: op.cursorLeftWrapping },
  { bytes: "\t", name: "tab", run: op.tab },
  { bytes: "\x1f", name: "new line", run: op.newLine },
  { bytes: ESC + "*", name: "clear screen and home", run: op.clearAndHome },
  { bytes: ESC + ":", name: "clear screen and home", run: op.clearAndHome },
  { bytes: ESC + ")", name: "dim", run: (t) => op.setPen(t, DIM, true) },
  { bytes: ESC + "(", name: "bright", run: (t) => op.setPen(t, DIM, false) },
  { bytes: ESC + "E", name: "insert line", run: op.insertLine },
  { bytes: ESC + "I", name: "back tab", run: op.backTab },
  { bytes: ESC + "Q", name: "insert character", run: op.insertCharacter },
  { bytes: ESC + "R", name: "delete line", run: op.deleteLine },
  { bytes: ESC + "T", name: "erase to end of line", run: op.eraseToEndOfLine },
  { bytes: ESC + "W", name: "delete character", run: op.deleteCharacter },
  { bytes: ESC + "Y", name: "erase to end of screen", run: op.eraseToEndOfScreen },
];

// prettier-ignore
export const TELEVIDEO_CAPABILITIES: readonly string[] = [
  ...LEAR_SIEGLER_CAPABILITIES,
  "bw", "it#8", "ht=^I", "cbt=\\EI", "nel=^_", "ed=\\EY", "el=\\ET", "il1=\\EE", "dl1=\\ER", "ich1=\\EQ", "dch1=\\EW",
];
