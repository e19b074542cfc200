// The store on one Redis server, shared by the nodes of a cluster.
import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import { packChunks, packedLength, splitIntoBlocks, unpackChunks } from "../blocks.js";
import {
  type Chunk,
  type JournalExtent,
  type JournalLimits,
  type JournalWrite,
  type SessionRecord,
  type ShareRecord,
  type Store,
  StoreError,
} from "../store.js";
import { redisFailure } from "./connect.js";
import { keys } from "./keys.js";
import { READS, WRITES } from "./scripts.js";

export const FORMAT_VERSION = 1;
/** Redis serves nobody else while a script runs, and Lua can pass only so many arguments. */
const WRITES_A_SCRIPT = 250;

type Argument = string | number | Buffer;
type Scripts = Record<string, <Reply>(...values: Argument[]) => Promise<Reply>>;
type Page = [packed: Buffer, from?: Buffer, last?: Buffer];

function parseRecord<Kept>(numbered: string): Kept {
  return JSON.parse(numbered.slice(numbered.indexOf(" "))) as Kept;
}

function oldestFirst<Kept extends { createdAt: number }>(numbered: (string | Buffer)[]): Kept[] {
  return numbered
    .map(String)
    .sort((a, b) => parseInt(a) - parseInt(b))
    .map(parseRecord<Kept>)
    .sort((a, b) => a.createdAt - b.createdAt);
}

/** Two arguments for any number of writes, since ioredis spends more on an argument than on its bytes. */
function encodeWrites(writes: JournalWrite[]): [json: string, data: Buffer] {
  const packed = packChunks(writes.flatMap(({ chunks }) => chunks));
  let end = 0;
  const described = writes.map(({ sessionId, fence, replace, chunks }) => {
    const blocks = splitIntoBlocks(packed.subarray(end, (end += packedLength(chunks)))).map(
      ({ startsWithSnapshot, from, to, bytes, data }) => [
        startsWithSnapshot,
        `${from}`,
        `${to}`,
        bytes,
        data.byteOffset,
        data.length,
      ],
    );
    return [sessionId, fence ?? false, replace ?? false, blocks];
  });
  return [JSON.stringify(described), Buffer.from(packed.buffer)];
}

class RedisStore implements Store {
  private readonly writer = randomUUID();
  private writesSent = 0;
  private readonly underWay = new Set<Promise<unknown>>();
  private closed = false;

  constructor(
    private readonly redis: Redis,
    private readonly limits: JournalLimits,
  ) {
    for (const [name, lua] of Object.entries(WRITES)) redis.defineCommand(`store_${name}`, { lua, numberOfKeys: 1 });
    for (const [name, lua] of Object.entries(READS)) redis.defineCommand(`store_${name}`, { lua, numberOfKeys: 0 });
  }

  async checkFormat(): Promise<void> {
    const found = await this.ask(async () => {
      if (!(await this.redis.exists(keys.format))) await this.redis.setnx(keys.format, FORMAT_VERSION);
      return this.redis.get(keys.format);
    });
    if (Number(found) === FORMAT_VERSION) return;
    throw new StoreError(
      `The data in Redis has format ${found}, from a newer Amberline; this one reads format ${FORMAT_VERSION}. It has been left untouched.`,
    );
  }

  listSessions(): Promise<SessionRecord[]> {
    return this.ask(async () => oldestFirst(await this.redis.hvals(keys.sessions)));
  }

  getSession(id: string): Promise<SessionRecord | undefined> {
    return this.findRecord(keys.sessions, id);
  }

  addSession(record: SessionRecord): Promise<boolean> {
    return this.write("addSession", record.id, JSON.stringify(record));
  }

  updateSession(record: SessionRecord): Promise<boolean> {
    return this.write("updateSession", record.id, JSON.stringify(record));
  }

  async deleteSession(id: string): Promise<void> {
    await this.write("deleteSession", id);
  }

  async listShares(sessionId: string): Promise<ShareRecord[]> {
    return oldestFirst(await this.read<Buffer[]>("listShares", sessionId));
  }

  findShare(tokenHash: string): Promise<ShareRecord | undefined> {
    return this.findRecord(keys.tokens, tokenHash);
  }

  async addShare(record: ShareRecord): Promise<void> {
    await this.write("addShare", record.sessionId, record.id, record.tokenHash, JSON.stringify(record));
  }

  deleteShare(sessionId: string, id: string): Promise<boolean> {
    return this.write("deleteShare", sessionId, id);
  }

  async append(writes: JournalWrite[]): Promise<string[]> {
    const { sessionBytes, totalBytes } = this.limits;
    const answers: Promise<Record<number, string>>[] = [];
    for (let first = 0; first < writes.length; first += WRITES_A_SCRIPT) {
      const some = encodeWrites(writes.slice(first, first + WRITES_A_SCRIPT));
      answers.push(this.write("append", sessionBytes, totalBytes, ...some));
    }
    // Lua writes an empty list as {}.
    return (await Promise.all(answers)).flatMap((refused) => Object.values(refused));
  }

  async *readJournal(sessionId: string, time: number): AsyncIterable<Chunk> {
    let [packed, from, last] = await this.read<Page>("firstPage", sessionId, Math.min(time, Number.MAX_SAFE_INTEGER));
    for (;;) {
      for (const chunk of unpackChunks(packed)) yield chunk;
      if (!from || !last) return;
      [packed, from, last] = await this.read<Page>("nextPage", sessionId, from, last);
    }
  }

  async journalExtent(sessionId: string): Promise<JournalExtent | undefined> {
    const [from, to, bytes] = (await this.read<(Buffer | number)[]>("journalExtent", sessionId)).map(Number);
    return bytes ? { from, to, bytes } : undefined;
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.allSettled(this.underWay);
  }

  private findRecord<Kept>(key: string, field: string): Promise<Kept | undefined> {
    return this.ask(async () => {
      const numbered = await this.redis.hget(key, field);
      return numbered === null ? undefined : parseRecord<Kept>(numbered);
    });
  }

  private read<Reply>(name: keyof typeof READS, ...values: Argument[]): Promise<Reply> {
    return this.run(`store_${name}Buffer`, values);
  }

  private async write<Answer>(name: keyof typeof WRITES, ...values: Argument[]): Promise<Answer> {
    const receipt = keys.receipt(`${this.writer}:${this.writesSent++}`);
    return JSON.parse(await this.run<string>(`store_${name}`, [receipt, ...values])) as Answer;
  }

  /** `defineCommand` made each script a method of the client. */
  private run<Reply>(method: string, values: Argument[]): Promise<Reply> {
    return this.ask(() => (this.redis as unknown as Scripts)[method]<Reply>(...values));
  }

  private async ask<Reply>(send: () => Promise<Reply>): Promise<Reply> {
    if (this.closed) throw new StoreError("The store is closed.");
    const reply = send();
    this.underWay.add(reply);
    try {
      return await reply;
    } catch (error) {
      // Not kept as the cause: it holds the command's arguments, which are a terminal's history.
      throw redisFailure(error);
    } finally {
      this.underWay.delete(reply);
    }
  }
}

/** The client stays the caller's: closing the store does not disconnect it. */
export async function createRedisStore(redis: Redis, limits: JournalLimits): Promise<Store> {
  const store = new RedisStore(redis, limits);
  await store.checkFormat();
  return store;
}
