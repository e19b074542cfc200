import { describe, expect, test } from "vitest";
import { KEYS } from "../../src/cluster/ledger.js";
import { holderOf, inspect, startCluster } from "../helpers/cluster.js";
import { listeningHost } from "../helpers/network.js";
import { lacks } from "../helpers/programs.js";
import { REDIS_PROGRAMS } from "../helpers/redis.js";

const names = ["a", "b"];

describe.skipIf(lacks(REDIS_PROGRAMS))("a cluster, when things happen at once", () => {
  test("an id is made once, and the limit on sessions holds", async () => {
    const { nodes } = await startCluster({ names, config: { limits: { sessions: 7 } } });
    const link = { connect: (await listeningHost()).port };
    async function made(ids: string[]) {
      const asked = ids.map((id, at) => nodes[at % 2].request("POST", "/api/sessions", { id, device: "vt52", link }));
      return (await Promise.all(asked)).filter(({ status }) => status === 201).length;
    }
    expect(await made(Array(10).fill("same"))).toBe(1);
    expect(await made(Array.from({ length: 30 }, (_, at) => `s${at}`))).toBe(6);
    expect(await nodes[0].call("GET", "/api/sessions")).toHaveLength(7);
  });

  test("a node that dies while it is leaving has its sessions taken over", async () => {
    const { nodes, redis, startNode } = await startCluster({ names: ["a"], leaseMs: 3000 });
    await nodes[0].session();
    const other = await startNode("b");
    const client = inspect(redis.url);
    const [address] = await client.hvals(KEYS.holders);
    await nodes[0].stop("SIGKILL");
    // What its last renewal would have said.
    await client.zadd(KEYS.nodes, "inf", address);
    expect(await holderOf(other, "test", "a")).toBe("b");
  });

  test("a viewer who leaves while the holder cannot hear is no ghost", async () => {
    const { nodes, redis } = await startCluster({ names, leaseMs: 30_000 });
    await nodes[0].session({ node: "a" });
    const [stays, leaves] = await Promise.all(nodes.map((node) => node.watch("test")));
    await stays.isTold("presence", { count: 2 });

    const client = inspect(redis.url);
    const publishes = async () => Number(/cmdstat_publish:calls=(\d+)/.exec(await client.info("commandstats"))![1]);
    nodes[0].child.kill("SIGSTOP");
    await client.client("KILL", "TYPE", "pubsub");
    const before = await publishes();
    leaves.socket.close();
    await expect.poll(publishes).toBeGreaterThan(before + 24);
    nodes[0].child.kill("SIGCONT");
    await stays.isTold("presence", { count: 1 });
  });

  test("viewers who come and go fast leave nothing behind", async () => {
    const { nodes, redis } = await startCluster({ names });
    const { watch } = await nodes[0].session({ node: "a" });
    const stays = await watch();
    for (let round = 0; round < 100; round++) (await nodes[1].open("/api/sessions/test/ws")).socket.terminate();
    const last = await nodes[1].watch("test");
    await stays.isTold("presence", { count: 2 });
    last.socket.close();
    await stays.isTold("presence", { count: 1 });
    const client = inspect(redis.url);
    await expect.poll(() => client.pubsub("CHANNELS", "*feed:*")).toEqual([]);
  });

  test("a node stops cleanly while Redis is away", async () => {
    const { nodes, redis } = await startCluster({ names: ["a"], leaseMs: 2000 });
    const { host } = await nodes[0].session();
    await redis.stop();
    host.send("unsaved");
    await nodes[0].stop();
    expect([nodes[0].child.exitCode, host.closed]).toEqual([0, true]);
  });
});
