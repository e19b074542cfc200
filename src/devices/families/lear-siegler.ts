// The ADM-3A's commands, on which TeleVideo, Kaypro and Morrow all built.
import { type Command, ESC, ROW_AND_COLUMN } from "../core/command.js";
import { arrowKeys, type Key } from "../core/keyboard.js";
import * as op from "../core/operations.js";

export const LEAR_SIEGLER_COMMANDS: readonly Command[] = [
  { bytes: "\x07", name: "bell", run: op.bell },
  { bytes: "\b", name: "cursor left", run: op.cursorLeft },
  { bytes: "\n", name: "line feed", run: op.lineFeed },
  { bytes: "\v", name: "cursor up", run: op.cursorUp },
  { bytes: "\f", name: "cursor right", run: op.cursorRightWrapping },
  { bytes: "\r", name: "carriage return", run: op.carriageReturn },
  { bytes: "\x1a", name: "clear screen and home", run: op.clearAndHome },
  { bytes: "\x1e", name: "home", run: op.home },
  { bytes: ESC + "=", name: "address cursor", args: ROW_AND_COLUMN, run: op.addressCursor },
];

/** `ESC E` and `ESC R` as Kaypro and Morrow have them, which leave the cursor where it is. */
export const LINE_EDITS_IN_PLACE: readonly Command[] = [
  { bytes: ESC + "E", name: "insert line", run: (t) => t.screen.scroll(t.cursor.row, t.bottom, -1) },
  { bytes: ESC + "R", name: "delete line", run: (t) => t.screen.scroll(t.cursor.row, t.bottom, 1) },
];

export const LEAR_SIEGLER_ARROWS: readonly Key[] = arrowKeys({ up: "\v", down: "\n", left: "\b", right: "\f" });

export const HOME_KEY: Key = { key: "Home", legend: "HOME", group: "cursor", plain: "\x1e" };

/** What the terminfo entries of the whole family have in common. */
// prettier-ignore
export const LEAR_SIEGLER_CAPABILITIES: readonly string[] = [
  "am", "cols#80", "lines#24", "bel=^G", "cr=\\r", "ind=\\n", "clear=^Z", "home=^^",
  "cub1=^H", "cud1=\\n", "cuf1=^L", "cuu1=^K", "cup=\\E=%p1%' '%+%c%p2%' '%+%c",
];
