import { describe, expect, test } from "vitest";
import { parseAddress } from "../../src/links/address.js";
import { ListenError, MAX_QUEUED_BYTES } from "../../src/links/link.js";
import { dial, freePort, listeningHost } from "../helpers/network.js";
import { bytes, closedLink, connectedLink, hex, openLink, text } from "./rig.js";

const EVERY_BYTE = text(Uint8Array.from({ length: 256 }, (_, byte) => byte));

describe("a dialling link", () => {
  test("says what to do while nothing listens, and dials until something does", async () => {
    const port = await freePort();
    const { link, end, reaches } = await openLink({ protocol: "telnet", connect: parseAddress(port) });
    await reaches({
      state: "waiting",
      text: `waiting for 127.0.0.1:${port}`,
      advice: `nothing is listening on ${port}; in SIMH: attach sio ${port}`,
    });
    expect(link.send(bytes("lost"))).toBe("no-host");
    const host = await (await listeningHost({ port })).caller();
    await reaches({ text: "connected, host silent" });
    host.send("A>");
    await end.hears("A>");
    expect(link.status).toEqual({ state: "connected", text: `connected to 127.0.0.1:${port}` });
    expect(end.statuses.map(({ state }) => state)).toEqual(["connecting", "waiting", "connected", "connected"]);
    link.send(bytes("x"));
    await host.hears("x");
  });

  test("dials again after a hang-up or a redial, with telnet's state forgotten", async () => {
    const { link, end, server, host } = await connectedLink("telnet");
    host.socket.end(bytes(hex("FF FB 00 FF FA 18")));
    const second = await server.caller(1);
    second.send(`${hex("FF FB 00")}again`);
    await Promise.all([second.hears(hex("FF FD 00")), end.hears("again")]);
    link.redial();
    await server.caller(2);
    await expect.poll(() => second.closed).toBe(true);
  });

  test("finds localhost on either IP family", async ({ skip }) => {
    for (const host of ["127.0.0.1", "::1"]) {
      const server = await listeningHost({ host }).catch(() => skip("this machine has no IPv6 loopback"));
      await (
        await openLink({ protocol: "raw", connect: { host: "localhost", port: server.port } })
      ).reaches({ state: "connected" });
    }
  });

  test("checks allowDial on the resolved address", async () => {
    const { port, callers } = await listeningHost();
    const connect = { host: "localhost", port };
    const refused = await openLink({ protocol: "raw", connect, allowDial: ["127.0.0.2"] });
    await refused.reaches({ advice: "dialling 127.0.0.1 is not allowed; add it to allowDial" });
    await (await openLink({ protocol: "raw", connect, allowDial: ["127.0.0.0/8"] })).reaches({ state: "connected" });
    await expect.poll(() => callers.length).toBe(1);
  });

  test("makes no callback once it is closed, and can be opened again", async () => {
    const { link, end, host, server } = await connectedLink("raw");
    const heard = end.statuses.length;
    host.send("late");
    await link.close();
    await expect.poll(() => host.closed).toBe(true);
    expect([end.received, end.statuses.length, link.status.state]).toEqual(["", heard, "off"]);
    await link.open();
    (await server.caller(1)).send("new");
    await end.hears("new");
  });
});

describe("a listening link", () => {
  async function listening(options = {}) {
    const port = await freePort();
    return { port, ...(await openLink({ protocol: "raw", listen: parseAddress(port), ...options })) };
  }

  test("tells a second caller that it is busy, and keeps the first", async () => {
    const { port, end } = await listening();
    const [first, second] = [await dial(port), await dial(port)];
    second.send("intruder");
    await expect.poll(() => second.closed).toBe(true);
    expect(second.received).toContain("busy");
    first.send("first");
    await end.hears("first");
  });

  test("takes a host that hangs up and calls straight back", async () => {
    const { port, end } = await listening();
    for (const word of ["a", "b", "c"]) {
      const host = await dial(port);
      host.send(word);
      await expect.poll(() => end.received.at(-1)).toBe(word);
      host.socket.destroy();
    }
  });

  test("answers only callers in allowFrom", async () => {
    const closed = await listening({ allowFrom: ["127.0.0.2"] });
    const stranger = await dial(closed.port);
    await expect.poll(() => stranger.closed).toBe(true);
    await closed.reaches({ state: "waiting", advice: expect.stringContaining("127.0.0.1 was refused") });
    const open = await listening({ allowFrom: ["127.0.0.1"] });
    (await dial(open.port)).send("hello");
    await open.end.hears("hello");
  });

  test("rejects a port in use, and takes it once it is free", async () => {
    const squatter = await listeningHost({ port: await freePort() });
    const { link, reaches } = closedLink({ protocol: "raw", listen: { host: "localhost", port: squatter.port } });
    await expect(link.open()).rejects.toThrow(ListenError);
    expect(link.status.advice).toContain("the port is in use");
    await squatter.close();
    await reaches({ text: `waiting for a call on localhost:${squatter.port}` });
  });

  test("frees its port when it is closed, even while opening", async () => {
    const port = await freePort();
    const { link, end } = closedLink({ protocol: "raw", listen: parseAddress(port) });
    await Promise.all([link.open(), link.close()]);
    expect((await listeningHost({ port })).port).toBe(port);
    expect(end.statuses).toEqual([]);
  });
});

describe("a connected link", () => {
  test("carries every byte value unchanged when it is raw, but no BREAK", async () => {
    const { link, end, host } = await connectedLink("raw");
    expect([link.notBinary, link.sendBreak()]).toEqual([undefined, "no-break"]);
    host.send(EVERY_BYTE);
    link.send(bytes(EVERY_BYTE));
    await Promise.all([end.hears(EVERY_BYTE), host.hears(EVERY_BYTE)]);
  });

  test("advises telnet when a raw host greets with it", async () => {
    const { host, reaches } = await connectedLink("raw");
    host.send(hex("FF FB 22"));
    await reaches({ advice: expect.stringContaining("seems to speak telnet") });
  });

  test("holds back a flood while paused, then delivers all of it", async () => {
    const { link, end, host, reaches } = await connectedLink("telnet");
    const flood = "0123456789abcd\r\n".repeat(1024 * 1024);
    link.pause();
    host.socket.end(flood);
    await reaches({ text: expect.stringContaining("connected to") });
    link.send(bytes("\x03"));
    await host.hears("\x03");
    expect(end.received).toBe("");
    expect(host.socket.writableLength).toBeGreaterThan(0);
    link.resume();
    await expect.poll(() => end.received.length).toBe(flood.length);
    expect(end.received === flood).toBe(true);
  });

  test.for(["end", "resetAndDestroy"] as const)("keeps what came while paused after the host's %s", async (hangUp) => {
    const { link, end, host, reaches } = await connectedLink("telnet");
    link.pause();
    // The answer shows that the link has read this far.
    host.send(`${"a".repeat(5000)}${hex("FF FB 01")}`);
    await host.hears(hex("FF FD 01"));
    host.send("last words");
    // By the time that a key has crossed the other way, those have been read too.
    link.send(bytes("k"));
    await host.hears(`${hex("FF FD 01")}k`);
    host.socket[hangUp]();
    if (hangUp === "resetAndDestroy") await expect.poll(() => end.statuses.at(3)?.state).toBe("waiting");
    link.resume();
    await end.hears(`${"a".repeat(5000)}last words`);
    await reaches({ text: "connected, host silent" });
  });

  test("refuses to queue more for a host that does not read, answers included", async () => {
    const { link, end, host } = await connectedLink("telnet");
    host.socket.pause();
    let sent = 0;
    while (link.send(Buffer.alloc(4096, "x")) === "sent") sent += 4096;
    expect(link.send(Buffer.alloc(4096))).toBe("full");
    expect(link.queuedBytes).toBeLessThanOrEqual(MAX_QUEUED_BYTES);
    host.send(`${hex("FF FD 63").repeat(200_000)}done`);
    await end.hears("done");
    expect(link.queuedBytes).toBeLessThanOrEqual(3 * MAX_QUEUED_BYTES);
    host.socket.resume();
    await expect.poll(() => host.received.lastIndexOf("x") + 1).toBe(sent);
  });
});
