import fc from "fast-check";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { CLOSE_RESTARTING } from "../../src/protocol/constants.js";
import { StoreError } from "../../src/store/store.js";
import { seeded } from "../helpers/arbitraries.js";
import { listeningHost } from "../helpers/network.js";
import { Client, startServer } from "../helpers/server.js";
import {
  hostedSession,
  keysOf,
  type LocalServer,
  localServer,
  NO_LINK,
  numbered,
  printed,
  refusal,
} from "../server/rig.js";

async function restarted(server: LocalServer, options = {}) {
  await server.close();
  return localServer({ data: server.data, ...options });
}

async function chunksOf({ store }: LocalServer, time = 0) {
  const chunks = [];
  for await (const chunk of store.readJournal("test", time)) chunks.push(chunk);
  return chunks;
}

describe("a real server", () => {
  test("loses nothing to SIGTERM, and comes back without a word or a bell", async () => {
    const first = await startServer();
    const { listener, host, ...session } = await first.session({ device: "vt100" });
    const share = await session.share("type");
    const before = await session.watch();
    host.send(`${printed(numbered(40))}\x07\x1b[5n\x1b[3q\x1b[?1h\x1b[1mbold\x1b[3;1`);
    await host.hears("\x1b[0n");
    await session.shows("bold");
    const state = () => Promise.all([session.call("GET", "/screen"), session.call("GET", "/scrollback")]);
    const saved = await state();

    await first.restart("SIGTERM");
    expect([first.child.exitCode, first.stderr]).toEqual([0, expect.not.stringContaining("Warning")]);
    await before.isClosed(CLOSE_RESTARTING);
    expect(await state()).toEqual(saved);
    const viewer = await session.watch(share);
    expect(viewer.last("panel").lamps).toMatchObject({ L3: true, L4: false });
    const again = await listener.caller(1);
    again.send("0H!");
    await viewer.sees("line 19  !");
    viewer.send({ type: "key", key: "ArrowUp" });
    await again.hears("\x1bOA");
    expect(viewer.last("bell")).toBeUndefined();
  });

  test("killed 20 times under output, comes back to a state that it passed through", { timeout: 240_000 }, async () => {
    // On a port of the system's choosing, as another test might take a fixed one while the server is down.
    let server = await startServer({ port: 0 });
    const client = () => new Client(new URL(server.link).origin);
    const listener = await listeningHost();
    const link = { protocol: "raw", connect: listener.address };
    await client().call("POST", "/api/sessions", { id: "test", device: "vt100", scrollback: 20_000, link });
    let session = client().at("test");
    const shown = async () =>
      [...(await session.call("GET", "/scrollback")).lines, ...(await session.lines())].join("\n").trimEnd();
    // A host takes up where the screen leaves off, so all its output is one text of which each state is a start.
    const whole = numbered(19_000).join("\n");
    let kept = "";

    for (const [round, killAfterMs] of fc.sample(fc.noBias(fc.nat(150)), { ...seeded(1), numRuns: 20 }).entries()) {
      const host = await listener.caller(round);
      const { cursor } = await session.call("GET", "/screen");
      let sent = cursor.col === 0 && kept ? kept.length + 1 : kept.lastIndexOf("\n") + 1 + cursor.col;
      const talking = setInterval(() => host.send(whole.slice(sent, (sent += 23)).replaceAll("\n", "\r\n")), 5);
      // Reading the history's span waits for the store, which makes "well before" exact on a machine of any speed.
      await expect.poll(async () => (await shown()).length).toBeGreaterThan(kept.length);
      const safe = await shown();
      await session.call("GET", "/history");
      await sleep(killAfterMs);
      await server.stop("SIGKILL");
      clearInterval(talking);

      server = await server.restart();
      session = client().at("test");
      kept = await shown();
      expect(kept).toBe(whole.slice(0, kept.length));
      expect(kept.length).toBeGreaterThanOrEqual(safe.length);
    }
  });
});

test("output reaches the store within the promised time, unasked, in one write for all sessions", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const server = await localServer();
  const sessions = await Promise.all(
    ["one", "two"].map(async (id) => server.inside((await server.hostless({ id })).id)),
  );
  await sessions[0].flush();
  const append = vi.spyOn(server.store, "append");
  // The second round follows a write that the store refused for one session, which must not slow the other.
  append.mockResolvedValue(["two"]);
  for (const round of [1, 2]) {
    for (const { station } of sessions) station.intake.push(Buffer.from("news"));
    expect(append).toHaveBeenCalledTimes(round - 1);
    await vi.advanceTimersByTimeAsync(150);
    expect(append.mock.calls[round - 1][0].map(({ sessionId }) => sessionId).sort()).toEqual(["one", "two"]);
  }
});

test("a clean stop keeps output that was still on its way", async () => {
  const { server, host, shows } = await hostedSession({ link: { baud: 110 } });
  host.send(`first${"\r\nmore".repeat(500)}\r\nlast`);
  await shows("f");
  expect((await (await restarted(server)).at("test").lines()).at(-1)).toBe("last");
});

test("local editing, settings and a reset come back too", async () => {
  const { server, ...session } = await hostedSession({ device: "exorterm150" });
  await session.say("gone");
  await session.call("POST", "/reset");
  await session.call("PATCH", "", { settings: { localEcho: true } });
  await session.call("POST", "/keys", keysOf("ECHOED"));
  await session.call("PATCH", "", { settings: { localEcho: false }, scrollback: 5 });
  await session.call("POST", "/keys", keysOf("UNSEEN"));
  const screen = await session.call("GET", "/screen");
  expect(screen.lines[0]).toBe("ECHOED");
  expect(await (await restarted(server)).at("test").call("GET", "/screen")).toEqual(screen);
});

test("a restart reads only the end of a long journal, which keeps within its cap", async () => {
  const journal = { sessionBytes: 256 * 1024 };
  const server = await localServer({ journal });
  const session = await server.hosted();
  const { from } = await session.call("GET", "/history");
  for (let part = 0; part < 10; part++) await session.say(printed(numbered(8000, part * 8000)));
  const span = await session.call("GET", "/history");
  expect(span.bytes).toBeLessThanOrEqual(journal.sessionBytes);
  expect(span.bytes).toBeGreaterThan(journal.sessionBytes / 2);
  expect(await session.request("GET", `/screen?at=${from}`)).toMatchObject(refusal(404, "not_found", span.from));
  expect((await session.request("GET", `/screen?at=${span.from}`)).status).toBe(200);
  const tail = await chunksOf(server, Infinity);
  expect(Buffer.concat(tail.map(({ data }) => data)).length).toBeLessThan(journal.sessionBytes / 4);
  expect((await (await restarted(server, { journal })).at("test").lines())[22]).toBe("line 79999");
});

test("all journals together keep within theirs, and an idle session keeps its screen", async () => {
  const journal = { sessionBytes: 256 * 1024, totalBytes: 300 * 1024 };
  const server = await localServer({ journal });
  const sessions = [];
  for (const id of ["idle", "one", "two"]) {
    sessions.push(await server.hosted({ id }));
    await sessions.at(-1)!.say(printed(numbered(25_000)));
  }
  const spans = await Promise.all(sessions.map(({ call }) => call("GET", "/history")));
  expect(spans.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(journal.totalBytes);
  expect((await (await restarted(server, { journal })).at("idle").lines())[22]).toBe("line 24999");
});

test("a configured session keeps its state, and the API's changes until its entry changes", async () => {
  const listener = await listeningHost();
  const entry = { id: "test", device: "adm3a", link: { protocol: "raw", connect: listener.address } };
  let server = await localServer({ configured: [entry] });
  const session = () => server.at("test");
  (await listener.caller()).send("kept\x1bY%%here");
  await session().shows("here");
  await session().call("PATCH", "", { title: "Renamed" });
  expect(await session().request("DELETE")).toMatchObject(refusal(409, "conflict", "museum.yaml"));

  server = await restarted(server, { configured: [entry] });
  expect(await session().call("GET")).toMatchObject({ title: "Renamed", configured: true });

  server = await restarted(server);
  expect(await server.call("GET", "/api/sessions")).toEqual([]);
  expect(await server.request("POST", "/api/sessions", entry)).toMatchObject(
    refusal(409, "conflict", "earlier configuration"),
  );

  server = await restarted(server, { configured: [{ ...entry, device: "vt52" }] });
  expect(await session().call("GET")).toMatchObject({ title: "test", device: "vt52" });
  expect((await session().lines()).slice(0, 6)).toEqual(["kept", "", "", "", "", "     here"]);
});

test("a failing store is logged and shown to the owner, while the session carries on and is saved later", async () => {
  const { server, ...session } = await hostedSession();
  const [owner, guest] = [await session.watch(), await session.watch(await session.share("view"))];
  const full = new StoreError("The disk is full.");
  const broken = [
    vi.spyOn(server.store, "append").mockRejectedValue(full),
    vi.spyOn(server.store, "updateSession").mockRejectedValue(full),
  ];
  await session.say("during ");
  await owner.isTold("session", { session: { storeError: full.message } });
  expect(server.logged.join("")).toContain(full.message);
  expect(await session.request("PATCH", "", { title: "New" })).toMatchObject(refusal(503, "unavailable", full.message));
  expect(await session.request("DELETE", "/history")).toMatchObject(refusal(503, "unavailable", "not cleared"));
  await session.say(`${"\0".repeat(5_000_000)}the fault`);
  await guest.sees("during the fault");
  expect(JSON.stringify(guest.messages)).not.toContain("disk");

  for (const spy of broken) spy.mockRestore();
  await expect.poll(() => owner.last("session").session.storeError).toBeUndefined();
  await session.say(", and after");
  const again = (await restarted(server)).at("test");
  expect([(await again.lines())[0], (await again.call("GET")).title]).toEqual(["during the fault, and after", "test"]);
});

test("a store that is slow holds the host back", async () => {
  const { server, host, ...session } = await hostedSession();
  const { recorder } = (await server.inside()).station;
  let release = () => {};
  vi.spyOn(server.store, "append").mockReturnValueOnce(new Promise((resolve) => (release = () => resolve([]))));
  host.send(`${"\0".repeat(8_000_000)}end`);
  await expect.poll(() => recorder.backlogged).toBe(true);
  expect((await session.request("POST", "/wait", { text: "end", timeoutMs: 200 })).status).toBe(408);
  release();
  await session.shows("end");
});

test("a damaged session stops no other, and its data is left as it is until the history is cleared", async () => {
  let server = await localServer();
  const [damaged, sound] = [await server.hosted(), await server.hosted({ id: "sound" })];
  await sound.say("sound");
  await damaged.call("GET", "/history");
  await server.store.append([
    { sessionId: "test", chunks: [{ kind: "snapshot", time: Date.now(), data: Buffer.from("rot") }] },
  ]);
  const unreadable = {
    id: "unreadable",
    definition: JSON.stringify({ device: "vt9000", link: NO_LINK }),
    createdAt: 1,
  };
  await server.store.addSession(unreadable);
  const chunks = await chunksOf(server);

  server = await restarted(server);
  expect((await server.at("sound").lines())[0]).toBe("sound");
  expect((await server.at("test").call("GET")).storeError).toContain("damaged");
  (await damaged.listener.caller(1)).send("live");
  await server.at("test").shows("live");
  for (const route of ["/screen?at=2999-01-01", "/recording"]) {
    expect(await server.at("test").request("GET", route)).toMatchObject(refusal(409, "conflict", "damaged"));
  }

  server = await restarted(server);
  expect(await chunksOf(server)).toEqual(chunks);
  expect(await server.store.getSession("unreadable")).toMatchObject(unreadable);
  await server.at("test").call("DELETE", "/history");
  expect((await (await restarted(server)).at("test").call("GET")).storeError).toBeUndefined();
});
