// The cluster's one door. Nothing here, and so no Redis client, is loaded unless a cluster is configured.
import type { Redis } from "ioredis";
import type { Logger } from "pino";
import { Catalog, type CatalogOptions } from "../sessions/catalog.js";
import { type Context, createContext } from "../sessions/context.js";
import { connectRedis } from "../store/redis/connect.js";
import { createRedisStore } from "../store/redis/index.js";
import type { JournalLimits } from "../store/store.js";
import { ClusterNode, type NodeOptions } from "./cluster-node.js";
import { Ledger } from "./ledger.js";

export interface ClusterOptions extends NodeOptions {
  redis: string;
}

export interface Joining {
  cluster: ClusterOptions;
  sessions: CatalogOptions;
  journalLimits: JournalLimits;
  allowDial?: readonly string[];
  log: Logger;
}

/** `onClose` is given whatever has to be undone at the end, in the order in which it was done. */
export async function joinCluster(
  options: Joining,
  onClose: (step: () => Promise<void> | void) => void,
): Promise<{ directory: ClusterNode; context: Context }> {
  const { cluster, journalLimits, allowDial, log } = options;
  async function connect(): Promise<Redis> {
    const redis = await connectRedis(cluster.redis);
    onClose(() => redis.disconnect());
    return redis;
  }

  const connections = { commands: await connect(), subscriptions: await connect() };
  const store = await createRedisStore(connections.commands, journalLimits);
  const context = createContext({ store, log, journalLimits, allowDial, nodeName: cluster.name });
  const catalog = new Catalog(options.sessions, context);
  const directory = new ClusterNode(connections, cluster, catalog, context);
  return { directory, context };
}

/** For the commands that use Redis once and are done. */
export async function withRedis<T>(url: string, job: (redis: Redis, ledger: Ledger) => Promise<T>): Promise<T> {
  const redis = await connectRedis(url);
  try {
    return await job(redis, new Ledger(redis));
  } finally {
    redis.disconnect();
  }
}
