// Records and chunks for the stores' tests.
import { onTestFinished } from "vitest";
import { connectRedis } from "../../src/store/redis/connect.js";
import { createRedisStore } from "../../src/store/redis/index.js";
import { openSqliteStore } from "../../src/store/sqlite/index.js";
import type { Chunk, JournalLimits, ShareRecord, Store } from "../../src/store/store.js";
import { scratchFolder } from "../helpers/programs.js";

export const KIB = 1024;
export const ROOMY = { sessionBytes: 2 ** 30, totalBytes: 2 ** 30 };

export const session = (id: string, createdAt = 1) => ({ id, definition: `{"title":"${id} é"}`, createdAt });

export function share(sessionId: string, id: string, more: Partial<ShareRecord> = {}): ShareRecord {
  return { id, sessionId, tokenHash: `hash-${id}`, role: "view", history: false, label: "", createdAt: 1, ...more };
}

/** Text, or so many bytes that depend on the time. */
function chunk(kind: Chunk["kind"], time: number, content: string | number): Chunk {
  const data = typeof content === "string" ? Buffer.from(content) : Buffer.alloc(content, `${time},`);
  return { kind, time, data };
}
export const snapshot = (time: number, content: string | number = 10) => chunk("snapshot", time, content);
export const events = (time: number, content: string | number = 10) => chunk("events", time, content);

/** Compares far faster than arrays of bytes do. */
export const asText = (chunks: Chunk[]) =>
  chunks.map(({ kind, time, data }) => `${kind} ${time} ${Buffer.from(data).toString("latin1")}`);

export async function collect(chunks: AsyncIterable<Chunk>) {
  const all: Chunk[] = [];
  for await (const each of chunks) all.push(each);
  return all;
}

export const read = async (store: Store, id: string, time = 0) => asText(await collect(store.readJournal(id, time)));
export const times = async (store: Store, id: string, time = 0) =>
  (await collect(store.readJournal(id, time))).map((each) => each.time);

export const write = (store: Store, sessionId: string, ...chunks: Chunk[]) => store.append([{ sessionId, chunks }]);

export async function addSessions(store: Store, ...ids: string[]) {
  await Promise.all(ids.map((id) => store.addSession(session(id))));
  return store;
}

export async function sqliteStore(folder = scratchFolder(), limits: JournalLimits = ROOMY) {
  const store = await openSqliteStore(folder, limits);
  onTestFinished(() => store.close());
  return store;
}

export async function redisClient(url: string) {
  const redis = await connectRedis(url);
  onTestFinished(() => redis.disconnect());
  return redis;
}

export const redisStore = async (url: string, limits = ROOMY) => createRedisStore(await redisClient(url), limits);
