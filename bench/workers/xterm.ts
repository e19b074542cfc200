// The peer that other servers use to keep a screen.
import headless from "@xterm/headless";
import { type Emulator, megabytesPerSecond, type Workload } from "../rigs/parsing.js";
import {
  COLS,
  expectSame,
  fullLines,
  printed,
  ROWS,
  SCROLLBACK_LINES,
  screenAfter,
  scrollbackAfter,
} from "../rigs/text.js";
import { mapFew, range } from "../rigs/timing.js";
import { serve } from "../rigs/worker.js";

/** Reading scrollback out takes xterm.js longer than writing it. */
const SCROLLBACK_CHECK_STEP = 20;

function emulate(): Emulator {
  const terminal = new headless.Terminal({
    rows: ROWS,
    cols: COLS,
    scrollback: SCROLLBACK_LINES,
    allowProposedApi: true,
  });
  const buffer = terminal.buffer.active;
  const textOf = (line: number): string => buffer.getLine(line)?.translateToString(true) ?? "";
  return {
    write: (chunks) =>
      new Promise((parsed) =>
        chunks.forEach((chunk) => terminal.write(chunk, chunk === chunks.at(-1) ? parsed : undefined)),
      ),
    lines: () => range(ROWS).map((row) => textOf(buffer.baseY + row)),
    scrollback: () => range(buffer.baseY).map(textOf),
    hasAttribute: (row, col) =>
      Boolean(
        buffer
          .getLine(buffer.baseY + row)
          ?.getCell(col)
          ?.isInverse(),
      ),
  };
}

const kept: Emulator[] = [];

const functions = {
  parse: (workload: Workload, bytes: number) => megabytesPerSecond(emulate(), "vt100", workload, bytes),

  /** Keeps so many more terminals, each with full scrollback. */
  async fill(count: number): Promise<void> {
    await mapFew(range(count), async () => {
      const emulator = emulate();
      await emulator.write([printed(fullLines(kept.push(emulator) - 1))]);
    });
  },

  checkKept(): void {
    kept.forEach((emulator, index) => {
      expectSame("xterm.js's screen", emulator.lines(), screenAfter(fullLines(index)));
      if (index % SCROLLBACK_CHECK_STEP > 0) return;
      expectSame("xterm.js's scrollback", emulator.scrollback(), scrollbackAfter(fullLines(index)));
    });
  },
};
export type XtermFunctions = typeof functions;
serve(functions);
