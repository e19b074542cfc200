// Our terminals, through the public library.
import { createTerminal } from "amberline";
import { type Emulator, megabytesPerSecond, type Workload } from "../rigs/parsing.js";
import { SCROLLBACK_LINES } from "../rigs/text.js";
import { serve } from "../rigs/worker.js";

/** The EXORterm starts with legends on its last two rows. This opens all 24, so that it does the same work. */
const PRELUDES: Record<string, string> = { exorterm150: "\x1bH\x1bJ7\x1bX" };

function emulate(device: string): Emulator {
  const terminal = createTerminal(device, { scrollback: SCROLLBACK_LINES });
  terminal.write(Buffer.from(PRELUDES[device] ?? ""));
  return {
    write: (chunks) => chunks.forEach((chunk) => terminal.write(chunk)),
    lines: () => terminal.screen().lines,
    scrollback: () => terminal.scrollback(),
    hasAttribute: (row, col) =>
      terminal.screen().spans.some((span) => span.row === row && span.col <= col && col < span.col + span.length),
  };
}

const functions = {
  parse: (device: string, workload: Workload, bytes: number) =>
    megabytesPerSecond(emulate(device), device, workload, bytes),
};
export type LibraryFunctions = typeof functions;
serve(functions);
