import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import net from "node:net";
import { within } from "./timing.js";

const KEPT_LOG_CHARACTERS = 4000;

export const profilerFlags = (folder?: string): string[] => (folder ? ["--cpu-prof", `--cpu-prof-dir=${folder}`] : []);

/** Waits for a program to print something, and returns the match. */
export function announcement(child: ChildProcess, pattern: RegExp): Promise<RegExpExecArray> {
  const command = child.spawnargs.join(" ");
  let log = "";
  const said = new Promise<RegExpExecArray>((resolve, reject) => {
    function read(text: Buffer): void {
      log = log.slice(-KEPT_LOG_CHARACTERS) + text;
      const match = pattern.exec(log);
      if (match) resolve(match);
    }
    child.stdout?.on("data", read);
    child.stderr?.on("data", read);
    child.on("error", reject).on("close", (code) => reject(new Error(`${command} exited with ${code}:\n${log}`)));
  });
  return within(`${command} to start`, said);
}

export async function listen(server: net.Server): Promise<number> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as net.AddressInfo).port;
}

/** For programs that cannot choose their own. */
export async function freePort(): Promise<number> {
  const server = net.createServer();
  const port = await listen(server);
  await once(server.close(), "close");
  return port;
}
