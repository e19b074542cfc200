import type { RelayFunctions } from "../workers/relay.js";
import type { Host } from "./host.js";
import { Stream, Viewer } from "./viewer.js";
import { startWorker } from "./worker.js";

export async function startRelay(host: Host): Promise<{ pid: number; watch(): Promise<Viewer> }> {
  const relay = startWorker<RelayFunctions>("relay");
  const port = await relay.call("start", host.port);
  await host.called();
  return { pid: relay.pid, watch: () => Viewer.open(`ws://127.0.0.1:${port}`, new Stream()) };
}
