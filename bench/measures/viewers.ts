import { type Measure, ratio, sessionsAt } from "../measure.js";
import { startAmberline } from "../rigs/amberline.js";
import { Host, type Pace, printSteadily } from "../rigs/host.js";
import { startRelay } from "../rigs/relay.js";
import { printed, scrollingLines } from "../rigs/text.js";
import { mapFew, race, range } from "../rigs/timing.js";
import { cpuMs } from "../rigs/usage.js";
import type { Viewer } from "../rigs/viewer.js";

const ROUNDS = 3;
const ROUND_SECONDS = 2;
/** About a line at a time. */
const PACE: Pace = { bytesPerSecond: 5000, writesPerSecond: 100 };

/** A turn prints the next text, waits until every viewer has the right screen, and gives the server's CPU time. */
function turnFor(pid: number, host: Host, audience: Viewer[]): () => Promise<number> {
  let turns = 0;
  return async () => {
    const lines = scrollingLines(PACE.bytesPerSecond * ROUND_SECONDS, 1000 * turns++);
    const before = cpuMs(pid);
    await printSteadily([host], [printed(lines)], PACE);
    await Promise.all(audience.map((viewer) => viewer.seesPrinted(lines)));
    return cpuMs(pid) - before;
  };
}

export const viewers: Measure = {
  scales: true,
  readsProc: true,
  async run(run) {
    const seats = range(sessionsAt(run.size));
    const [ourHost, relayHost] = [await Host.start(), await Host.start()];
    const server = await startAmberline(run);
    await server.connect("shown", ourHost);
    const relay = await startRelay(relayHost);

    const [ours, peer] = await race(ROUNDS, [
      turnFor(server.pid, ourHost, await mapFew(seats, () => server.watch("shown"))),
      turnFor(relay.pid, relayHost, await mapFew(seats, relay.watch)),
    ]);
    const name = `${seats.length} viewers of ${PACE.writesPerSecond} lines a second for ${ROUND_SECONDS} s: CPU`;
    return [{ name, unit: "ms", ours, peer: { name: "relay", value: peer }, target: ratio("<", 1) }];
  },
};
