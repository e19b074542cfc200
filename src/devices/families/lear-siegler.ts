// The ADM-3A's commands, on which TeleVideo, Kaypro and Morrow all built.
import { type Command, ESC, ROW_AND_COLUMN } from "../core/command.js";
import * as op from "../core/operations.js";

export const LEAR_SIEGLER_COMMANDS: readonly Command[] = [
  { bytes: "\x07", name: "bell", run: op.bell },
  { bytes: "\b", name: "cursor left", run: op.cursorLeftWrapping },
  { bytes: "\n", name: "line feed", run: op.lineFeed },
  { bytes: "\v", name: "cursor up", run: op.cursorUp },
  { bytes: "\f", name: "cursor right", run: op.cursorRightWrapping },
  { bytes: "\r", name: "carriage return", run: op.carriageReturn },
  { bytes: "\x1a", name: "clear screen and home", run: op.clearAndHome },
  { bytes: "\x1e", name: "home", run: op.home },
  { bytes: ESC + "=", name: "address cursor", args: ROW_AND_COLUMN, run: op.addressCursor },
];
