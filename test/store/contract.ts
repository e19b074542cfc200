// What every store must do.
import { expect, it } from "vitest";
import { type Chunk, type JournalLimits, type Store, StoreError } from "../../src/store/store.js";
import {
  addSessions,
  asText,
  collect,
  events,
  KIB,
  read,
  ROOMY,
  session,
  share,
  snapshot,
  times,
  write,
} from "./samples.js";

/** Stores differ in what they count besides the data, but each counts something, and no more than this a chunk. */
const MAX_OVERHEAD_BYTES = 4.75 * KIB;
/** Large enough for that not to matter. */
const UNIT = 80 * KIB;

async function expectExtent(store: Store, id: string, chunks: Chunk[]) {
  const { from, to, bytes } = (await store.journalExtent(id))!;
  expect([from, to]).toEqual([chunks[0].time, chunks.at(-1)!.time]);
  const overhead = chunks.reduce((rest, { data }) => rest - data.length, bytes);
  expect(overhead).toBeGreaterThan(0);
  expect(overhead).toBeLessThan(chunks.length * MAX_OVERHEAD_BYTES);
}

/** `place` makes somewhere empty to keep data, and gives the means to open a store there, again and again. */
export function storeContract(place: () => Promise<(limits: JournalLimits) => Promise<Store>>) {
  const open = async (limits: Partial<JournalLimits> = {}) => (await place())({ ...ROOMY, ...limits });
  const openWithSessions = async (limits?: Partial<JournalLimits>) => addSessions(await open(limits), "a", "b");

  it("lists sessions oldest first, and those of one moment as they were added", async () => {
    const store = await open();
    const records = [session("z", 5), { ...session("m", 5), origin: "digest" }, session("old", 2)];
    for (const record of records) expect(await store.addSession(record)).toBe(true);
    expect(await store.listSessions()).toStrictEqual([records[2], records[0], records[1]]);
    expect(await store.getSession("m")).toStrictEqual(records[1]);
    expect(await store.getSession("none")).toBeUndefined();
  });

  it("adds only a new session, and updates only an existing one", async () => {
    const store = await open();
    await store.addSession({ ...session("a"), origin: "digest" });
    await write(store, "a", snapshot(1));
    expect(await store.addSession(session("a", 9))).toBe(false);
    expect(await store.updateSession(session("b"))).toBe(false);
    expect(await store.listSessions()).toEqual([{ ...session("a"), origin: "digest" }]);
    expect(await store.updateSession({ ...session("a"), definition: "not JSON" })).toBe(true);
    expect(await store.listSessions()).toStrictEqual([{ ...session("a"), definition: "not JSON" }]);
    expect(await times(store, "a")).toEqual([1]);
  });

  it("finds, lists and deletes shares", async () => {
    const store = await openWithSessions();
    const full = share("a", "z", { role: "type", history: true, label: "Zoë", createdAt: 3, expiresAt: 1798000000123 });
    const shares = [full, share("a", "y", { createdAt: 3 }), share("a", "x"), share("b", "w")];
    for (const each of shares) await store.addShare(each);
    expect(await store.listShares("a")).toStrictEqual([shares[2], shares[0], shares[1]]);
    expect(await store.findShare("hash-z")).toStrictEqual(full);
    expect(await store.deleteShare("b", "z")).toBe(false);
    expect(await store.deleteShare("a", "z")).toBe(true);
    expect(await store.deleteShare("a", "z")).toBe(false);
    expect(await store.findShare("hash-z")).toBeUndefined();
  });

  it("leaves nothing of a deleted session to the next one of that name", async () => {
    const store = await openWithSessions();
    await store.addShare(share("a", "before"));
    for (const id of ["a", "b"]) for (const chunk of [snapshot(1), events(2)]) await write(store, id, chunk);
    await store.deleteSession("a");
    await store.deleteSession("a");
    await store.addShare(share("a", "after"));
    expect(await store.append(["a", "b"].map((sessionId) => ({ sessionId, chunks: [snapshot(3)] })))).toEqual(["a"]);
    await addSessions(store, "a");
    expect(await store.listShares("a")).toEqual([]);
    for (const hash of ["hash-before", "hash-after"]) expect(await store.findShare(hash)).toBeUndefined();
    expect(await times(store, "a")).toEqual([]);
    expect(await store.journalExtent("a")).toBeUndefined();
    expect(await times(store, "b")).toEqual([1, 2, 3]);
  });

  it("gives back every chunk exactly, in the order of the calls, and leaves the caller's bytes alone", async () => {
    const store = await openWithSessions();
    const everyByte = Uint8Array.from({ length: 300 }, (_, index) => index).subarray(20, 276);
    const start = 1798000000123.25;
    const sizes = [0, 1, 900, 40 * KIB, 5, 3 * KIB * KIB, 7];
    const chunks = [
      { ...snapshot(start), data: everyByte },
      ...sizes.map((size, index) => events(start + index, size)),
    ];
    const expected = asText(chunks);
    await Promise.all(chunks.map((chunk) => write(store, "a", chunk)));
    await write(store, "b", ...chunks);
    for (const id of ["a", "b"]) {
      expect(await read(store, id)).toEqual(expected);
      await expectExtent(store, id, chunks);
    }
  });

  it("reads from the last snapshot at or before a time", async () => {
    const store = await openWithSessions();
    await write(store, "a", snapshot(10), events(11), snapshot(20), events(20), snapshot(20), events(25));
    await write(store, "a", events(26), snapshot(30));
    await write(store, "a", events(31));
    for (const time of [0, 10, 19.5]) expect(await times(store, "a", time)).toHaveLength(9);
    for (const time of [20, 29]) expect(await times(store, "a", time)).toEqual([20, 25, 26, 30, 31]);
    for (const time of [30, Infinity]) expect(await times(store, "a", time)).toEqual([30, 31]);
    expect(await times(store, "none")).toEqual([]);
  });

  it("starts a journal only at a snapshot", async () => {
    const store = await openWithSessions();
    await write(store, "a", events(1));
    expect(await store.journalExtent("a")).toBeUndefined();
    await write(store, "a", events(2), snapshot(3), events(4));
    expect(await times(store, "a")).toEqual([3, 4]);
  });

  it("replaces a journal", async () => {
    const store = await openWithSessions();
    for (const chunk of [snapshot(1), events(2), snapshot(3), events(4)]) await write(store, "a", chunk);
    await store.append([{ sessionId: "a", chunks: [snapshot(5)], replace: true }]);
    expect(await times(store, "a")).toEqual([5]);
    await expectExtent(store, "a", [snapshot(5)]);
    await store.append([{ sessionId: "a", chunks: [], replace: true }]);
    expect(await store.journalExtent("a")).toBeUndefined();
  });

  it("trims a journal at a snapshot, and keeps the last whatever its size", async () => {
    const store = await openWithSessions({ sessionBytes: 5 * UNIT });
    for (const time of [10, 20, 30]) await write(store, "a", snapshot(time, UNIT), events(time + 1, UNIT));
    expect(await times(store, "a")).toEqual([20, 21, 30, 31]);
    await write(store, "a", events(32, 9 * UNIT));
    expect(await times(store, "a")).toEqual([30, 31, 32]);
    await expectExtent(store, "a", [snapshot(30, UNIT), events(31, UNIT), events(32, 9 * UNIT)]);
  });

  it("trims the oldest of all journals for the total, and counts freed space", async () => {
    const store = await openWithSessions({ totalBytes: 4.5 * UNIT });
    const take = (id: string, time: number) => write(store, id, snapshot(time, UNIT));
    const both = async () => [await times(store, "a"), await times(store, "b")];
    await Promise.all([take("a", 1), take("a", 2), take("b", 3), take("b", 4), take("b", 5)]);
    expect(await both()).toEqual([[2], [3, 4, 5]]);
    await take("b", 6);
    expect(await both()).toEqual([[2], [4, 5, 6]]);
    await store.deleteSession("a");
    await take("b", 7);
    expect(await both()).toEqual([[], [4, 5, 6, 7]]);
  });

  /** Starts to read 3 MiB in three segments, and finishes after `meanwhile`. */
  async function readDuring(meanwhile: (store: Store) => Promise<unknown>) {
    const store = await openWithSessions({ sessionBytes: 3.5 * KIB * KIB });
    for (const start of [100, 200, 300]) {
      await write(
        store,
        "a",
        snapshot(start),
        ...Array.from({ length: 32 }, (_, n) => events(start + n + 1, 32 * KIB)),
      );
    }
    await write(store, "a", events(399));
    const reader = store.readJournal("a", 0)[Symbol.asyncIterator]();
    await reader.next();
    await meanwhile(store);
    return (await collect({ [Symbol.asyncIterator]: () => reader })).map(({ time }) => time);
  }

  it("reads only up to what was there at the start", async () => {
    const seen = await readDuring((store) => write(store, "a", events(400), snapshot(401)));
    expect([seen.length, seen.at(-1)]).toEqual([99, 399]);
  });

  it("goes on from the first snapshot left when trimming overtakes a reader", async () => {
    const seen = await readDuring((store) => write(store, "a", snapshot(400, 2 * KIB * KIB)));
    const early = seen.filter((time) => time < 300);
    expect(Math.max(...early)).toBeLessThan(132);
    expect([seen[early.length], seen.length - early.length, seen.at(-1)]).toEqual([300, 34, 399]);
  });

  it("stops a reader whose journal is erased", async () => {
    const seen = await readDuring(async (store) => {
      await store.deleteSession("a");
      await addSessions(store, "a");
      for (let time = 500; time < 600; time++) await write(store, "a", snapshot(time));
    });
    expect(Math.max(...seen)).toBeLessThan(132);
  });

  it("keeps many sessions' small chunks apart", async () => {
    const ids = Array.from({ length: 300 }, (_, index) => `s${index}`);
    const store = await addSessions(await open(), ...ids);
    const chunkAt = (id: string, time: number) => (time ? events : snapshot)(time, id.padEnd(900, `${time}`));
    const moments = [...Array(32).keys()];
    for (const time of moments) await store.append(ids.map((id) => ({ sessionId: id, chunks: [chunkAt(id, time)] })));
    for (const id of ids) expect(await read(store, id)).toEqual(asText(moments.map((time) => chunkAt(id, time))));
  });

  it("finishes its writes on closing, and has everything when opened again", async () => {
    const openHere = await place();
    const first = await addSessions(await openHere(ROOMY), "a");
    await first.addShare(share("a", "x"));
    const writes = [snapshot(1, UNIT), events(2), snapshot(3), events(4)].map((chunk) => write(first, "a", chunk));
    await Promise.all([first.close(), ...writes]);
    await expect(first.listSessions()).rejects.toThrow(new StoreError("The store is closed."));

    const second = await openHere({ ...ROOMY, totalBytes: UNIT });
    expect([await second.listSessions(), await second.listShares("a")]).toEqual([[session("a")], [share("a", "x")]]);
    expect(await times(second, "a")).toEqual([1, 2, 3, 4]);
    await write(second, "a", events(5));
    await expectExtent(second, "a", [snapshot(3), events(4), events(5)]);
  });
}
