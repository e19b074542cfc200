import xterm from "@xterm/headless";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { bytesOf } from "../../src/devices/core/notation.js";
import { devices } from "../../src/devices/registry.js";
import { decodeEvents } from "../../src/sessions/journal/events.js";
import { FORM, HIDDEN, PAGE, SCROLL, SHOWN } from "../devices/exorterm150/notation.js";
import { hostOutput, seeded } from "../helpers/arbitraries.js";
import { contentsOf } from "../server/files.js";
import { hostedSession, type HostedSession, keysOf, localServer, numbered, printed, refusal } from "../server/rig.js";

const recording = async ({ request }: Pick<HostedSession, "request">, format: string) =>
  (await request("GET", `/recording?format=${format}`)).bytes.toString(format === "raw" ? "latin1" : "utf8");

/** A time after all that has happened, and before all that will. */
async function moment() {
  const now = Date.now();
  await expect.poll(Date.now, { interval: 1 }).toBeGreaterThan(now);
  return now;
}

test("rewinding gives each kept moment, across snapshots, while the session runs on", async () => {
  const session = await hostedSession({ device: "vt100" });
  const past = [];
  for (const output of ["first", printed(numbered(30_000)), "\x1b[2J\x1b[7mlast", "\x1b[?3hwide"]) {
    await session.say(output);
    past.push({ time: await moment(), screen: await session.call("GET", "/screen") });
  }
  await session.call("PATCH", "", { device: "adm3a" });
  const present = await session.lines();
  for (const { time, screen } of past) {
    expect(await session.call("GET", `/screen?at=${time}`)).toEqual(screen);
    expect(await session.call("GET", `/screen?at=${new Date(time).toISOString().replace("Z", "+00:00")}`)).toEqual(
      screen,
    );
  }
  expect(await session.lines()).toEqual(present);
  expect(await session.request("GET", "/screen?at=1984-01-01")).toMatchObject(refusal(404, "not_found", "starts at"));
  expect(await session.request("GET", "/screen?at=yesterday")).toMatchObject(refusal(400, "bad_request", "ISO 8601"));
});

describe("a second look", () => {
  test.for([true, false])("turns garbage into the picture, and answers no old query (record: %s)", async (record) => {
    const session = await hostedSession({ device: "adm3a", record });
    const viewer = await session.watch();
    await session.say("\x07\x1b[5n\x1b[2J\x1b[3;5HMenu\x1b[1;");
    await viewer.isTold("bell");
    await session.call("PATCH", "", { device: "vt100" });
    await session.say("1HTop");
    await expect.poll(() => viewer.screen().lines.slice(0, 3)).toEqual(["Top", "", "    Menu"]);
    await session.call("POST", "/keys", keysOf("!"));
    await session.host.hears("!");
    expect(viewer.messages.filter(({ type }) => type === "bell")).toHaveLength(1);
    expect(session.listener.callers).toHaveLength(1);
  });

  test("in the midst of a flood loses and repeats nothing", async () => {
    const session = await hostedSession({ scrollback: 20_000 });
    const lines = numbered(150_000);
    session.host.send(printed(lines));
    for (const device of ["vt100", "h19", "adm3a"]) await session.call("PATCH", "", { device });
    await session.shows(lines.at(-1)!);
    expect((await session.call("GET", "/scrollback")).lines).toEqual(lines.slice(-20_023, -23));
  });
});

describe("exports", () => {
  test("raw is the host's bytes, and the transcript has each line once, cleared ones too", async () => {
    const session = await hostedSession({ device: "vt100", scrollback: 10 });
    const lines = numbered(40_000);
    const output = `${printed(lines)}\x1b[2J\x1b[H\x1b[1mnew page\xff\0`;
    await session.say(output);
    expect((await recording(session, "raw")) === output).toBe(true);
    expect((await recording(session, "text")).split("\n")).toEqual([...lines, "new page", ""]);
  });

  test("an asciicast of any device, played in xterm.js, ends on the session's screen", async () => {
    const server = await localServer();
    for (const device of devices) {
      const session = await server.hostless({ id: device.id, device: device.id });
      const { intake } = (await server.inside(device.id)).station;
      const outputs = fc.sample(hostOutput(device), { ...seeded(1), numRuns: 4 });
      for (const output of device.id === "exorterm150" ? [FORM, ...outputs] : outputs) {
        intake.push(bytesOf(output));
        intake.drain();
        const [header, ...events] = (await recording(session, "asciicast"))
          .trimEnd()
          .split("\n")
          .map((line) => JSON.parse(line));
        expect(header).toMatchObject({ version: 2, title: device.id });
        expect(events.map(([time]) => time)).toEqual(events.map(([time]) => time).sort((a, b) => a - b));
        const player = new xterm.Terminal({ cols: header.width, rows: header.height, allowProposedApi: true });
        await new Promise<void>((played) => player.write(events.map(([, , text]) => text).join(""), played));

        const { lines, cursor, spans, inverse } = await session.call("GET", "/screen");
        const { active } = player.buffer;
        const played = lines.map((_: string, row: number) =>
          active.getLine(row)!.translateToString().replace(/ +$/, ""),
        );
        expect([played, active.cursorY, active.cursorX], device.id).toEqual([lines, cursor.row, cursor.col]);
        for (const { row, col, attrs } of spans) {
          const cell = active.getLine(row)!.getCell(col)!;
          if (col >= lines[row].length) continue;
          expect([!!cell.isInverse() !== inverse, !!cell.isUnderline()]).toEqual([
            attrs.includes("reverse"),
            attrs.includes("underline"),
          ]);
        }
      }
    }
  });
});

describe("secrets", () => {
  test.for([
    ["exorterm150", `${PAGE}Pass:${HIDDEN}SECRET${SHOWN}.\r\n`, `${SCROLL}\r\n`],
    ["tvi925", "Pass:\x1bG1SECRET\x1bG0.\r\n", "\x1a"],
  ])("non-display text on the %s is in the raw export alone (%#)", async ([device, form, leave]) => {
    const session = await hostedSession({
      device,
      ...(device === "exorterm150" && { settings: { personality: "exorciser2" } }),
    });
    const viewer = await session.watch(await session.share("view"));
    const waited = session.request("POST", "/wait", { text: "SECRET" }).catch(() => {});
    await session.say(form.slice(0, form.indexOf("SECRET")));
    await session.call("POST", "/keys", keysOf(""));
    await session.say(form.slice(form.indexOf("SECRET")));
    await viewer.sees(".");
    for (const since of [undefined, "input"]) {
      expect((await session.request("POST", "/wait", { text: "SEC", since, timeoutMs: 0 })).status).toBe(408);
    }
    const time = await moment();
    const seen = [await session.lines(), await session.call("GET", `/screen?at=${time}`)];
    await session.say(leave + printed(numbered(30)));
    await viewer.sees("line 29");
    seen.push(
      await session.call("GET", "/scrollback"),
      await recording(session, "text"),
      await recording(session, "asciicast"),
    );
    for (const text of [...seen.map((each) => JSON.stringify(each)), Buffer.concat(viewer.frames).toString()]) {
      expect(text).not.toContain("SECRET");
    }
    expect(await recording(session, "text")).toContain("Pass:");
    expect(await recording(session, "raw")).toContain("SECRET");
    await session.call("DELETE");
    expect(await waited).toMatchObject({ status: 404 });
  });

  test("keys that went only to the host are not kept, on any device", async () => {
    const server = await localServer();
    for (const { id } of devices) {
      const session = await server.hosted({ id, device: id });
      await session.call("POST", "/keys", keysOf("hunter2\n"));
      await session.call("POST", "/paste", { text: "Hunter2\n", pacing: "off" });
      await expect.poll(() => session.host.received).toMatch(/^hunter2\rhunter2\r$/i);
      await session.call("GET", "/history");
      const events = [];
      for await (const chunk of server.store.readJournal(id, 0))
        if (chunk.kind === "events") events.push(...decodeEvents(chunk));
      expect(events, id).toEqual([]);
    }
  });

  test("clearing leaves the screen, and nothing of the past in any route or file", async () => {
    const { server, ...session } = await hostedSession();
    await session.call("POST", "/keys", keysOf("\n"));
    await session.say(`SECRET\r\n${printed(numbered(30))}`);
    const time = await moment();
    await session.call("GET", "/history");
    expect(contentsOf(server.data)).toContain("SECRET");
    const screen = await session.lines();
    await session.call("DELETE", "/history");
    expect([await session.lines(), await session.call("GET", "/scrollback")]).toEqual([screen, { lines: [] }]);
    expect((await session.request("GET", `/screen?at=${time}`)).status).toBe(404);
    expect((await session.request("POST", "/wait", { text: "SECRET", since: "input", timeoutMs: 0 })).status).toBe(408);
    await session.call("PATCH", "", { device: "vt52" });
    expect([await recording(session, "raw"), await recording(session, "text")]).toEqual([
      "",
      printed(numbered(23, 7)).replaceAll("\r", ""),
    ]);
    await server.close();
    expect(contentsOf(server.data)).not.toContain("SECRET");
  });

  test("record: false erases the history, and from then on keeps the state alone", async () => {
    const { server, ...session } = await hostedSession();
    const append = vi.spyOn(server.store, "append");
    await session.say("SECRET\x1a");
    await session.call("PATCH", "", { record: false, device: "adm3a" });
    await session.say("SECRET\x1astate");
    expect(await session.call("GET", "/history")).toEqual({ bytes: 0 });
    expect(await session.request("GET", `/screen?at=${Date.now()}`)).toMatchObject(refusal(404, "not_found", "record"));
    expect(await recording(session, "raw")).toBe("");
    const replacements = append.mock.calls.flat(2).filter(({ replace }) => replace);
    expect(new Set(replacements.map(({ chunks }) => chunks[0].kind))).toEqual(new Set(["snapshot"]));
    await server.close();
    expect(contentsOf(server.data)).not.toContain("SECRET");
    expect((await (await localServer({ data: server.data })).at("test").lines())[0]).toBe("state");
  });
});
