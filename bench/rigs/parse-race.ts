import { type Figure, floodBytesAt, MIB, ratio, type Run } from "../measure.js";
import type { LibraryFunctions } from "../workers/library.js";
import type { XtermFunctions } from "../workers/xterm.js";
import { type Workload, WORKLOADS } from "./parsing.js";
import { race } from "./timing.js";
import { startWorker } from "./worker.js";

const ROUNDS = 5;

/** Races devices, all in one process, against xterm.js on the VT100's form of the same work. */
export async function raceParsers(run: Run, devices: string[], targets: Record<Workload, number>): Promise<Figure[]> {
  const library = startWorker<LibraryFunctions>("library", run.profile);
  const xterm = startWorker<XtermFunctions>("xterm");
  const bytes = floodBytesAt(run.size);
  const turns = WORKLOADS.flatMap((workload) => [
    () => xterm.call("parse", workload, bytes),
    ...devices.map((device) => () => library.call("parse", device, workload, bytes)),
  ]);
  const speeds = await race(ROUNDS, turns);

  return WORKLOADS.flatMap((workload) => {
    const [peer, ...ours] = speeds.splice(0, 1 + devices.length);
    return devices.map((device, index) => ({
      name: `Bytes to screen, ${device}${devices.length > 1 ? " among all" : ""}, ${workload}, ${(bytes / MIB).toFixed(1)} MiB`,
      unit: "MB/s",
      ours: ours[index],
      peer: { name: "xterm.js", value: peer },
      target: ratio(">=", targets[workload]),
    }));
  });
}
