import { describe, expect, test } from "vitest";
import { holderOf, startCluster } from "../helpers/cluster.js";
import { lacks } from "../helpers/programs.js";
import { REDIS_PROGRAMS } from "../helpers/redis.js";

/** A session in a cluster of three, with "before" on its screen and in the store. */
async function running(options: Parameters<typeof startCluster>[0] = {}) {
  const cluster = await startCluster({ leaseMs: 3000, ...options });
  const session = await cluster.nodes[0].session();
  const holderName = await holderOf(cluster.nodes[0], "test");
  const holder = cluster.named(holderName);
  const other = cluster.nodes.find((node) => node !== holder)!;
  session.host.send("before");
  await session.shows("before");
  await session.call("GET", "/history");
  return { ...cluster, session, holderName, holder, other, viewer: await other.watch("test") };
}

describe.skipIf(lacks(REDIS_PROGRAMS))("a cluster in trouble", () => {
  test("when a node is killed, another takes over and viewers carry on", async () => {
    const { session, holder, holderName, other, viewer } = await running();
    const doomed = await holder.watch("test");
    viewer.send({ type: "name", name: "Ada" });
    await viewer.isTold("presence", { count: 2 });
    const waiting = other.at("test").shows("before and after");

    await holder.stop("SIGKILL");
    await holderOf(other, "test", holderName);
    const redialled = await session.listener.caller(1);
    redialled.send(" and after");
    await viewer.sees("before and after");
    await waiting;
    viewer.type("k");
    await redialled.hears("k");
    await viewer.isTold("presence", { count: 1, viewers: [{ name: "Ada" }] });
    expect([viewer.closeCode, doomed.closeCode]).toEqual([undefined, 1006]);
  });

  test("a rolling restart loses nothing, and waits for no lease", async () => {
    const { session, nodes } = await running({ leaseMs: 600_000 });
    let expected = "before";
    for (const at of nodes.keys()) {
      const through = nodes[(at + 1) % nodes.length];
      await holderOf(through, "test");
      await expect.poll(() => session.listener.callers.filter(({ closed }) => !closed).length).toBe(1);
      session.listener.callers.at(-1)!.send(` ${at}`);
      await through.at("test").shows((expected += ` ${at}`));
      nodes[at] = await nodes[at].restart();
    }
    await holderOf(nodes[0], "test");
    expect((await nodes[0].at("test").lines())[0]).toBe("before 0 1 2");
  });

  test("a node that wakes after its lease writes to neither host nor store", async () => {
    const { session, holder, holderName, other } = await running();
    const stale = await holder.watch("test");
    holder.child.kill("SIGSTOP");
    stale.type("stale key");
    session.host.send(" stale output\x1b?");
    await holderOf(other, "test", holderName);
    (await session.listener.caller(1)).send(" fresh");
    await other.at("test").shows("before fresh");

    holder.child.kill("SIGCONT");
    await expect.poll(() => session.host.closed).toBe(true);
    await stale.isClosed(1012);
    expect(await holderOf(holder, "test")).not.toBe(holderName);
    expect(session.host.received).toBe("");
    expect((await holder.at("test").call("GET", `/screen?at=${Date.now()}`)).lines[0]).toBe("before fresh");
    expect(session.listener.callers.length).toBe(2);
  });

  test("nobody notices a restart of Redis within the lease", async () => {
    const { session, redis, viewer, other } = await running({ leaseMs: 30_000 });
    await redis.stop();
    session.host.send(" during");
    viewer.type("k");
    await redis.start();

    await viewer.sees("before during");
    await session.host.hears("k");
    expect((await other.at("test").request("GET", "/recording?format=raw")).body).toBe("before during");
    expect([viewer.closeCode, viewer.last("error"), session.listener.callers.length]).toEqual([
      undefined,
      undefined,
      1,
    ]);
  });

  test.each([
    ["with its data", true],
    ["empty", false],
  ])("after a longer outage viewers are told, and all recovers when Redis is back %s", async (_, persistent) => {
    const { session, redis, viewer, other, holder } = await running({ persistent });
    await redis.stop();
    session.host.send(" during");
    await viewer.isTold("error", { code: "unavailable", message: expect.stringContaining("Redis") });
    await viewer.isClosed(1012);
    await expect.poll(() => session.host.closed).toBe(true);
    expect((await holder.at("test").request("GET", "/screen")).status).toBe(503);

    await redis.start();
    await holderOf(other, "test");
    await (await other.watch("test")).sees("before during");
  });
});
