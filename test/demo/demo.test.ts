import { describe, expect, onTestFinished, test } from "vitest";
import { MAX_CALLERS_PER_TERMINAL, startDemo, TOURS } from "../../src/demo/index.js";
import { hostPage } from "../../src/demo/layout.js";
import { FORM_PAUSE_STEPS, PAUSE_STEPS, STEPS_PER_PAGE, Visit } from "../../src/demo/visit.js";
import { bytesOf } from "../../src/devices/core/notation.js";
import type { Terminal } from "../../src/devices/core/terminal.js";
import type { Token } from "../../src/devices/core/tracer.js";
import { createTerminal } from "../../src/devices/registry.js";
import { dial, type Peer } from "../helpers/network.js";

const textOf = (terminal: Terminal) => terminal.screen().lines.join("\n");
const tourOf = (id: string) => TOURS.find(({ device }) => device.id === id)!;

function looksAt(terminal: Terminal, words: string) {
  const { lines, spans } = terminal.screen();
  const row = lines.findIndex((line) => line.includes(words));
  const col = lines[row].indexOf(words);
  return spans.find((span) => span.row === row && span.col <= col && col < span.col + span.length)?.attrs ?? [];
}

async function demoAt(id: string) {
  const demo = await startDemo();
  onTestFinished(demo.close);
  return { demo, ...demo.terminals.find(({ device }) => device === id)! };
}

/** One of our terminals on a real socket. The test fails if it is sent anything that it does not know. */
async function call(id: string, switches = {}) {
  const { port, settings } = await demoAt(id);
  const terminal = createTerminal(id, { settings: { ...settings, ...switches } });
  const strange: Token[] = [];
  terminal.trace((token) => (token.kind === "unknown" || token.misfit) && strange.push(token));
  onTestFinished(() => expect(strange).toEqual([]));
  const peer = await dial(port);
  terminal.wire({ onSend: (bytes) => peer.send(bytes) });
  terminal.write(bytesOf(peer.received));
  peer.socket.on("data", (bytes) => terminal.write(bytes));
  const shows = (text: string | RegExp) => expect.poll(() => textOf(terminal)).toMatch(text);
  await shows("RETURN turns the page");
  async function turnTo(page: number) {
    terminal.press({ key: "Enter" });
    await shows(new RegExp(` ${page}/\\d [^]*paused`));
  }
  return { terminal, peer, shows, turnTo };
}

/** A visit whose steps the test takes. */
function stepped(id: string) {
  const tour = tourOf(id);
  const visit = new Visit(tour);
  const terminal = createTerminal(id, { settings: tour.settings });
  terminal.wire({ onSend: (bytes) => terminal.write(bytesOf(visit.hear(String.fromCharCode(...bytes)))) });
  terminal.write(bytesOf(visit.start()));
  function step(count: number) {
    const codes = Array.from({ length: count }, () => visit.step()).join("");
    terminal.write(bytesOf(codes));
    return codes;
  }
  return { terminal, visit, step };
}

describe.each(["mt70", "stdcrt", "stdcrt-vdi", "mc00701a", "exorterm150", "vt100"])("the demo for %s", (id) => {
  const tour = tourOf(id);
  const pages = [...tour.pages, hostPage(tour)];

  test("shows every line of every page as it is written, and comes round again", async () => {
    const { terminal, turnTo } = await call(id);
    for (const [index, page] of pages.entries()) {
      const { lines, cols } = terminal.screen();
      expect(lines[0]).toContain(tour.device.name);
      expect(lines[0]).toContain("DEMO");
      expect(textOf(terminal)).toContain("For a real host: New session");
      const written = page.lines.map((line) => line.replace(/‹\w+:|›/g, "").trim());
      expect(lines.slice(10, 10 + written.length).map((line) => line.trim())).toEqual(written);
      expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(cols);
      await turnTo(((index + 1) % pages.length) + 1);
    }
    expect(terminal.scrollback()).toEqual([]);
  });

  test("shows a key's bytes in hex and spelled", async () => {
    const { terminal, shows } = await call(id);
    terminal.press({ key: "{" });
    terminal.press({ key: "c", ctrl: true });
    await shows(/Hex +7B {3}03\n +Spelled +\{ {4}ETX\n/);
  });

  test("draws the same over an earlier run that was cut off at any point", () => {
    const visit = new Visit(tour);
    const run = visit.start() + pages.map(() => visit.hear("\r") + visit.hear("a") + visit.hear("\xa0")).join("");
    const expected = stepped(id).terminal.screen();
    for (let cut = 0; cut < run.length; cut += 53) {
      const terminal = createTerminal(id, { settings: tour.settings });
      terminal.write(bytesOf(run.slice(0, cut) + new Visit(tour).start()));
      expect(terminal.screen(), `cut at ${cut}`).toEqual(expected);
    }
  });

  test("turns its pages by itself, in a few bytes a step, and waits for a typist", () => {
    const { terminal, step } = stepped(id);
    expect(step(STEPS_PER_PAGE - 1).length).toBeLessThan(10 * STEPS_PER_PAGE);
    expect(textOf(terminal)).toMatch(/ 1\/\d [^]*the page \. \. \. \./);
    terminal.press({ key: "x" });
    expect(step(PAUSE_STEPS - 1)).toBe("");
    step(1 + STEPS_PER_PAGE);
    expect(textOf(terminal)).toMatch(/ 2\/\d /);
    expect(textOf(terminal)).not.toContain("paused");
  });
});

describe("what each terminal can do", () => {
  test("the MT 70's attributes, and its function keys, whose CR turns no page", async () => {
    const { terminal, shows } = await call("mt70", { functionKeys: "televideo" });
    expect(looksAt(terminal, "underline")).toEqual(["underline"]);
    expect(looksAt(terminal, "dim")).toEqual(["dim"]);
    terminal.press({ key: "F1" });
    await shows(/ 1\/4 [^]*01 +40 +0D\n.*SOH +@ +CR/);
  });

  test.each(["stdcrt", "stdcrt-vdi"])("the status line and the lamps of %s", (id) => {
    const { terminal, step } = stepped(id);
    expect(terminal.screen().lines[24]).toContain("a status line");
    step(2);
    expect(terminal.panel().lamps).toMatchObject({ led4: false, led5: true });
  });

  test("the MC00701A's inverse and its 40 columns", async () => {
    const { terminal, turnTo } = await call("mc00701a");
    expect(looksAt(terminal, "inverse")).toEqual(["reverse"]);
    await turnTo(2);
    await turnTo(3);
    expect(terminal.screen()).toMatchObject({ rows: 20, cols: 40 });
  });

  test("the VT100's double-size rows, which do not outlast their page", async () => {
    const { terminal, turnTo } = await call("vt100");
    const sizes = () => terminal.memory.rows.map(({ size }) => size).filter(Boolean);
    expect(sizes()).toEqual([2, 3, 1]);
    await turnTo(2);
    expect(sizes()).toEqual([]);
  });

  test.each([7, 8])("the EXORterm's form, at %i bits", async (wordBits) => {
    const { terminal, shows, turnTo } = await call("exorterm150", { wordBits });
    expect(looksAt(terminal, "blink")).toEqual(["blink"]);
    await turnTo(2);
    for (const key of "Ad") terminal.press({ key });
    await shows(/Name +Ad\n/);
    for (const key of ["a", "Tab", ..."6800", "Tab", ..."xyz"]) terminal.press({ key });
    expect(textOf(terminal)).toMatch(/Name +Ada\n +Machine +6800\n +Hidden\n/);
    terminal.press({ key: "Send" });
    await shows('SEND brought "Ada" "6800" "xyz"');
    terminal.press({ key: "B" });
    await shows(/Name +B\n +Machine\n/);
    terminal.press({ key: "F1" });
    await shows(" 3/3 ");
  });

  test("an open form is left alone, until it seems abandoned", () => {
    const { terminal, step } = stepped("exorterm150");
    for (const key of ["Enter", "A"]) terminal.press({ key });
    expect(step(FORM_PAUSE_STEPS - 1)).toBe("");
    step(1 + STEPS_PER_PAGE);
    expect(textOf(terminal)).toContain(" 3/3 ");
  });
});

describe("the demo's listeners", () => {
  test("keep the screen moving", async () => {
    await (await call("mt70")).shows("turns the page .");
  });

  test("answer a flood with less than a screenful", async () => {
    const flood = Array.from({ length: 65_536 }, (_, at) => String.fromCharCode(at % 256)).join("");
    expect(stepped("mt70").visit.hear(flood).length).toBeLessThan(24 * 80);
    const { peer, shows } = await call("mt70");
    peer.send(`${flood.repeat(16)}end`);
    await shows(/<FF> +e +n +d\n/);
  });

  test("turn away callers beyond the limit, and hang up on the rest when closed", async () => {
    const { demo, port } = await demoAt("vt100");
    const peers: Peer[] = [];
    while (peers.length <= MAX_CALLERS_PER_TERMINAL) peers.push(await dial(port));
    const extra = peers.pop()!;
    await expect.poll(() => extra.closed).toBe(true);
    expect(extra.received).toBe("");
    expect(peers.some(({ closed }) => closed)).toBe(false);
    await demo.close();
    await expect.poll(() => peers.every(({ closed }) => closed)).toBe(true);
    await expect(dial(port)).rejects.toThrow("ECONNREFUSED");
  });
});
