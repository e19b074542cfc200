import { setTimeout as sleep } from "node:timers/promises";
import { figure, type Measure } from "../measure.js";
import { startAmberline } from "../rigs/amberline.js";
import { startProbe } from "../rigs/probe.js";
import { now, percentile } from "../rigs/timing.js";
import { keyGap } from "../rigs/typist.js";
import type { Viewer } from "../rigs/viewer.js";
import { startWorker } from "../rigs/worker.js";
import type { FlooderFunctions } from "../workers/flooder.js";

const WARM_UP_MS = 1000;
const DURATION_MS = 10_000;

/** Returns when each was pressed. */
async function pressCtrlC(viewer: Viewer, end: number): Promise<number[]> {
  const times: number[] = [];
  while (now() < end) {
    times.push(now());
    viewer.press("\x03");
    await keyGap();
  }
  return times;
}

/** Keys, while one host floods its session without a pause. */
export const fairness: Measure = {
  scales: false,
  async run(run) {
    const server = await startAmberline(run);
    const probe = await startProbe(server);
    const flooder = startWorker<FlooderFunctions>("flooder");
    await flooder.call("start", server.address, "flooded");
    const viewer = await server.watch("flooded");
    await sleep(WARM_UP_MS);

    const [bytesBefore, start] = [await flooder.call("sentBytes"), now()];
    const [echoes, pressed] = await Promise.all([probe(DURATION_MS), pressCtrlC(viewer, start + DURATION_MS)]);
    const speed = ((await flooder.call("sentBytes")) - bytesBefore) / 1000 / (now() - start);
    const delays = (await flooder.call("finish", pressed.length)).map((heard, index) => heard - pressed[index]);

    const target = figure("<", 20);
    return [
      { name: "Echo beside a flood, 99th percentile", unit: "ms", ours: percentile(echoes, 99), target },
      { name: "Ctrl-C to the flooding host, 99th percentile", unit: "ms", ours: percentile(delays, 99), target },
      { name: "The flood meanwhile", unit: "MB/s", ours: speed },
    ];
  },
};
