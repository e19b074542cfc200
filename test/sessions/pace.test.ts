// The default pace against guests of every temper, on a simulated clock.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { bytesOf } from "../../src/devices/core/notation.js";
import { createTerminal } from "../../src/devices/registry.js";
import type { PastePacing } from "../../src/protocol/api.js";
import { Paste } from "../../src/sessions/typing/paste.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

interface Guest {
  echoes?: (line: number) => boolean;
  prompt?: (line: number) => string;
  /** How long it is silent after each line, and what it then prints. */
  busyMs?: (line: number) => number;
  result?: string;
  /** How many keys it keeps while it is busy. */
  buffer?: number;
  /** It sends XOFF while it is busy. */
  xoff?: boolean;
  chatterMs?: number;
  /** Its LF comes this long after its CR, as SIMH's does when TCP waits for an acknowledgement. */
  lateLfMs?: number;
}

const LINES = 40;
const PROGRAM = Array.from({ length: LINES }, (_, line) => `${line % 7 === 5 ? "" : `${line}0 PRINT "-*-"`}\n`).join(
  "",
);

async function pasteInto(guest: Guest, text = PROGRAM, pacing: PastePacing = {}) {
  const { echoes = () => true, prompt = () => "", busyMs, result = "", buffer = 0, xoff, chatterMs, lateLfMs } = guest;
  const terminal = createTerminal("vt100");
  let [taken, line, waiting] = ["", 0, undefined as string[] | undefined];

  function print(output: string) {
    if (output === "") return;
    setTimeout(() => {
      terminal.write(bytesOf(output));
      paste.ear.hear(bytesOf(output));
    }, 1);
  }
  function ready() {
    const kept = waiting ?? [];
    waiting = undefined;
    print(result + (xoff ? "\x11" : "") + prompt(line));
    kept.forEach(take);
  }
  function take(key: string) {
    if (waiting) return void (waiting.length < buffer && waiting.push(key));
    taken += key;
    if (echoes(line)) print(key !== "\n" ? key.toUpperCase() : lateLfMs ? "\r" : "\r\n");
    if (key !== "\n") return;
    if (lateLfMs) setTimeout(() => print("\n"), lateLfMs);
    if (xoff) print("\x13");
    const ms = busyMs?.(line);
    line++;
    if (!ms) return ready();
    waiting = [];
    setTimeout(ready, ms);
  }

  const target = {
    type([{ key }]: { key: string }[]) {
      take(key === "Enter" ? "\n" : key);
      return bytesOf(key === "Enter" ? "\r" : key);
    },
    notReady: () => false,
    beforeCursor() {
      const { lines, cursor } = terminal.screen();
      return lines[cursor.row].padEnd(cursor.col).slice(0, cursor.col);
    },
  };
  const paste = new Paste(target, new AbortController().signal, () => {});
  terminal.write(bytesOf(prompt(0)));
  if (chatterMs) setInterval(() => print("tick\r\n"), chatterMs);
  paste.add(text, pacing);

  const start = performance.now();
  let end = 0;
  void paste.run().then(() => (end = performance.now()));
  while (!end) await vi.advanceTimersByTimeAsync(500);
  return { taken, msPerLine: (end - start) / LINES };
}

const never = () => false;
const unevenly = (line: number) => [50, 50, 50, 60, 300, 50, 170, 280][line % 8];

const GUESTS: [name: string, guest: Guest, mostMsPerLine: number][] = [
  ["has a prompt", { prompt: () => "A>" }, 30],
  ["numbers its lines", { prompt: (line) => `${line + 1}:  `.padStart(7) }, 30],
  ["has no prompt", {}, 80],
  ["has no prompt, and a late LF", { lateLfMs: 45 }, 80],
  ["is deaf, with no prompt and a late LF", { lateLfMs: 45, busyMs: () => 100 }, 500],
  ["answers each line at once, with no prompt", { result: "Ok\r\n" }, 80],
  ["is busy, then prompts", { prompt: () => "A>", busyMs: unevenly }, 170],
  ["is busy for long, then prompts", { prompt: () => "A>", busyMs: () => 1500 }, 1550],
  ["changes its prompt", { prompt: (line) => (line < 12 ? "A>" : "*"), busyMs: unevenly }, 180],
  ["leaves its prompt for good", { prompt: (line) => (line < 3 ? "A>" : ""), busyMs: unevenly }, 500],
  ["is deaf for 50 ms, with no prompt", { busyMs: () => 50 }, 450],
  ["is deaf for 300 ms, with no prompt", { busyMs: () => 300 }, 450],
  ["is deaf for uneven times, with no prompt", { busyMs: unevenly }, 450],
  ["is busy, then answers, with no prompt", { busyMs: unevenly, result: "Ok\r\n" }, 570],
  ["keeps one key while busy, with no prompt", { busyMs: unevenly, buffer: 1 }, 180],
  ["keeps its keys through a long silence", { busyMs: (line) => (line === 9 ? 5000 : 0), buffer: Infinity }, 400],
  ["does not echo", { echoes: never }, 230],
  ["does not echo, but is busy and prompts", { echoes: never, prompt: () => "\r\n>", busyMs: unevenly }, 250],
  ["does not echo, but is busy and answers", { echoes: never, result: "Ok\r\n", busyMs: unevenly }, 380],
  ["stops echoing for a password", { prompt: () => "\r\n?", echoes: (line) => line !== 3 }, 80],
  ["stops echoing for good", { echoes: (line) => line < 10 }, 270],
  ["never stops talking", { chatterMs: 5 }, 280],
  ["never stops talking, and does not echo", { chatterMs: 20, echoes: never }, 330],
  ["sends XOFF while it is deaf", { busyMs: () => 3000, xoff: true }, 3100],
];

test.for(GUESTS)("a guest that %s gets every key once, without dawdling", async ([, guest, mostMsPerLine]) => {
  const { taken, msPerLine } = await pasteInto(guest);
  expect(taken).toBe(PROGRAM);
  expect(msPerLine).toBeLessThan(mostMsPerLine);
});

test("lines that start with a tab reach a deaf guest too", async () => {
  const source = "\tMOV A,B\n".repeat(10);
  expect((await pasteInto({ busyMs: () => 100 }, source)).taken).toBe(source);
});

test("fixed delays are kept to, whatever the guest says", async () => {
  const { msPerLine } = await pasteInto({}, "ab\n".repeat(LINES), { charDelayMs: 10, lineDelayMs: 200 });
  expect(msPerLine).toBe(230);
});

test("a line delay adds to the echo's pace, for a guest that is deaf for long", async () => {
  expect((await pasteInto({ busyMs: () => 900 }, PROGRAM, { pacing: "echo", lineDelayMs: 900 })).taken).toBe(PROGRAM);
});
