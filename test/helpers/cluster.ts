// Several real server processes on one real Redis.
import { Redis } from "ioredis";
import { expect, onTestFinished } from "vitest";
import { startRedis } from "./redis.js";
import { type Client, type ServerOptions, startServer } from "./server.js";

export async function startCluster({
  names = ["a", "b", "c"],
  leaseMs = 6000,
  persistent = true,
  sessions = [] as object[],
  config = {},
} = {}) {
  const redis = await startRedis({ persistent });
  const startNode = (node: string, options: ServerOptions = {}) =>
    startServer({ config: { cluster: { redis: redis.url, node, leaseMs }, sessions, ...config }, ...options });
  const nodes = await Promise.all(names.map((name) => startNode(name)));
  return { redis, nodes, startNode, named: (name: string) => nodes[names.indexOf(name)] };
}

/** Waits until a session is held and connected, by another node than `not` if that is given, and names its holder. */
export async function holderOf(through: Client, id: string, not?: string): Promise<string> {
  let holder = "";
  await expect
    .poll(
      async () => {
        const { body } = await through.at(id).request("GET");
        holder = body.heldBy;
        return holder !== not && body.link?.state;
      },
      { timeout: 40_000 },
    )
    .toBe("connected");
  return holder;
}

/** A client of the test's own. */
export function inspect(url: string) {
  const redis = new Redis(url);
  onTestFinished(() => redis.disconnect());
  return redis;
}
