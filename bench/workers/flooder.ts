// A host that prints as fast as it is let, and notes when each Ctrl-C reaches it.
import { type Address, Api } from "../rigs/amberline.js";
import { Host } from "../rigs/host.js";
import { printed, scrollingLines } from "../rigs/text.js";
import { now, until } from "../rigs/timing.js";
import type { Viewer } from "../rigs/viewer.js";
import { serve } from "../rigs/worker.js";

const CTRL_C = 3;
const lines = scrollingLines(64 * 1024);
const chunk = printed(lines);
const interrupts: number[] = [];
let host: Host;
let viewer: Viewer;
let flooding = false;
let sentBytes = 0;

function pour(): void {
  if (!flooding) return;
  sentBytes += chunk.length;
  // Through the event loop, or a write that the system takes at once would keep us from hearing Ctrl-C.
  host.send(chunk, (error) => error || setImmediate(pour));
}

const functions = {
  async start(address: Address, id: string): Promise<void> {
    const server = new Api(address);
    host = await Host.start();
    host.onInput = (bytes) => bytes.forEach((byte) => byte === CTRL_C && interrupts.push(now()));
    await server.connect(id, host);
    viewer = await server.watch(id);
    flooding = true;
    pour();
  },

  sentBytes: () => sentBytes,

  /** Checks the last screen, and says when each Ctrl-C came. */
  async finish(pressed: number): Promise<number[]> {
    await until("every Ctrl-C", () => interrupts.length === pressed);
    flooding = false;
    host.send(printed(["The flood is over."]));
    await viewer.seesPrinted([...lines, "The flood is over."]);
    return interrupts;
  },
};
export type FlooderFunctions = typeof functions;
serve(functions);
