import { once } from "node:events";
import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { connectRedis } from "../../src/store/redis/connect.js";
import { createRedisStore, FORMAT_VERSION } from "../../src/store/redis/index.js";
import { keys } from "../../src/store/redis/keys.js";
import { StoreError } from "../../src/store/store.js";
import { freePort } from "../helpers/network.js";
import { lacks } from "../helpers/programs.js";
import { REDIS_PROGRAMS, startRedis } from "../helpers/redis.js";
import { storeContract } from "./contract.js";
import {
  addSessions,
  events,
  redisClient,
  redisStore,
  ROOMY,
  session,
  share,
  snapshot,
  times,
  write,
} from "./samples.js";

async function setUp(options?: Parameters<typeof startRedis>[0]) {
  const server = await startRedis(options);
  const redis = await redisClient(server.url);
  const store = await addSessions(await createRedisStore(redis, ROOMY), "a", "b");
  await write(store, "a", snapshot(1));
  return { server, redis, store };
}

async function refusal(url: string) {
  const error = await connectRedis(url).catch((error) => error);
  expect(error).toBeInstanceOf(StoreError);
  expect(inspect(error)).not.toContain("sesame");
  return error.message;
}

describe.skipIf(lacks(REDIS_PROGRAMS))("the Redis store", () => {
  describe("the contract", () => {
    storeContract(async () => {
      const { url } = await startRedis();
      return (limits) => redisStore(url, limits);
    });
  });

  it("says why it cannot connect, and never shows the password", async () => {
    const { url, port } = await startRedis({ password: "right/@" });
    expect(await (await redisClient(url)).ping()).toBe("PONG");
    expect(await refusal(`redis://:sesame@127.0.0.1:${port}`)).toContain(`127.0.0.1:${port}: WRONGPASS`);
    expect(await refusal(`redis://127.0.0.1:${port}`)).toContain("NOAUTH");
    expect(await refusal(`${url}/99`)).toContain("DB index is out of range");
    expect(await refusal(`redis://:sesame@127.0.0.1:${await freePort()}`)).toContain("ECONNREFUSED");
    for (const start of ["http://:sesame", "redis://:sesame/x", "redis://:sesame%"]) {
      expect(await refusal(`${start}@127.0.0.1:${port}`)).toContain("must look like");
    }
  });

  it("refuses a newer format", async () => {
    const redis = await redisClient((await startRedis()).url);
    await redis.set(keys.format, FORMAT_VERSION + 1);
    await expect(createRedisStore(redis, ROOMY)).rejects.toThrow("from a newer Amberline");
    expect(await redis.get(keys.format)).toBe(`${FORMAT_VERSION + 1}`);
  });

  it("refuses a write with a stale fencing number, and only that one", async () => {
    const { redis, store } = await setUp();
    await redis.set(keys.fence("a"), 10);
    const refused = await store.append([
      { sessionId: "a", fence: 9, replace: true, chunks: [snapshot(2)] },
      { sessionId: "b", fence: 9, chunks: [snapshot(3)] },
      { sessionId: "a", fence: 10, chunks: [events(4)] },
    ]);
    expect([refused, await times(store, "a"), await times(store, "b")]).toEqual([["a"], [1, 4], [3]]);
  });

  it("applies a write once, with its first answer, when that answer was lost", async () => {
    const { server, redis, store } = await setUp();
    redis.stream.removeAllListeners("data");
    const answers = Promise.all([write(store, "a", events(2)), write(store, "c"), store.addSession(session("c"))]);
    const witness = await redisStore(server.url);
    await expect.poll(() => witness.getSession("c")).toBeDefined();
    redis.stream.destroy();
    expect(await answers).toEqual([[], ["c"], true]);
    expect(await times(store, "a")).toEqual([1, 2]);
  });

  it("holds writes through a restart of Redis", async () => {
    const { server, store } = await setUp({ persistent: true });
    await server.stop();
    const writes = Promise.all([write(store, "a", events(2)), write(store, "a", events(3))]);
    await server.start();
    await writes;
    expect(await times(store, "a")).toEqual([1, 2, 3]);
  });

  it("fails while Redis is gone or silent, drops what failed, and recovers", async () => {
    const [gone, silent] = [await setUp({ persistent: true }), await setUp()];
    await gone.server.stop();
    silent.server.signal("SIGSTOP");
    const redialled = once(silent.redis, "reconnecting");
    const failure = Object.assign(new StoreError("Redis failed: no answer within 5 s."), { passing: true });
    const calls = [write(gone.store, "a", events(2)), write(gone.store, "a", events(3)), silent.store.listSessions()];
    await Promise.all(calls.map((call) => expect(call).rejects.toThrow(failure)));
    expect(gone.redis["offlineQueue"].length).toBe(0);
    await redialled;
    await gone.server.start();
    silent.server.signal("SIGCONT");
    for (const { store } of [gone, silent]) {
      await write(store, "a", events(4));
      expect(await times(store, "a")).toEqual([1, 4]);
    }
  });

  it("reports full memory, and can still read, revoke and delete", async () => {
    const { redis, store } = await setUp();
    await store.addShare(share("a", "x"));
    await redis.config("SET", "maxmemory", 1);
    await expect(write(store, "a", events(2))).rejects.toThrow(/^Redis failed: OOM .*'maxmemory'\.$/);
    expect(await times(await createRedisStore(redis, ROOMY), "a")).toEqual([1]);
    expect(await store.deleteShare("a", "x")).toBe(true);
    await store.deleteSession("b");
    await redis.config("SET", "maxmemory", 0);
    await write(store, "a", events(3));
    expect(await times(store, "a")).toEqual([1, 3]);
  });

  it("leaves no key of a deleted session, and lets receipts expire", async () => {
    const { redis, store } = await setUp();
    await store.addShare(share("a", "x"));
    await write(store, "a", snapshot(2));
    for (const id of ["a", "b"]) await store.deleteSession(id);
    const lasting = [];
    for (const key of await redis.keys("*")) if ((await redis.ttl(key)) < 0) lasting.push(key);
    expect(lasting.sort()).toEqual([keys.format, keys.sequence, keys.totalBytes]);
    expect(await redis.get(keys.totalBytes)).toBe("0");
  });
});
