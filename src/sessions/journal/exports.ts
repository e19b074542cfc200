// A session's history in forms that other programs read. Each is made as it is sent.
import type { Terminal } from "../../devices/core/terminal.js";
import { AnsiPainter } from "../../screen/ansi.js";
import { Tracker } from "../../screen/tracker.js";
import type { Store } from "../../store/store.js";
import { decodeEvents } from "./events.js";
import { replay } from "./replay.js";

/** Changes closer together than this are one event of a cast. */
const CAST_STEP_MS = 15;
/** More lines than one journal event can push off the screen. */
const TRANSCRIPT_SCROLLBACK_LINES = 25_000;

export async function* rawBytes(store: Store, id: string): AsyncGenerator<Uint8Array> {
  for await (const chunk of store.readJournal(id, 0)) {
    if (chunk.kind !== "events") continue;
    yield Buffer.concat([...decodeEvents(chunk)].flatMap(({ event }) => (event.kind === "host" ? [event.bytes] : [])));
  }
}

/** Few players follow a change of size, so a cast is as large as the screen ever was. */
async function survey(
  store: Store,
  id: string,
): Promise<{ width: number; height: number; start: number; end: number }> {
  let [width, height, start, end] = [0, 0, 0, 0];
  for await (const { time, terminal } of replay(store, id, { from: 0, scrollback: 0 })) {
    width = Math.max(width, terminal.memory.cols);
    height = Math.max(height, terminal.memory.windowRows);
    start ||= time;
    end = time;
  }
  return { width, height, start, end };
}

/** asciicast v2, drawn in ANSI from the screens, so that it plays whatever the device was. */
export async function* asciicast(store: Store, id: string, title: string): AsyncGenerator<string> {
  const { width, height, start, end } = await survey(store, id);
  const header = { version: 2, width, height, timestamp: Math.floor(start / 1000), title, env: { TERM: "xterm" } };
  yield `${JSON.stringify(header)}\n`;

  const [tracker, painter] = [new Tracker(), new AnsiPainter()];
  let stepTime = start;
  function* step(): Generator<string> {
    const output = painter.paint(tracker.picture);
    if (output) yield `${JSON.stringify([(stepTime - start) / 1000, "o", output])}\n`;
  }
  for await (const { time, terminal } of replay(store, id, { from: 0, until: end, scrollback: 0 })) {
    if (time - stepTime >= CAST_STEP_MS) {
      yield* step();
      stepTime = time;
    }
    tracker.follow(terminal.memory);
  }
  yield* step();
}

const asText = (lines: string[]): string => lines.map((line) => `${line}\n`).join("");

/** Every line as it left the screen, by scrolling or clearing, and then the last screen. */
export async function* transcript(store: Store, id: string): AsyncGenerator<string> {
  let current: Terminal | undefined;
  let taken = 0;
  for await (const { terminal } of replay(store, id, { from: 0, scrollback: TRANSCRIPT_SCROLLBACK_LINES })) {
    const { scrollback } = terminal.memory;
    if (terminal !== current) {
      // A later snapshot's scrollback has been given already.
      if (current) taken = scrollback.added;
      terminal.memory.keepsClearedText = true;
      current = terminal;
    }
    if (scrollback.added > taken) yield asText(scrollback.lines(scrollback.added - taken));
    taken = scrollback.added;
  }
  const lines = current?.screen().lines ?? [];
  yield asText(lines.slice(0, lines.findLastIndex(Boolean) + 1));
}
