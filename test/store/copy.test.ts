import { describe, expect, it, vi } from "vitest";
import { copyStore } from "../../src/store/copy.js";
import { type Store, StoreError } from "../../src/store/store.js";
import { lacks } from "../helpers/programs.js";
import { REDIS_PROGRAMS, startRedis } from "../helpers/redis.js";
import {
  addSessions,
  events,
  KIB,
  read,
  redisStore,
  session,
  share,
  snapshot,
  sqliteStore,
  times,
  write,
} from "./samples.js";

async function setUp() {
  const from = await addSessions(await sqliteStore(), "a", "b", "empty");
  await from.updateSession({ ...session("b"), origin: "digest" });
  await from.addShare(share("a", "x", { expiresAt: 99 }));
  await write(from, "a", snapshot(1), events(2, KIB * KIB), snapshot(3), events(4));
  await write(from, "b", snapshot(5));
  return { from, to: await redisStore((await startRedis()).url) };
}

async function contents(store: Store) {
  const sessions = await store.listSessions();
  return Promise.all(sessions.map(async (each) => [each, await store.listShares(each.id), await read(store, each.id)]));
}

describe.skipIf(lacks(REDIS_PROGRAMS))("copying a data folder to Redis", () => {
  it("takes sessions, shares and journals", async () => {
    const { from, to } = await setUp();
    expect(await copyStore(from, to)).toEqual({ copied: ["a", "b", "empty"], skipped: [] });
    expect(await contents(to)).toEqual(await contents(from));
  });

  it("leaves alone a session that the target has", async () => {
    const { from, to } = await setUp();
    await to.addSession(session("a", 0));
    expect(await copyStore(from, to)).toEqual({ copied: ["b", "empty"], skipped: ["a"] });
    expect((await contents(to))[0]).toEqual([session("a", 0), [], []]);
  });

  it("redoes a session that was cut off", async () => {
    const { from, to } = await setUp();
    const append = to.append.bind(to);
    vi.spyOn(to, "append")
      .mockImplementationOnce(append)
      .mockReturnValueOnce(new Promise(() => {}));
    void copyStore(from, to);
    await expect.poll(() => to.append).toHaveBeenCalledTimes(2);
    expect(await times(to, "a")).toEqual([1, 2]);
    expect((await copyStore(from, to)).copied).toEqual(["a", "b", "empty"]);
    expect(await contents(to)).toEqual(await contents(from));
  });

  it("copies the others when one cannot be read, and names it", async () => {
    const { from, to } = await setUp();
    vi.spyOn(from, "listShares").mockRejectedValueOnce(new StoreError("Damaged."));
    await expect(copyStore(from, to)).rejects.toThrow('Sessions copied: 2. "a" was not: Damaged.');
    expect(await contents(to)).toEqual((await contents(from)).slice(1));
  });
});
