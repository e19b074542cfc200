import fc from "fast-check";
import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { MAX_QUEUED_BYTES } from "../../src/links/link.js";
import { CLOSE, MAX_FILE_BYTES, MAX_PASTE_BYTES } from "../../src/protocol/constants.js";
import { viewerMessageSchema } from "../../src/protocol/messages.js";
import * as limits from "../../src/server/limits.js";
import { MAX_SHARES_PER_SESSION } from "../../src/sessions/shares.js";
import { MAX_QUEUED_PASTES } from "../../src/sessions/typing/jobs.js";
import { MAX_WAITS } from "../../src/sessions/waits.js";
import { seeded } from "../helpers/arbitraries.js";
import { TOKEN } from "../helpers/server.js";
import { hostedSession, keysOf, localServer, NO_LINK, refusal } from "./rig.js";

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

/** So that a slow machine does not slip into the next second or minute. */
function stopClocks() {
  const clocks = [vi.spyOn(Date, "now").mockReturnValue(Date.now()), vi.spyOn(performance, "now").mockReturnValue(0)];
  onTestFinished(() => clocks.forEach((clock) => clock.mockRestore()));
}

describe("sizes", () => {
  test("a body, paste, file or list of keys that is too large is refused", async () => {
    const { server, host, ...session } = await hostedSession();
    for (const [method, route, body, answer] of [
      [
        "PATCH",
        "",
        { title: "x".repeat(limits.MAX_BODY_BYTES) },
        refusal(413, "too_large", `${limits.MAX_BODY_BYTES}`),
      ],
      ["POST", "/paste", { text: "x".repeat(MAX_PASTE_BYTES + 1) }, refusal(413, "too_large", "1 MiB")],
      ["POST", "/paste", Buffer.alloc(MAX_PASTE_BYTES + 1, "x"), refusal(413, "too_large", "1 MiB")],
      ["POST", "/keys", keysOf("x".repeat(limits.MAX_KEYS_PER_REQUEST + 1)), refusal(400, "bad_request", "keys")],
      ["POST", "/wait", { text: "x".repeat(limits.MAX_WAIT_TEXT_LENGTH + 1) }, refusal(400, "bad_request", "text")],
      ["POST", "/wait", { text: "x", timeoutMs: limits.MAX_WAIT_MS + 1 }, refusal(400, "bad_request", "timeoutMs")],
    ] as const) {
      expect(await session.request(method, route, body)).toMatchObject(answer);
    }
    const headers = { authorization: `Bearer ${TOKEN}`, "content-type": "application/octet-stream" };
    const payload = Buffer.alloc(MAX_FILE_BYTES + 1);
    expect(
      (await server.app.inject({ method: "PUT", url: "/api/sessions/test/xmodem", headers, payload })).statusCode,
    ).toBe(413);
    expect(host.received).toBe("");
  });

  test("a message that is too large closes its socket", async () => {
    const viewer = await (await hostedSession()).watch();
    viewer.send({ type: "name", name: "x".repeat(limits.MAX_MESSAGE_BYTES) });
    await viewer.isClosed(1009);
  });
});

describe("rates", () => {
  test("a socket that sends too fast is closed, and nobody else's", async () => {
    const session = await hostedSession();
    const share = await session.share("type");
    const [hasty, calm, owner] = [await session.watch(share), await session.watch(share), await session.watch()];
    stopClocks();
    hasty.type("x".repeat(limits.MAX_MESSAGES_PER_SECOND + 50));
    await hasty.isClosed(CLOSE.limit);
    owner.type("x".repeat(1000));
    await expect.poll(() => session.host.received.length).toBe(limits.MAX_MESSAGES_PER_SECOND + 1000);
    calm.type("!");
    await expect.poll(() => session.host.received.at(-1)).toBe("!");
  });

  test("bad tokens are counted by address, and a good one is never refused", async () => {
    const server = await localServer();
    const session = await server.hostless();
    const { token } = await session.share("view");
    const status = async (bearer: string, remoteAddress: string) => {
      const headers = {
        authorization: `Bearer ${bearer}`,
        "x-forwarded-for": `192.0.2.${Math.floor(Math.random() * 255)}`,
      };
      return (await server.app.inject({ url: "/api/sessions/test", headers, remoteAddress })).statusCode;
    };
    for (let count = 0; count < limits.MAX_FAILED_TOKENS_PER_MINUTE; count++) {
      expect(await status("wrong", `2001:db8::${count}`)).toBe(401);
    }
    expect(await status("wrong", "2001:db8::ffff")).toBe(429);
    expect(await status("wrong", "2001:db8:1::1")).toBe(401);
    expect([await status(token, "2001:db8::1"), await status(TOKEN, "2001:db8::1")]).toEqual([200, 200]);
  });

  test("a link's requests are limited, and the owner's are not", async () => {
    const server = await localServer();
    const session = await server.hostless();
    const [greedy, other] = [await session.share("view", { history: true }), await session.share("view")];
    const ask = (token: string) =>
      server.app.inject({ url: "/api/sessions/test/history", headers: { authorization: `Bearer ${token}` } });
    const statuses = async (token: string) =>
      new Set((await Promise.all(times(300, () => ask(token)))).map((answer) => answer.statusCode));
    stopClocks();
    expect(await statuses(greedy.token)).toEqual(new Set([200, 429]));
    expect(await statuses(TOKEN)).toEqual(new Set([200]));
    expect((await session.request("GET", "/screen", undefined, other)).status).toBe(200);
  });
});

describe("counts", () => {
  test("sessions, even when they are all made at once", async () => {
    const server = await localServer({ maxSessions: 3 });
    const make = () => server.request("POST", "/api/sessions", { device: "vt52", link: NO_LINK });
    expect((await Promise.all(times(8, make))).map(({ status }) => status).sort()).toEqual([
      201, 201, 201, 429, 429, 429, 429, 429,
    ]);
    await server.at((await server.call("GET", "/api/sessions"))[0].id).call("DELETE");
    expect((await make()).status).toBe(201);
  });

  test("viewers: the public leave room for links, and the owner always gets in", async () => {
    const server = await localServer({ web: { maxViewers: 5 } });
    const session = await server.hostless({ public: true });
    const share = await session.share("view");
    const crowd = await Promise.all(times(4, () => session.watch({ token: null })));
    await expect(session.watch({ token: null })).rejects.toThrow("429");
    await session.watch(share);
    await expect(session.watch(share)).rejects.toThrow("429");
    const owner = await session.watch();
    for (const viewer of crowd) viewer.socket.close();
    await owner.isTold("presence", { count: 2 });
    await session.watch(share);
  });

  test("shares", async () => {
    const server = await localServer();
    const session = await server.hostless();
    await session.share("view");
    const [record] = await server.store.listShares("test");
    vi.spyOn(server.store, "listShares").mockResolvedValue(times(MAX_SHARES_PER_SESSION, () => record));
    expect(await session.request("POST", "/shares", { role: "view" })).toMatchObject(refusal(429, "too_many"));
  });

  test("a link's waits", async () => {
    const session = await hostedSession();
    const share = await session.share("view");
    const waits = times(MAX_WAITS + 1, () => session.request("POST", "/wait", { text: "now" }, share));
    expect(await Promise.race(waits)).toMatchObject(refusal(429, "too_many"));
    await session.say("now");
    expect((await Promise.all(waits)).filter(({ status }) => status === 200)).toHaveLength(MAX_WAITS);
  });

  test("queued pastes, by size and by number", async () => {
    const { server, ...session } = await hostedSession();
    await session.say("\x13");
    await session.call("POST", "/paste", { text: "x".repeat(MAX_PASTE_BYTES) });
    expect(await session.request("POST", "/paste", { text: "x" })).toMatchObject(refusal(429, "too_many"));
    const inside = await server.inside();
    await Promise.all(times(MAX_QUEUED_PASTES, () => inside.paste("", {}, "")));
    expect(await session.request("POST", "/paste", { text: "" })).toMatchObject(refusal(429, "too_many"));
  });

  test("a link's reads of the history, of which those that were abandoned do not count", async () => {
    const server = await localServer();
    const session = await server.hostless();
    const share = await session.share("view", { history: true });
    const record = (await server.store.listShares("test"))[0];
    for (let count = 0; count < limits.MAX_HISTORY_READS_PER_LINK; count++) {
      const headers = { authorization: `Bearer ${share.token}` };
      const client = request(`${server.url}/api/sessions/test/recording`, { headers, agent: false }).on(
        "error",
        () => {},
      );
      const closed = once(server.app.server, "request").then(([, response]) => once(response, "close"));
      vi.spyOn(server.store, "findShare").mockImplementationOnce(async () => {
        client.destroy();
        return closed.then(() => record);
      });
      client.end();
      await closed;
    }

    let release = () => {};
    vi.spyOn(await server.inside(), "flush").mockReturnValue(new Promise((resolve) => (release = resolve)));
    const reads = times(limits.MAX_HISTORY_READS_PER_LINK + 1, () =>
      session.request("GET", "/recording", undefined, share),
    );
    expect(await Promise.race(reads)).toMatchObject(refusal(429, "too_many"));
    release();
    expect((await Promise.all(reads)).map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 429]);
  });
});

describe("those who do not read", () => {
  test("a lagging viewer holds nobody up, and skips to the present", async () => {
    const { server, ...session } = await hostedSession();
    const [slow, quick] = [await session.watch(await session.share("view")), await session.watch()];
    const { broadcast } = (await server.inside()).station;
    const { counters } = server.services.context;
    slow.socket.pause();
    for (let page = 0; counters.skippedFrames < 50; page++) {
      await session.say("\x1e" + "ab"[page % 2].repeat(80 * 23));
      broadcast.flush();
    }
    await session.say("\x1athe present");
    await session.call("PATCH", "", { title: "Renamed" });
    await quick.sees("the present");

    slow.socket.resume();
    await slow.sees("the present");
    await slow.isTold("session", { session: { title: "Renamed" } });
    expect(slow.screen()).toEqual(await session.call("GET", "/screen"));
    expect(Buffer.concat(slow.frames).length).toBeLessThan(limits.LAG_BYTES + 8192);
  });

  test("a viewer who answers no ping is dropped", async () => {
    const session = await hostedSession();
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    onTestFinished(() => void vi.useRealTimers());
    const [silent, alive] = [await session.watch(), await session.watch()];
    silent.socket.pause();
    vi.advanceTimersByTime(limits.PING_INTERVAL_MS);
    await once(alive.socket, "ping");
    alive.type("a");
    await session.host.hears("a");
    vi.advanceTimersByTime(limits.PING_INTERVAL_MS);
    await alive.isTold("presence", { count: 1, viewers: [{ id: alive.id }] });
  });

  test("a host that floods queries and never reads grows no queue, and keys are refused", async () => {
    const { server, host, ...session } = await hostedSession({
      device: "vt100",
      settings: { answerback: "x".repeat(20) },
    });
    const { link } = (await server.inside()).station.line;
    const { counters } = server.services.context;
    host.socket.pause();
    for (let before = -1; counters.sentBytes !== before;) {
      before = counters.sentBytes;
      await session.say("\x05".repeat(100_000));
    }
    expect(link!.queuedBytes).toBeLessThanOrEqual(MAX_QUEUED_BYTES);
    const press = () => session.request("POST", "/keys", keysOf("x".repeat(limits.MAX_KEYS_PER_REQUEST)));
    await expect.poll(press, { interval: 1 }).toMatchObject(refusal(409, "host_busy"));
    await session.say("still here");
    expect((await session.lines())[0]).toBe("still here");
  });
});

test("no message from a viewer does harm", async () => {
  const { server, ...session } = await hostedSession({ device: "exorterm150", keyboard: "one" });
  const share = await session.share("type");
  const bystander = await session.watch();
  const { keyboard } = bystander.last("device").device;
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.string({ unit: "binary", maxLength: 50 }));
  const key = fc.oneof(
    fc.constantFrom("__proto__", "constructor", "\ud800", ...keyboard.map((each: { key: string }) => each.key)),
    value,
  );
  const fields: Record<string, fc.Arbitrary<unknown>> = {
    key,
    name: value,
    to: fc.oneof(fc.constant(bystander.id), value),
    viewer: value,
  };
  const shaped = viewerMessageSchema.options.map(({ shape: { type, ...shape } }) => {
    const rest = Object.keys(shape).map((name) => [name, fields[name] ?? fc.boolean()]);
    return fc.record({ type: fc.constant(type.value), ...Object.fromEntries(rest) }, { requiredKeys: ["type"] });
  });
  const message = fc.oneof(
    fc.oneof(...shaped, value).map((each) => JSON.stringify(each)),
    fc.string(),
    fc.uint8Array(),
  );

  const property = fc.asyncProperty(
    fc.boolean(),
    fc.array(message, { maxLength: 200, size: "max" }),
    async (isOwner, messages) => {
      const viewer = await session.watch(isOwner ? {} : share);
      for (const each of messages) viewer.socket.send(each);
      viewer.send({ type: "name", name: "Done" });
      await viewer.isTold("presence", {
        viewers: expect.arrayContaining([expect.objectContaining({ id: viewer.id, name: "Done" })]),
      });
      expect(viewer.messages.filter(({ code }) => code === "internal")).toEqual([]);
      viewer.socket.close();
    },
  );
  await fc.assert(property, seeded(20));
  await bystander.isTold("presence", { count: 1, asking: [] });
  await expect.poll(async () => bystander.screen()).toEqual(await session.call("GET", "/screen"));
  expect(server.logged.filter((line) => JSON.parse(line).level >= 40)).toEqual([]);
});
