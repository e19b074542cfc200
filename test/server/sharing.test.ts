import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { CLOSE } from "../../src/protocol/constants.js";
import { TOKEN } from "../helpers/server.js";
import { hostedSession, keysOf, localServer, refusal } from "./rig.js";

describe("a share", () => {
  test("is listed with its label and expiry, and checked when it is made", async () => {
    const server = await localServer();
    const session = await server.hostless();
    const { token, url, ...listed } = await session.share("view", {
      label: "Hall",
      expiresAt: "2999-01-01T01:00+01:00",
    });
    expect(url).toBe(`${server.url}/s/test#token=${token}`);
    expect(listed).toMatchObject({
      role: "view",
      label: "Hall",
      history: false,
      expiresAt: "2999-01-01T00:00:00.000Z",
    });
    expect((await session.watch({ token })).last("hello")).toMatchObject({ role: "view", history: false });
    for (const [body, words] of [
      [{ role: "owner" }, "view, type"],
      [{ role: "view", expiresAt: "2001-01-01" }, "future"],
      [{ role: "view", expiresAt: "soon" }, "ISO 8601"],
      [{ role: "view", expiresAt: "2999-01-01", expiresInSeconds: 5 }, "not both"],
    ] as const) {
      expect(await session.request("POST", "/shares", body)).toMatchObject(refusal(400, "bad_request", words));
    }
    const other = await server.hostless({ id: "other" });
    expect((await other.request("DELETE", `/shares/${listed.id}`)).status).toBe(404);
    expect(await session.call("GET", "/shares")).toEqual([listed]);
  });

  test.for(["revoked", "expired"])("that is %s loses its sockets, waits and paste, and no other does", async (how) => {
    const { server, ...session } = await hostedSession();
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now());
    onTestFinished(() => clock.mockRestore());
    const { id, token } = await session.share("type", how === "expired" ? { expiresAt: Date.now() + 50 } : {});
    const [holder, bystander] = [await session.watch({ token }), await session.watch(await session.share("view"))];
    const added = vi.spyOn((await server.inside()).station.waits, "add");
    const wait = session.request("POST", "/wait", { text: "secret", timeoutMs: 600_000 }, { token });
    await session.request("POST", "/paste", { text: "abc", charDelayMs: 10_000 }, { token });
    await expect.poll(() => added).toHaveBeenCalled();

    if (how === "expired") clock.mockReturnValue(Date.now() + 50);
    else await session.call("DELETE", `/shares/${id}`);
    await holder.isClosed(CLOSE.unauthorized);
    expect(await wait).toMatchObject(refusal(401, "unauthorized"));
    expect(await session.call("GET", "/paste")).toMatchObject({ state: "failed", done: 1 });
    await expect(session.watch({ token })).rejects.toThrow("401");
    expect(await session.call("GET", "/shares")).toHaveLength(1);
    await session.say("carrying on");
    await bystander.sees("carrying on");
  });

  test("cannot finish a request that it began before it was revoked", async () => {
    const { server, host, ...session } = await hostedSession();
    const { id, token } = await session.share("type");
    const found = vi.spyOn(server.store, "findShare");
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const slow = request(`${server.url}/api/sessions/test/keys`, { method: "POST", headers });
    slow.flushHeaders();
    await expect.poll(() => found).toHaveResolved();
    await session.call("DELETE", `/shares/${id}`);
    const [answer] = await once(slow.end(JSON.stringify(keysOf("late"))), "response");
    expect(answer.resume().statusCode).toBe(401);
    await session.call("POST", "/keys", keysOf("!"));
    await host.hears("!");
  });

  test("dies with its session, and does not open a new one of the same id", async () => {
    const server = await localServer();
    const session = await server.hostless();
    const share = await session.share("type");
    const viewer = await session.watch(share);
    await session.call("DELETE");
    await viewer.isClosed(CLOSE.deleted);
    await expect((await server.hostless()).watch(share)).rejects.toThrow("401");
  });
});

test("making a session private sends the public away", async () => {
  const session = await hostedSession({ public: true });
  const [passerBy, guest] = [await session.watch({ token: null }), await session.watch(await session.share("view"))];
  await session.call("PATCH", "", { public: false });
  await passerBy.isClosed(CLOSE.unauthorized);
  await guest.isTold("session", { session: { public: false } });
});

test("rotating the owner's token closes the sockets that it opened", async () => {
  let token = TOKEN;
  const server = await localServer({ ownerToken: () => token });
  const session = await server.hostless();
  const sockets = [await session.watch(), await server.open("/api/wall")];
  token = "another";
  expect((await session.request("GET")).status).toBe(401);
  for (const socket of sockets) await socket.isClosed(CLOSE.unauthorized);
});

describe("working together", () => {
  async function together(keyboard: string) {
    const session = await hostedSession({ device: "vt100", keyboard });
    const links = { ada: await session.share("type"), bob: await session.share("type") };
    const [owner, ada, bob] = [await session.watch(), await session.watch(links.ada), await session.watch(links.bob)];
    return { ...session, links, owner, ada, bob, viewer: await session.watch(await session.share("view")) };
  }

  test("everyone sees who is there and who types, also once the owner has left", async () => {
    const { owner, ada, bob, viewer, host, call } = await together("shared");
    ada.send({ type: "name", name: " <b>A\x1bda\u202e " });
    owner.send({ type: "remove", viewer: bob.id });
    await bob.isClosed(CLOSE.removed);
    owner.socket.close();
    const viewers = [
      { id: ada.id, name: "<b>Ada", role: "type" },
      { id: viewer.id, role: "view" },
    ];
    await viewer.isTold("presence", { count: 2, viewers });
    expect(await call("GET", "/viewers")).toMatchObject(viewers);
    ada.type("hi");
    await viewer.isTold("typing", { viewer: ada.id });
    await host.hears("hi");
    expect(ada.last("typing")).toBeUndefined();
  });

  test("one key's bytes are never split by another's", async () => {
    const { ada, bob, host, call } = await together("shared");
    await call("PATCH", "", { link: { baud: 19_200 } });
    for (let count = 0; count < 50; count++) {
      ada.send({ type: "key", key: "ArrowUp" });
      bob.send({ type: "key", key: "PF1" });
    }
    await expect.poll(() => host.received.length).toBe(300);
    expect(host.received.replaceAll("\x1b[A", "").replaceAll("\x1bOP", "")).toBe("");
  });

  test("one keyboard is picked up, asked for, given, taken and freed", async () => {
    const { owner, ada, bob, viewer, host, links, request, call } = await together("one");
    ada.type("a");
    await viewer.isTold("presence", { holder: ada.id });
    bob.type("x");
    await bob.isTold("error", { code: "keyboard_held" });
    for (const [method, route, body] of [
      ["POST", "/keys", keysOf("x")],
      ["POST", "/paste", { text: "x" }],
      ["DELETE", "/paste"],
      ["PUT", "/xmodem", Buffer.from("x")],
      ["GET", "/xmodem"],
    ] as const) {
      expect(await request(method, route, body, links.bob)).toMatchObject(refusal(409, "keyboard_held"));
    }
    expect((await request("POST", "/keys", keysOf("A"), links.ada)).status).toBe(204);

    bob.send({ type: "giveKeyboard", to: bob.id });
    await bob.isTold("error", { code: "forbidden" });
    bob.send({ type: "askKeyboard" });
    await ada.isTold("presence", { holder: ada.id, asking: [bob.id] });
    ada.send({ type: "giveKeyboard", to: viewer.id });
    await ada.isTold("error", { code: "conflict" });
    ada.send({ type: "giveKeyboard", to: bob.id });
    await bob.isTold("presence", { holder: bob.id, asking: [] });
    bob.type("b");
    await host.hears("aAb");

    owner.send({ type: "giveKeyboard", to: owner.id });
    await bob.isTold("presence", { holder: owner.id });
    owner.socket.terminate();
    await bob.isTold("presence", { count: 3 });
    expect(bob.last("presence").holder).toBeUndefined();
    bob.send({ type: "askKeyboard" });
    await ada.isTold("presence", { holder: bob.id });
    await call("PATCH", "", { keyboard: "shared" });
    ada.type("c");
    await host.hears("aAbc");
  });
});
