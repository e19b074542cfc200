import { constants } from "node:os";
import { Display } from "../attach/display.js";
import { readInput } from "../attach/input.js";
import { pressesOf } from "../attach/keys.js";
import { printable } from "../attach/printable.js";
import { takeOver } from "../attach/tty.js";
import { Viewer } from "../attach/viewer.js";
import { EXIT, Failure } from "../failure.js";
import { Remote, type RemoteFlags } from "../remote.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** Shells report death by a signal as this plus its number. */
const SIGNAL_EXIT_BASE = 128;

/** Returns when the user leaves or a signal comes, and throws when the server ends it. */
async function view(remote: Remote): Promise<void> {
  const { stdin, stdout } = process;
  let end: (reason?: Failure | (typeof SIGNALS)[number]) => void = () => {};
  const ended = new Promise<Parameters<typeof end>[0]>((resolve) => (end = resolve));
  const leave = (): void => end();
  for (const signal of SIGNALS) process.on(signal, end);
  stdin.on("end", leave).on("error", leave);

  const display = new Display(stdout);
  const viewer = new Viewer(remote, display, end);
  const restore = takeOver(stdin, stdout);
  readInput(stdin, {
    onKey: (key) => pressesOf(key, viewer.keyboard).forEach((press) => viewer.press(press)),
    onPaste: (text) => viewer.paste(text),
    onPasteTooLong: () => display.showNotice("a paste may be at most 1 MiB; nothing was sent"),
    onLeave: leave,
  });

  const reason = await ended;
  display.close();
  restore();
  // Keys that came with the one that leaves are still on their way to the socket.
  setImmediate(() => viewer.close());
  for (const signal of SIGNALS) process.off(signal, end);
  if (reason instanceof Failure) throw reason;
  if (reason) process.exitCode = SIGNAL_EXIT_BASE + constants.signals[reason];
}

/** Joins a session from the user's own terminal, as one more viewer. */
export async function attach(id: string, flags: RemoteFlags): Promise<void> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new Failure("attach needs a terminal for its input and output; scripts can use send and screen", EXIT.usage);
  }
  const remote = new Remote(id, flags);
  try {
    // A wrong URL, id or token is reported before the screen is touched.
    await remote.call("GET", "");
    await view(remote);
  } catch (error) {
    throw error instanceof Failure ? new Failure(printable(error.message), error.exitCode) : error;
  }
}
