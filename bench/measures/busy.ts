import { figure, type Measure, type Row, type Run, sessionsAt } from "../measure.js";
import { type SessionOptions, startAmberline } from "../rigs/amberline.js";
import { scoped } from "../rigs/cleanup.js";
import { startProbe } from "../rigs/probe.js";
import { percentile } from "../rigs/timing.js";
import { cpuMeter } from "../rigs/usage.js";
import { startWorker } from "../rigs/worker.js";
import type { CrowdFunctions } from "../workers/crowd.js";

const WARM_UP_MS = 2000;
const DURATION_MS = 7000;

async function underLoad(run: Run, pacer: string, options: SessionOptions): Promise<Row[]> {
  const count = sessionsAt(run.size);
  const server = await startAmberline(run);
  const probe = await startProbe(server);
  const crowd = startWorker<CrowdFunctions>("crowd");
  await crowd.call("connect", server.address, count, options);
  await crowd.call("watch", server.address);

  const [bytesPerSecond, [echoes, cpu]] = await Promise.all([
    crowd.call("print", WARM_UP_MS + DURATION_MS),
    probe(WARM_UP_MS).then(async () => {
      const meter = cpuMeter(server.pid);
      return [await probe(DURATION_MS), meter()] as const;
    }),
  ]);

  const name = `${count} watched sessions at 9600 baud, ${pacer}`;
  return [
    { name: `${name}: CPU`, unit: "% of a core", ours: cpu, target: figure("<", 100) },
    { name: `${name}: echo, 99th percentile`, unit: "ms", ours: percentile(echoes, 99), target: figure("<", 50) },
    // A server that fell behind would be doing less work than the row says. The margin is for the last frame's wait.
    { name: `${name}: slowest session`, unit: "baud", ours: bytesPerSecond * 10, target: figure(">=", 9000) },
  ];
}

/** A line's speed may be kept by the host, in many small writes, or by the server. */
export const busy: Measure = {
  scales: true,
  readsProc: true,
  run: async (run) => [
    ...(await scoped(() => underLoad(run, "hosts' pace", {}))),
    ...(await scoped(() => underLoad(run, "link.baud", { link: { baud: 9600 } }))),
  ],
};
