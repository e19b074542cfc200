import { describe, expect, test, vi } from "vitest";
import { devices } from "../../src/devices/registry.js";
import { applyFrame } from "../../src/protocol/frame-decoder.js";
import { unpackThumbnail } from "../../src/protocol/thumbnail.js";
import { describePicture } from "../../src/screen/describe.js";
import { Picture } from "../../src/screen/picture.js";
import { readDefinition } from "../../src/sessions/definition.js";
import { dial, freePort, listeningHost } from "../helpers/network.js";
import { TOKEN } from "../helpers/server.js";
import { hostedSession, keysOf, localServer, NO_LINK, refusal } from "./rig.js";

describe("sessions", () => {
  test("are made with defaults, answer once their port is open, and free it when deleted", async () => {
    const server = await localServer();
    const port = await freePort();
    const made = await server.call("POST", "/api/sessions", { device: "h19", link: { listen: port } });
    const link = { protocol: "telnet", listen: `127.0.0.1:${port}`, enabled: true, state: "waiting" };
    expect(made).toMatchObject({ title: made.id, public: false, record: true, scrollback: 1000, link });
    const host = await dial(port);
    host.send("hello");
    await server.at(made.id).shows("hello");

    const taken = await server.request("POST", "/api/sessions", { id: "late", device: "h19", link: { listen: port } });
    expect(taken).toMatchObject(refusal(409, "conflict", `${port}`));
    const twin = await server.request("POST", "/api/sessions", { id: made.id, device: "h19", link: NO_LINK });
    expect(twin).toMatchObject(refusal(409, "conflict", made.id));
    expect(await server.call("GET", "/api/sessions")).toMatchObject([{ id: made.id }]);

    await server.at(made.id).call("DELETE");
    await expect.poll(() => host.closed).toBe(true);
    expect(await server.at(made.id).request("GET")).toMatchObject(refusal(404, "not_found"));
    await server.call("POST", "/api/sessions", { id: "late", device: "h19", link: { listen: port } });
  });

  test("can be sent back as they were read, to change one or to copy it", async () => {
    const server = await localServer();
    const session = await server.hostless();
    const read = await session.call("GET");
    const changed = { ...read, title: "New" };
    expect(await session.call("PATCH", "", { ...changed, viewers: 9 })).toEqual(changed);
    expect(await server.call("POST", "/api/sessions", { ...read, id: "copy" })).toEqual({ ...read, id: "copy" });
  });

  test("an unpaced paste on a slow line can be cancelled after a few characters", async () => {
    const server = await localServer();
    const port = await freePort();
    await server.call("POST", "/api/sessions", { id: "slow", device: "h19", link: { listen: port, baud: 110 } });
    const session = server.at("slow");
    (await dial(port)).send(">");
    await session.shows(">");
    await session.call("POST", "/paste", { text: "x".repeat(200), pacing: "off" });
    await session.call("DELETE", "/paste");
    await expect.poll(() => session.call("GET", "/paste")).toMatchObject({ state: "cancelled" });
    expect((await session.call("GET", "/paste")).done).toBeLessThan(200);
  });

  test("bad input names the field and what is allowed, and changes nothing", async () => {
    const server = await localServer();
    const session = await server.hostless();
    const before = await session.call("GET");
    for (const [change, words] of [
      [{ device: "vt1000" }, /device.*vt100/],
      [{ colour: "red" }, /colour.*title/],
      [{ title: "x".repeat(201) }, /^title: may have at most 200 characters/],
      [{ id: "../up" }, /^id: /],
      [{ settings: { functionKeys: "dec" } }, /functionKeys.*morrow, televideo/],
      [{ settings: { warp: true } }, /warp.*wrap/],
      [{ scrollback: -1 }, /scrollback: .*0 to 20000/],
      [{ link: { ...NO_LINK, protocol: "ssh" } }, /link\.protocol.*telnet, raw, hpil/],
      [{ link: { ...NO_LINK, protocol: "hpil" } }, /mc00701a/],
      [{ link: { ...NO_LINK, listen: 2 } }, /connect.*listen/],
      [{ link: { ...NO_LINK, connect: 70_000 } }, /link\.connect/],
      [{ link: { ...NO_LINK, baud: 50 } }, /link\.baud.*110 to 19200/],
    ] as const) {
      const answer = refusal(400, "bad_request", words);
      expect(await server.request("POST", "/api/sessions", { device: "mt70", link: NO_LINK, ...change })).toMatchObject(
        answer,
      );
      expect(await session.request("PATCH", "", { title: "Changed", ...change })).toMatchObject(answer);
    }
    for (const [type, payload] of [
      ["application/json", "{"],
      ["application/json", "[]"],
      ["text/xml", "<a/>"],
      ["text/plain", "{}"],
    ]) {
      const headers = { authorization: `Bearer ${TOKEN}`, "content-type": type };
      const answer = await server.app.inject({ method: "PATCH", url: "/api/sessions/test", headers, payload });
      expect({ status: answer.statusCode, body: answer.json() }).toMatchObject(refusal(400, "bad_request"));
    }
    expect(await session.request("GET", "/ws")).toMatchObject(refusal(400, "bad_request", "websocket"));
    expect(await server.call("GET", "/api/sessions")).toEqual([before]);
  });

  test("a change merges, takes effect at once, and keeps the link up", async () => {
    const session = await hostedSession({ settings: { backspace: "del", upperCase: true } });
    const changed = await session.call("PATCH", "", {
      settings: { enter: "crlf", upperCase: null },
      link: { baud: 9600 },
    });
    expect(changed.settings).toEqual({ backspace: "del", enter: "crlf" });
    await session.call("POST", "/keys", keysOf("a\n"));
    await session.host.hears("a\r\n");
    expect(session.listener.callers).toHaveLength(1);
  });

  test("a change to a port that is taken leaves the link and its paste alone", async () => {
    const session = await hostedSession();
    await session.say("\x13");
    await session.call("POST", "/paste", { text: "abc", pacing: "off" });
    const answer = await session.request("PATCH", "", { title: "New", link: { listen: (await listeningHost()).port } });
    expect(answer).toMatchObject(refusal(409, "conflict"));
    expect(await session.call("GET")).toMatchObject({ title: "test", link: { connect: session.listener.address } });
    await session.say("\x11");
    await session.host.hears("abc");
  });

  test("the link is dropped, redialled and turned round, and the screen stays until a reset", async () => {
    const { host, listener, ...session } = await hostedSession();
    await session.say("kept");
    await session.call("POST", "/redial");
    await listener.caller(1);
    await expect.poll(() => host.closed).toBe(true);
    await session.call("PATCH", "", { link: { enabled: false } });
    await session.isLinked("off");
    expect(await session.request("POST", "/keys", keysOf("a"))).toMatchObject(refusal(409, "no_host"));
    const port = await freePort();
    await session.call("PATCH", "", { link: { listen: port, enabled: true } });
    (await dial(port)).send(" on");
    await session.shows("kept on");
    await session.call("POST", "/reset");
    expect((await session.lines()).join("")).toBe("");
  });

  test("one that is deleted while it is being made is gone from both the server and the store", async () => {
    const { services, store } = await localServer();
    const definition = readDefinition({ device: "mt70", link: NO_LINK }, String);
    await Promise.all([services.directory.create(definition), services.directory.delete(definition.id)]);
    expect([await services.directory.list(), await store.listSessions()]).toEqual([[], []]);
  });

  test("one bad key stops them all", async () => {
    const session = await hostedSession();
    const answer = await session.request("POST", "/keys", { keys: [{ key: "a" }, { key: "Entr" }] });
    expect(answer).toMatchObject(refusal(400, "bad_request", "Enter"));
    await session.call("POST", "/keys", { keys: [{ key: "c", ctrl: true }] });
    await session.host.hears("\x03");
  });
});

describe("a viewer", () => {
  test("gets the whole screen, then changes that are encoded once for all", async () => {
    const session = await hostedSession({ device: "vt100", echo: true });
    await session.say("A>");
    const [one, two] = [await session.watch(), await session.watch()];
    expect(one.messages.slice(0, 4).map(({ type }) => type)).toEqual(["hello", "device", "session", "panel"]);
    expect([one.frames.length, one.screen().lines[0]]).toEqual([1, "A>"]);
    one.type("d");
    await Promise.all([one.sees("A>d"), two.sees("A>d")]);
    expect(one.frames[1].toString("hex")).toBe("02030002000164050003");
    expect(two.frames).toEqual(one.frames);
  });

  test("hears of bell and lamps, while a query is answered once however many watch", async () => {
    const session = await hostedSession({ device: "vt100" });
    await session.say("\x1b[5n");
    const viewers = [await session.watch(), await session.watch()];
    await session.say("\x1b[5n\x1b[2q" + "\x07".repeat(1000));
    for (const viewer of viewers) {
      await viewer.isTold("panel", { lamps: { L1: false, L2: true } });
      await viewer.isTold("bell");
      expect(viewer.messages.filter(({ type }) => type === "bell")).toHaveLength(1);
    }
    await session.host.hears("\x1b[0n\x1b[0n");
  });

  test("gets at most 60 frames a second of a paste's echoes", async () => {
    const session = await hostedSession({ echo: true });
    const viewer = await session.watch();
    const start = performance.now();
    await session.call("POST", "/paste", { text: `${"x".repeat(1000)}end` });
    await viewer.sees("end");
    expect(viewer.frames.length).toBeLessThanOrEqual(3 + ((performance.now() - start) * 60) / 1000);
  });
});

test("the line monitor decodes both directions, for the one who opened it, until it is closed", async () => {
  const { server, ...session } = await hostedSession();
  const [watcher, other] = [await session.watch(), await session.watch()];
  const entries = () => watcher.messages.flatMap((message) => message.entries ?? []);
  watcher.send({ type: "monitor", on: true });
  watcher.type("k");
  await session.host.hears("k");
  await session.say("hi\x1b=1/\x1b\x01");
  await expect.poll(entries).toMatchObject([
    { from: "terminal", hex: "6B" },
    { from: "host", kind: "text", spelled: "hi" },
    { kind: "command", hex: "1B 3D 31 2F", spelled: "ESC = 1 /", meaning: expect.stringMatching(/row 17, column 15/) },
    { kind: "unknown", hex: "1B 01" },
  ]);

  await session.say("\r\n".repeat(50_000));
  const accounted = () =>
    watcher.messages.reduce((sum, { skippedBytes = 0 }) => sum + skippedBytes, entries().length - 4);
  await expect.poll(accounted).toBe(100_000);
  expect(entries().length).toBeLessThan(50_000);

  const trace = vi.spyOn((await server.inside()).station.terminal, "trace");
  watcher.socket.close();
  await expect.poll(() => trace).toHaveBeenLastCalledWith(undefined);
  expect(other.last("monitor")).toBeUndefined();
});

test("the owner is offered a device that fits better, though not for plain text", async () => {
  const session = await hostedSession({ device: "adm3a" });
  const [owner, guest] = [await session.watch(), await session.watch(await session.share("type"))];
  await session.say("A>DIR\r\nA: PIP COM\r\n".repeat(20));
  expect((await session.call("GET")).suggestion).toBeUndefined();
  await session.say("\x1b[2J\x1b[5;10H\x1b[7mMenu\x1b[0m\x1b[K".repeat(20));
  await owner.isTold("session", { session: { suggestion: { device: "vt100" } } });
  expect(JSON.stringify(guest.messages)).not.toContain("suggestion");
  expect((await session.call("PATCH", "", { device: "vt100" })).suggestion).toBeUndefined();
  await guest.isTold("device", { device: { id: "vt100" } });
});

test("the wall lists every session, and sends the screens that are asked for when they change", async () => {
  const server = await localServer();
  const [shown, hidden] = [await server.hosted({ id: "shown" }), await server.hosted({ id: "hidden" })];
  const wall = await server.open("/api/wall");
  await wall.isTold("sessions", { sessions: [{ id: "shown", link: { state: "connected" } }, { id: "hidden" }] });
  const thumbnails = () =>
    wall.frames.map(unpackThumbnail).map(({ id, frame }) => {
      const picture = new Picture();
      applyFrame(picture, frame);
      return `${id}: ${describePicture(picture).lines[0]}`;
    });
  wall.send({ type: "watch", ids: ["shown", "absent"] });
  await expect.poll(thumbnails).toEqual(["shown: "]);
  await hidden.say("unseen");
  await shown.say("news");
  await expect.poll(thumbnails).toHaveLength(2);
  await hidden.call("DELETE");
  await wall.isTold("sessions", { sessions: [{ id: "shown", viewers: 0 }] });
  expect(thumbnails()).toEqual(["shown: ", "shown: news"]);
  wall.send({ type: "watch", ids: Array(65).fill("shown") });
  await wall.isTold("error", { code: "bad_request" });
});

test("the server describes its devices and its routes", async () => {
  const server = await localServer();
  const listed = await server.call("GET", "/api/devices");
  expect(listed.map(({ id }: { id: string }) => id)).toEqual(devices.map(({ id }) => id));
  expect(listed[0].settings.enter).toMatchObject({ kind: "choice", choices: ["cr", "crlf", "lf"] });

  const { openapi, paths } = await server.call("GET", "/api/openapi.json");
  expect(openapi).toBe("3.1.0");
  const json = (part: { content: Record<string, { schema: object }> }) => part.content["application/json"].schema;
  expect(json(paths["/api/sessions"].post.requestBody)).toMatchObject({ required: ["device", "link"] });
  const wait = paths["/api/sessions/{id}/wait"].post;
  expect(json(wait.requestBody)).toMatchObject({ required: ["text"], properties: { timeoutMs: { type: "integer" } } });
  expect(json(wait.responses[200])).toMatchObject({ properties: { lines: { type: "array" } } });
  expect(json(wait.responses.default)).toMatchObject({ required: ["error"] });
});

test("the metrics count sessions, viewers and bytes", async () => {
  const { server, ...session } = await hostedSession();
  await server.hostless({ id: "idle" });
  await session.watch();
  await session.say("12345");
  await session.call("POST", "/keys", keysOf("abc"));
  await server.call("GET", "/metrics");
  expect((await server.call("GET", "/metrics")).split("\n")).toEqual(
    expect.arrayContaining([
      'amberline_sessions{state="connected"} 1',
      'amberline_sessions{state="off"} 1',
      "amberline_viewers 1",
      "amberline_host_received_bytes_total 5",
      "amberline_host_sent_bytes_total 3",
      expect.stringMatching(/^amberline_event_loop_lag_seconds \d/),
    ]),
  );
});
