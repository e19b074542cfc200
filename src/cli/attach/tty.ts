import type { ReadStream, WriteStream } from "node:tty";

/** The alternate screen, bracketed paste, and no wrapping, so that nothing we draw can scroll. */
const ENTER = "\x1b[?1049h\x1b[?2004h\x1b[?7l";
/** Clears first, for terminals that have no alternate screen. */
const LEAVE = "\x1b[m\x1b[H\x1b[2J\x1b[?7h\x1b[?2004l\x1b[?25h\x1b[?1049l";

/** Takes over the user's terminal, and answers with the way to give it back. A crash gives it back too. */
export function takeOver(input: ReadStream, output: WriteStream): () => void {
  function restore(): void {
    process.off("exit", restore);
    output.write(LEAVE);
    input.setRawMode(false).pause();
  }
  process.on("exit", restore);
  input.setRawMode(true);
  output.write(ENTER);
  return restore;
}
