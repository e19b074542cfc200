// The one runner for every device's conformance cases.
import { describe, expect, test } from "vitest";
import { rowsOf } from "../../src/devices/core/compile.js";
import type { Device } from "../../src/devices/core/device.js";
import { keysOf, type Stroke } from "../../src/devices/core/keyboard.js";
import { bytesOf, spell } from "../../src/devices/core/notation.js";
import { Terminal } from "../../src/devices/core/terminal.js";
import { findDevice } from "../../src/devices/registry.js";
import type { KeyPress, ScreenDescription, Settings, Span } from "../../src/index.js";

/** Bytes from the host, one character a byte; or a key. */
export type Step = string | KeyPress;

/** Each case starts from power-on. Whatever it does not mention is not checked. */
export interface Case {
  name: string;
  settings?: Settings;
  input: Step | Step[];
  /** By row. Rows that are not listed must be blank; `someLines` leaves them unchecked. */
  lines?: Record<number, string>;
  someLines?: Record<number, string>;
  /** All of them, as `[row, col, length, ...attrs]`. */
  spans?: [number, number, number, ...Span["attrs"]][];
  cursor?: [row: number, col: number] | Partial<ScreenDescription["cursor"]>;
  screen?: Partial<ScreenDescription>;
  scrollback?: string[];
  sent?: string;
  /** Bells and breaks, in order. */
  events?: string[];
  lamps?: Record<string, boolean>;
  panel?: { keyClick?: boolean; screenSaver?: boolean };
  holding?: boolean;
  loopStatus?: number[];
}

/** A terminal that remembers what it sent and reported. */
export function bench(device: Device | string, settings?: Settings) {
  const record = { sent: "", events: [] as string[] };
  const terminal = new Terminal(typeof device === "string" ? findDevice(device) : device, {
    settings,
    onSend: (bytes) => (record.sent += Buffer.from(bytes).toString("latin1")),
    onEvent: ({ type }) => type !== "lamps" && record.events.push(type),
  });
  function play(input: Step | Step[]) {
    for (const step of [input].flat()) {
      if (typeof step === "string") terminal.write(bytesOf(step));
      else terminal.press(step);
    }
  }
  return Object.assign(record, { terminal, play });
}

function check(device: Device, expected: Case) {
  const run = bench(device, expected.settings);
  run.play(expected.input);
  const { terminal } = run;
  const screen = terminal.screen();
  const { lines, someLines, cursor, spans } = expected;
  expect.hasAssertions();
  if (lines) expect(screen.lines).toEqual(Object.assign(Array(screen.rows).fill(""), lines));
  if (someLines) expect({ ...screen.lines }).toMatchObject({ ...someLines });
  if (spans) expect(screen.spans.map(({ row, col, length, attrs }) => [row, col, length, ...attrs])).toEqual(spans);
  if (cursor) expect(screen.cursor).toMatchObject(Array.isArray(cursor) ? { row: cursor[0], col: cursor[1] } : cursor);
  if (expected.screen) expect(screen).toMatchObject(expected.screen);
  if (expected.scrollback) expect(terminal.scrollback()).toEqual(expected.scrollback);
  if (expected.sent !== undefined) expect(spell(bytesOf(run.sent))).toBe(spell(bytesOf(expected.sent)));
  if (expected.events) expect(run.events).toEqual(expected.events);
  if (expected.lamps) expect(terminal.panel().lamps).toMatchObject(expected.lamps);
  if (expected.panel) expect(terminal.panel()).toMatchObject(expected.panel);
  if (expected.holding !== undefined) expect(terminal.holding).toBe(expected.holding);
  if (expected.loopStatus) expect(terminal.loopStatus()).toEqual(expected.loopStatus);
}

/** The table rows and key strokes that no case reaches. */
function unreached(device: Device, cases: Case[]): string[] {
  const rows = Object.values(device.tables).flatMap(rowsOf);
  const missing = new Map<unknown, string>(rows.map((row) => [row, `${spell(bytesOf(row.bytes))}: ${row.name}`]));

  // Each stroke becomes a getter, which notes that the keyboard reached for it.
  const watch = <B extends { key: string }>(binding: B, layer: string): B => {
    const watched = { ...binding };
    for (const modifier of ["plain", "shift", "ctrl"]) {
      const stroke = (binding as Record<string, Stroke>)[modifier];
      const name = `${layer}: ${binding.key} ${modifier}`;
      if (stroke === undefined) continue;
      missing.set(name, name);
      Object.defineProperty(watched, modifier, { get: () => (missing.delete(name), stroke) });
    }
    return watched;
  };
  const keys = keysOf(device.keyboard).map((key) => watch(key, "keys"));
  const layers = device.keyboard.layers?.map((layer) => ({
    ...layer,
    keys: layer.keys.map((key) => watch(key, layer.title)),
  }));

  for (const { settings, input } of cases) {
    const run = bench({ ...device, keyboard: { ...device.keyboard, keys, layers } }, settings);
    run.terminal.trace(({ command }) => missing.delete(command));
    run.play(input);
  }
  return [...missing.values()];
}

/** Runs a device's cases, and fails if they leave out any row of its tables or any stroke of its keys. */
export function conformance(id: string, cases: Case[]) {
  const device = findDevice(id);
  describe(id, () => {
    for (const each of cases) test(each.name, () => check(device, each));
    test("every command and key has a case", () => expect(unreached(device, cases)).toEqual([]));
  });
}

/** Cases from a manual's key table: each key with what it sends alone, shifted and with Ctrl. */
export function keyCases(
  title: string,
  table: Record<string, string | (string | undefined)[]>,
  { settings, before = [] }: { settings?: Settings; before?: Step | Step[] } = {},
): Case[] {
  const modifiers = [{}, { shift: true }, { ctrl: true }];
  return Object.entries(table).flatMap(([key, strokes]) =>
    [strokes].flat().flatMap((sent, at) => {
      const name = `${title}: ${[...Object.keys(modifiers[at]), key].join("+")}`;
      return sent === undefined ? [] : [{ name, settings, input: [before, { key, ...modifiers[at] }].flat(), sent }];
    }),
  );
}

/** The keys of `MAIN_KEYS`, where a device leaves them as they are. */
export function mainKeyCases(backspace = "\b"): Case[] {
  const keys = { Escape: "\x1b", Tab: "\t", Backspace: backspace, Delete: "\x7f", LineFeed: "\n", Enter: "\r" };
  return [...keyCases("main keys", keys), { name: "BREAK", input: { key: "Break" }, sent: "", events: ["break"] }];
}

/** The keys of `KEYPAD_KEYS`. */
export function keypadCases(): Case[] {
  const digits = Object.fromEntries([..."0123456789"].map((digit) => [`Numpad${digit}`, digit]));
  return keyCases("keypad", {
    ...digits,
    NumpadDecimal: ".",
    NumpadComma: ",",
    NumpadSubtract: "-",
    NumpadEnter: "\r",
  });
}
