import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bytesOf } from "../../src/devices/core/notation.js";
import { hasEvidence, rankDevices, suggestDevice } from "../../src/devices/detect.js";
import { sampleOf } from "../../src/devices/detection/sample.js";
import { devices, findDevice } from "../../src/devices/registry.js";
import { seeded } from "../helpers/arbitraries.js";
import { bench } from "../helpers/cases.js";
import { at } from "./lear-siegler-cases.js";

const chars = String.fromCharCode;
const menu = (line: (row: number) => string) => Array.from({ length: 12 }, (_, row) => line(row + 2)).join("");
const vt52At = (row: number) => `\x1bY${chars(row + 32)}*`;

/** A menu, as a program installed for each terminal would draw it. */
const MENUS = {
  vt100: "\x1b[2J" + menu((row) => `\x1b[${row};11H\x1b[7mopen\x1b[m a file\x1b[K`),
  vt52: "\x1bH\x1bJ" + menu((row) => `${vt52At(row)}open a file\x1bK`),
  h19: "\x1bE" + menu((row) => `${vt52At(row)}\x1bpopen\x1bq a file\x1bK`),
  adm3a: "\x1a" + menu((row) => `${at(row, 10)}open a file`),
  kaypro: "\x1a" + menu((row) => `${at(row, 10)}\x1bB0open\x1bC0 a file\x18`),
  tvi925: "\x1b*" + menu((row) => `${at(row, 10)}\x1bG8open\x1bG0a file\x1bT`),
  mt70: '\x1a\x1b"2' + menu((row) => `${at(row, 10)}\x1b$I\x1b%\x1bG4open\x1bG0 a file\x1bT`),
  "stdcrt-vdi": menu((row) => `\x1b=${chars(23 - row, 10)}open a file`),
  mc00701a: "\x1bE" + menu((row) => `\x1b%${chars(10, row)}open a file\x1bK`),
  exorterm150: "\xd8" + menu((row) => `\xc5${chars(row + 32)}*open a file`),
};

const PROSE = "Call me\tIshmael.\x07 Some years ago, _\bn_\bever mind HOW LONG EXACTLY\r\n\0\0\f".repeat(60);
const withBit7 = (text: string, where: RegExp) => text.replace(where, (last) => chars(last.charCodeAt(0) | 0x80));

const TEXTS = {
  nothing: "",
  "prose with tabs, bells, backspaces, form feeds and NULs": PROSE,
  "WordStar's bit 7": withBit7(PROSE, /\S(?=\s)|\r/g),
  "WordStar's print controls": PROSE.replaceAll("years", "\x02ye\x1ears\x02 \x13and\x13"),
  "a CP/M file's padding": PROSE + "\x1a".repeat(100),
  "flow control": PROSE.replaceAll("\n", "\n\x13\x11"),
  "mark parity": withBit7(PROSE, /./gs),
  "UTF-8": Buffer.from("Лето, čeština “ěš” 日本語\r\n".repeat(60)).toString("latin1"),
  "Latin-1": "Ångström, ÉCOLE, garçon, für\r\n".repeat(60),
};

const best = (output: string) => rankDevices(bytesOf(output))[0].device.id;
const suggested = (output: string, id: string) => suggestDevice(bytesOf(output), findDevice(id), {})?.device.id;

function linesOn(id: string, output: string) {
  const { terminal, play } = bench(id);
  play(output);
  return terminal.screen().lines.slice(0, 24).join("\n");
}

function expectNothing(bytes: Uint8Array) {
  expect(hasEvidence(rankDevices(bytes))).toBe(false);
  for (const device of devices) expect(suggestDevice(bytes, device, {})).toBeUndefined();
}

describe.each(Object.entries(MENUS))("output for the %s", (id, output) => {
  test("ranks it first, of all devices", () => {
    const ranking = rankDevices(bytesOf(output));
    expect(ranking[0].device.id).toBe(id);
    expect(hasEvidence(ranking)).toBe(true);
    expect(new Set(ranking.map(({ device }) => device))).toEqual(new Set(devices));
  });

  test("suggests nothing there, wherever it is cut", () => {
    for (let cut = 0; cut < 40; cut++) expect(suggested(output.slice(cut, output.length - cut), id)).toBeUndefined();
  });

  test("suggests it on each device that garbles the screen", () => {
    const garbling = devices.filter((device) => linesOn(device.id, output) !== linesOn(id, output));
    expect(garbling.length).toBeGreaterThan(0);
    for (const device of garbling) expect(suggested(output, device.id), `on ${device.id}`).toBe(id);
  });
});

describe("no evidence", () => {
  test.each(Object.entries(TEXTS))("%s", (_, text) => expectNothing(bytesOf(text)));

  test("noise", () => {
    const noise = fc.noBias(fc.uint8Array({ minLength: 300, maxLength: 3000, size: "max" }));
    fc.assert(fc.property(noise, expectNothing), { ...seeded(10), endOnFailure: true });
  });

  test("one stray sequence is no reason to switch", () => {
    expect(suggested(PROSE + "\x1b[2J" + PROSE, "adm3a")).toBeUndefined();
  });

  test.each(["\x1b]0;me@host\x07$ ls\r\n", "\x1b[12Gab\x1b[3dc\x1b[4X"])(
    "xterm's %j is no older terminal's",
    (piece) => {
      expect(best(piece.repeat(20))).toBe("vt100");
      expect(suggested(piece.repeat(20), "vt100")).toBeUndefined();
    },
  );
});

describe("close calls", () => {
  test("a terminal that would hide the text loses", () => {
    const output = menu((row) => `${at(row, 10)}\x1bG3open a file`);
    expect([best(output), suggested(output, "tvi925")]).toEqual(["mt70", "mt70"]);
  });

  test("ESC * before text clears a TeleVideo, and plots no pixel", () => {
    expect(best(`\x1b*Hello${at(3, 3)}there`)).toBe("tvi925");
  });

  test("a control code that acts beats one that is ignored", () => {
    expect(best(":\r\x18more\r\n".repeat(5))).toBe("kaypro");
  });

  test("a change of dialect that came before the recent output is allowed for", () => {
    const { terminal, play } = bench("vt100");
    const suggestion = () => suggestDevice(bytesOf(MENUS.vt52), terminal.device, {}, terminal)?.device.id;
    expect(suggestion()).toBe("vt52");
    play("\x1b[?2l");
    expect(suggestion()).toBeUndefined();
  });

  test("hold screen does not end a reading", () => {
    expect(suggested("\x1b[" + "\r\n".repeat(30) + MENUS.vt52, "vt52")).toBeUndefined();
  });
});

test("the reason names commands on both sides", () => {
  const { why } = suggestDevice(bytesOf(MENUS.kaypro), findDevice("adm3a"), {})!;
  expect(why).toMatch(/^Kaypro understands 49 commands \(address cursor.* misses none\. .*ADM-3A .* misses 36 \(ESC B/);
});

describe("a long capture", () => {
  test("is searched beyond its plain start", () => {
    expect(best(PROSE.repeat(500) + MENUS.h19 + PROSE)).toBe("h19");
  });

  test("is sampled from end to end, and within a limit", () => {
    const bytes = bytesOf(MENUS.vt100.repeat(1000) + MENUS.kaypro.repeat(8000));
    expect(sampleOf(bytes).length).toBeLessThan(140_000);
    expect(rankDevices(bytes)[0].device.id).toBe("kaypro");
  });
});
