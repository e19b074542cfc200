// Many hosts at 9600 baud, each with its session and viewers.
import { setTimeout as sleep } from "node:timers/promises";
import { type Address, Api, type SessionOptions } from "../rigs/amberline.js";
import { AT_9600_BAUD, type Host, printSteadily, startHosts } from "../rigs/host.js";
import { printed, scrollingLines } from "../rigs/text.js";
import { mapFew, now } from "../rigs/timing.js";
import type { Viewer } from "../rigs/viewer.js";
import { serve } from "../rigs/worker.js";

const idOf = (index: number): string => `busy-${index}`;
let hosts: Host[] = [];
let serverPaces = false;
let rounds = 0;
const audiences: Viewer[][] = [];

const functions = {
  /** With `link.baud`, the hosts leave the pacing to the server. */
  async connect(address: Address, count: number, options: SessionOptions): Promise<void> {
    const server = new Api(address);
    serverPaces = options.link?.baud !== undefined;
    hosts = await startHosts(count);
    await mapFew(hosts, (host, index) => server.connect(idOf(index), host, options));
  },

  /** Gives each session one more viewer, through this server. */
  async watch(address: Address): Promise<void> {
    const server = new Api(address);
    audiences.push(await mapFew(hosts, (_, index) => server.watch(idOf(index))));
  },

  /** Prints for long enough to fill a screen, and checks every viewer's. Returns the slowest session's bytes a second. */
  async print(durationMs: number): Promise<number> {
    const bytes = (AT_9600_BAUD.bytesPerSecond * durationMs) / 1000;
    rounds++;
    const texts = hosts.map((_, index) => scrollingLines(bytes, (rounds * hosts.length + index) * 1001));
    const outputs = texts.map(printed);
    const start = now();
    if (serverPaces) {
      hosts.forEach((host, index) => host.send(outputs[index]));
      await sleep(durationMs);
    } else await printSteadily(hosts, outputs, AT_9600_BAUD);

    const speeds = audiences.flatMap((viewers) =>
      viewers.map(
        async (viewer, index) => (1000 * outputs[index].length) / ((await viewer.seesPrinted(texts[index])) - start),
      ),
    );
    return Math.min(...(await Promise.all(speeds)));
  },
};
export type CrowdFunctions = typeof functions;
serve(functions);
