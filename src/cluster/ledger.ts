// What Redis knows of the nodes, and of who holds which session.
//
// A node has one lease, a key that expires, and it covers all the sessions that the node holds. A node's address is its
// name and a random part that is new with each lease, so nothing from before a lapse can pass for the present.
import type { Redis } from "ioredis";
import { redisFailure } from "../store/redis/connect.js";
import { keys as storeKeys, PREFIX } from "../store/redis/keys.js";

export const KEYS = {
  /** Followed by an address. */
  lease: `${PREFIX}lease:`,
  /** Sorted set of addresses, by how many sessions each holds. A node that is leaving has an infinite score. */
  nodes: `${PREFIX}nodes`,
  /** Hash: session id to address. An entry means nothing once that address's lease is gone. */
  holders: `${PREFIX}holders`,
  /** Sorted set of the ids that are being made, by the second at which they stop counting. */
  unborn: `${PREFIX}unborn`,
  /** Goes up whenever a session may need a holder. */
  vacancies: `${PREFIX}vacancies`,
  /** Random. If it changes, Redis has lost its data. */
  epoch: `${PREFIX}epoch`,
  ownerToken: `${PREFIX}owner-token`,
};

/** A place that was reserved by a node that then died is free again after this. */
const RESERVATION_SECONDS = 30;

const PRELUDE = `
  local function alive(address) return address and redis.call('EXISTS', '${KEYS.lease}' .. address) == 1 end
  local function setOnce(key, value) redis.call('SETNX', key, value) return redis.call('GET', key) end
`;

const SCRIPTS = {
  join: `
    local address, leaseMs, former = unpack(ARGV)
    redis.call('DEL', '${KEYS.lease}' .. former)
    redis.call('SET', '${KEYS.lease}' .. address, 1, 'PX', leaseMs)
    return setOnce('${KEYS.epoch}', address)`,
  renew: `
    local address, leaseMs, load, token = unpack(ARGV)
    if redis.call('PEXPIRE', '${KEYS.lease}' .. address, leaseMs) == 0 then return false end
    redis.call('ZADD', '${KEYS.nodes}', load, address)
    local live, willing = {}, {}
    local nodes = redis.call('ZRANGE', '${KEYS.nodes}', 0, -1, 'WITHSCORES')
    for at = 1, #nodes, 2 do
      if not alive(nodes[at]) then redis.call('ZREM', '${KEYS.nodes}', nodes[at]) else
        table.insert(live, nodes[at])
        if nodes[at + 1] ~= 'inf' then table.insert(willing, nodes[at]) end
      end
    end
    return { live, willing, redis.call('GET', '${KEYS.vacancies}') or '', setOnce('${KEYS.ownerToken}', token) }`,
  leave: `
    redis.call('DEL', '${KEYS.lease}' .. ARGV[1])
    redis.call('ZREM', '${KEYS.nodes}', ARGV[1])`,
  choose: `
    local name = ARGV[1]
    for _, address in ipairs(redis.call('ZRANGEBYSCORE', '${KEYS.nodes}', 0, '(inf')) do
      if alive(address) and (name == '' or address:sub(1, #name + 1) == name .. '/') then
        redis.call('ZINCRBY', '${KEYS.nodes}', 1, address)
        return address
      end
    end`,
  reserve: `
    local id, now = ARGV[1], redis.call('TIME')[1]
    redis.call('ZREMRANGEBYSCORE', '${KEYS.unborn}', 0, now)
    local count = redis.call('HLEN', '${storeKeys.sessions}')
    for _, other in ipairs(redis.call('ZRANGE', '${KEYS.unborn}', 0, -1)) do
      if other ~= id then count = count + 1 - redis.call('HEXISTS', '${storeKeys.sessions}', other) end
    end
    redis.call('ZADD', '${KEYS.unborn}', now + ${RESERVATION_SECONDS}, id)
    return count`,
  claim: `
    local id, address = unpack(ARGV)
    local holder = redis.call('HGET', '${KEYS.holders}', id)
    if not alive(address) or (holder ~= address and alive(holder)) then return false end
    redis.call('HSET', '${KEYS.holders}', id, address)
    return redis.call('INCR', '${storeKeys.fence("")}' .. id)`,
  release: `
    if redis.call('HGET', '${KEYS.holders}', ARGV[1]) == ARGV[2] then redis.call('HDEL', '${KEYS.holders}', ARGV[1]) end
    redis.call('INCR', '${KEYS.vacancies}')`,
  locate: `
    local holder = redis.call('HGET', '${KEYS.holders}', ARGV[1])
    return alive(holder) and holder`,
};

export interface Roll {
  live: string[];
  /** Those that take sessions. */
  willing: string[];
  vacancies: string;
  ownerToken: string;
}

export const nameOf = (address: string): string => address.split("/")[0];

export async function askRedis<Reply>(reply: Promise<Reply>): Promise<Reply> {
  try {
    return await reply;
  } catch (error) {
    throw redisFailure(error);
  }
}

export class Ledger {
  constructor(private readonly redis: Redis) {
    for (const [name, lua] of Object.entries(SCRIPTS)) {
      redis.defineCommand(`ledger_${name}`, { lua: PRELUDE + lua, numberOfKeys: 0 });
    }
  }

  /** Takes out a lease, ends the former one, and returns the epoch. */
  join(address: string, leaseMs: number, former: string): Promise<string> {
    return this.run("join", address, leaseMs, former);
  }

  /** Nothing, if the lease has run out. `token` becomes the owner's if there is none. */
  async renew(address: string, leaseMs: number, load: number, token: string): Promise<Roll | undefined> {
    const reply = await this.run<[string[], string[], string, string] | null>("renew", address, leaseMs, load, token);
    return reply
      ? { live: reply[0].sort(), willing: reply[1].sort(), vacancies: reply[2], ownerToken: reply[3] }
      : undefined;
  }

  leave(address: string): Promise<void> {
    return this.run("leave", address);
  }

  /** The node with the fewest sessions, of those with this name if one is given. */
  async choose(name = ""): Promise<string | undefined> {
    return (await this.run<string | null>("choose", name)) ?? undefined;
  }

  /** The new fencing number, unless another node holds the session. */
  async claim(id: string, address: string): Promise<number | undefined> {
    return (await this.run<number | null>("claim", id, address)) ?? undefined;
  }

  release(id: string, address: string): Promise<void> {
    return this.run("release", id, address);
  }

  async locate(id: string): Promise<string | undefined> {
    return (await this.run<string | null>("locate", id)) ?? undefined;
  }

  async holders(): Promise<Map<string, string>> {
    return new Map(Object.entries(await askRedis(this.redis.hgetall(KEYS.holders))));
  }

  /** Runs `make` with the number of sessions, counting those that any node is making just now. */
  async withPlaceFor<T>(id: string, make: (count: number) => Promise<T>): Promise<T> {
    const count = await this.run<number>("reserve", id);
    try {
      return await make(count);
    } finally {
      await this.redis.zrem(KEYS.unborn, id).catch(() => {});
    }
  }

  async announceVacancy(): Promise<void> {
    await askRedis(this.redis.incr(KEYS.vacancies));
  }

  async ownerToken(): Promise<string | undefined> {
    return (await askRedis(this.redis.get(KEYS.ownerToken))) ?? undefined;
  }

  async setOwnerToken(token: string): Promise<void> {
    await askRedis(this.redis.set(KEYS.ownerToken, token));
  }

  /** `defineCommand` made each script a method of the client. */
  private run<Reply>(name: keyof typeof SCRIPTS, ...values: (string | number)[]): Promise<Reply> {
    const scripts = this.redis as unknown as Record<string, (...values: unknown[]) => Promise<Reply>>;
    return askRedis(scripts[`ledger_${name}`](...values));
  }
}
