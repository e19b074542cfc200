import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { holderOf, inspect, startCluster } from "../helpers/cluster.js";
import { listeningHost } from "../helpers/network.js";
import { lacks, scratchFolder } from "../helpers/programs.js";
import { REDIS_PROGRAMS, startRedis } from "../helpers/redis.js";
import { amberline, startServer } from "../helpers/server.js";

describe.skipIf(lacks(REDIS_PROGRAMS))("a cluster", () => {
  test("any node serves any session", async () => {
    const { nodes, redis } = await startCluster();
    const [a, b, c] = nodes;
    const { host } = await b.session({ node: "a", echo: true });
    const [onB, onC] = [b.at("test"), c.at("test")];
    expect(await holderOf(c, "test")).toBe("a");

    const viewers = await Promise.all([a, b, b, b, c].map((node) => node.watch("test")));
    viewers[1].send({ type: "name", name: "Ada" });
    viewers[1].type("the quick brown fox");
    await Promise.all(viewers.map((viewer) => viewer.sees("the quick brown fox")));
    await viewers[4].isTold("presence", {
      count: 5,
      viewers: expect.arrayContaining([expect.objectContaining({ name: "Ada" })]),
    });
    await viewers[4].isTold("typing", { viewer: viewers[1].id });

    const [feed] = (await inspect(redis.url).pubsub("CHANNELS", "*feed:*")) as string[];
    expect(await inspect(redis.url).pubsub("NUMSUB", feed)).toEqual([feed, 2]);

    await onC.call("POST", "/keys", { keys: [{ key: "!" }] });
    await onB.call("POST", "/paste", { text: " jumps" });
    expect((await onC.shows("jumps")).lines[0]).toBe("the quick brown fox! jumps");
    expect((await onC.request("POST", "/wait", { text: "never", timeoutMs: 1 })).status).toBe(408);
    expect((await onB.request("GET", "/recording?format=raw")).body).toBe(host.received);
    expect((await onB.call("GET", `/screen?at=${Date.now()}`)).lines[0]).toBe(host.received);
    expect((await onC.request("PATCH", "", { device: "nonesuch" })).status).toBe(400);
    await onC.call("PATCH", "", { device: "h19" });
    await viewers[1].isTold("device", { device: { id: "h19" } });

    const { id, token } = await onB.share("type");
    const guest = await onC.watch({ token });
    await a.at("test").call("DELETE", `/shares/${id}`);
    await guest.isClosed(4401);
    expect((await onB.request("GET", "/screen", undefined, { token })).status).toBe(401);

    await onC.call("DELETE");
    await Promise.all(viewers.map((viewer) => viewer.isClosed(4404)));
    await expect.poll(() => host.closed).toBe(true);
    expect(await b.call("GET", "/api/sessions")).toEqual([]);
  });

  test("new sessions spread, a newcomer takes none, and a pin moves one", async () => {
    const { nodes, startNode } = await startCluster({ names: ["a", "b"] });
    const [a, b] = nodes;
    const holders = async () => (await b.call("GET", "/api/sessions")).map((each) => each.heldBy).sort();
    const sessions = [];
    for (const id of ["one", "two", "three", "four"]) sessions.push(await a.session({ id }));
    expect(await holders()).toEqual(["a", "a", "b", "b"]);

    const taken = await listeningHost();
    const clash = await b.request("POST", "/api/sessions", { id: "x", device: "vt52", link: { listen: taken.port } });
    const twice = await b.request("POST", "/api/sessions", {
      id: "one",
      device: "vt52",
      link: { connect: taken.port },
    });
    expect([clash.status, twice.status]).toEqual([409, 409]);

    const [one] = sessions;
    one.host.send("kept");
    await one.shows("kept");
    await one.call("PATCH", "", { node: "c" });
    await expect.poll(async () => (await one.call("GET")).link.text).toBe("waiting for the node c");
    expect((await one.request("GET", "/screen")).status).toBe(503);

    await startNode("c");
    expect(await holderOf(a, "one")).toBe("c");
    expect((await one.lines())[0]).toBe("kept");
    expect(sessions.map(({ listener }) => listener.callers.length)).toEqual([2, 1, 1, 1]);
  });

  test("a missed frame is mended with a whole screen", async () => {
    const { nodes, redis } = await startCluster({ names: ["a", "b"] });
    const { host, shows } = await nodes[0].session({ node: "a" });
    const viewer = await nodes[1].watch("test");

    nodes[1].child.kill("SIGSTOP");
    await inspect(redis.url).client("KILL", "TYPE", "pubsub");
    host.send("unheard");
    await shows("unheard");
    nodes[1].child.kill("SIGCONT");

    await viewer.sees("unheard");
    expect(viewer.frames.at(-1)![0]).toBe(3);
    host.send(", then heard");
    await viewer.sees("unheard, then heard");
    expect(viewer.closeCode).toBeUndefined();
  });

  test("all nodes take one token, also after it is rotated", async () => {
    const { redis, startNode } = await startCluster({ names: [] });
    const env = { AMBERLINE_TOKEN: "" };
    const [a, b] = [await startNode("a", { env }), await startNode("b", { env })];
    const tokenIn = (link: string) => link.trim().split("#token=")[1];
    const statusWith = async (token: string) => (await b.request("GET", "/api/sessions", undefined, { token })).status;
    expect(await statusWith(tokenIn(a.link))).toBe(200);

    const config = join(scratchFolder(), "cluster.yaml");
    writeFileSync(config, `cluster: { redis: "${redis.url}" }`);
    const rotated = amberline(["token", "--rotate", "--config", config, "--data", scratchFolder()], { env });
    await expect.poll(() => statusWith(tokenIn(rotated.stdout)), { interval: 200 }).toBe(200);
    expect(await statusWith(tokenIn(a.link))).toBe(401);
  });

  test("migrate carries sessions, screens and shares over", async () => {
    const alone = await startServer();
    const { host, shows, share } = await alone.session();
    host.send("from SQLite");
    await shows("from SQLite");
    const { token } = await share("view");
    const redis = await startRedis();
    const migrate = () => amberline(["migrate", "--data", alone.options.data, "--redis", redis.url]);
    expect(migrate().status).toBe(1);

    await alone.stop();
    expect(migrate().stdout).toContain("Copied 1 of 1");
    expect(migrate().stdout).toContain("Copied 0 of 1");
    const node = await startServer({ config: { cluster: { redis: redis.url } } });
    expect((await node.at("test").request("GET", "/screen", undefined, { token })).body.lines[0]).toBe("from SQLite");
  });
});
