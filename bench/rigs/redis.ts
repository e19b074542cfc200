import { spawnSync } from "node:child_process";
import { Redis } from "ioredis";
import { defer, launch, scratchFolder } from "./cleanup.js";
import { announcement, freePort } from "./programs.js";
import { now } from "./timing.js";

/** Each second. Operations include those that scripts make, and bytes are those in and out. */
export interface Traffic {
  operations: number;
  bytes: number;
}

export interface RedisServer {
  url: string;
  trafficDuring(work: () => Promise<unknown>): Promise<Traffic>;
}

/** Undefined if it is not installed. */
export function redisVersion(): string | undefined {
  return /v=(\S+)/.exec(spawnSync("redis-server", ["--version"], { encoding: "utf8" }).stdout ?? "")?.[1];
}

export async function startRedis(): Promise<RedisServer> {
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", scratchFolder(), "--save", ""];
  await announcement(launch("redis-server", args, { stdio: "pipe" }), /Ready to accept connections/);
  const url = `redis://127.0.0.1:${port}`;
  const client = new Redis(url);
  defer(() => client.disconnect());

  async function trafficDuring(work: () => Promise<unknown>): Promise<Traffic> {
    await client.config("RESETSTAT");
    const start = now();
    await work();
    const stats = await client.info("stats");
    const seconds = (now() - start) / 1000;
    const rate = (name: string): number => Number(new RegExp(`total_${name}:(\\d+)`).exec(stats)?.[1]) / seconds;
    return { operations: rate("commands_processed"), bytes: rate("net_input_bytes") + rate("net_output_bytes") };
  }
  return { url, trafficDuring };
}
