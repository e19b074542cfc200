// A real Redis server on loopback, which lasts as long as the test.
import type { ChildProcess } from "node:child_process";
import { freePort } from "./network.js";
import { launch, scratchFolder, stop } from "./programs.js";

export const REDIS_PROGRAMS = { "redis-server": "redis-server" };

/** A `persistent` server still has its data after `stop` and `start`. */
export async function startRedis({ persistent = false, password = "" } = {}) {
  const port = await freePort();
  const settings = {
    bind: "127.0.0.1",
    port: `${port}`,
    dir: scratchFolder(),
    save: "",
    appendonly: persistent ? "yes" : "no",
    requirepass: password,
  };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  let server: ChildProcess;

  function start() {
    server = launch("redis-server", args, { stdio: ["ignore", "pipe", "ignore"] });
    let log = "";
    return new Promise<void>((resolve, reject) => {
      server.stdout!.on("data", (text) => (log += text).includes("Ready to accept connections") && resolve());
      server.on("error", reject).on("close", () => reject(new Error(`Redis did not start:\n${log}`)));
    });
  }

  await start();
  return {
    url: `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`,
    port,
    start,
    stop: () => stop(server, "SIGTERM"),
    /** SIGSTOP and SIGCONT make a server that is silent but still connected. */
    signal: (signal: NodeJS.Signals) => server.kill(signal),
  };
}
