import { setTimeout as sleep } from "node:timers/promises";
import { figure, type Measure, sessionsAt } from "../measure.js";
import { startAmberline } from "../rigs/amberline.js";
import { scratchFolder } from "../rigs/cleanup.js";
import { startHosts } from "../rigs/host.js";
import { fullLines } from "../rigs/text.js";
import { mapFew, median, now, range } from "../rigs/timing.js";

const ROUNDS = 3;
/** What a crash may lose is younger than this. */
const SAVED_WITHIN_MS = 1000;

/** From starting the command until the last session's screen has been served. All have full scrollback. */
export const restart: Measure = {
  scales: true,
  async run(run) {
    const folder = scratchFolder();
    const hosts = await startHosts(sessionsAt(run.size));
    let server = await startAmberline(run, { folder });
    await server.fill(hosts);
    await sleep(SAVED_WITHIN_MS);

    async function secondsAfter(signal: NodeJS.Signals): Promise<number> {
      const times: number[] = [];
      for (const round of range(ROUNDS)) {
        await server.stop(signal);
        const start = now();
        server = await startAmberline(run, { folder });
        await server.expectScreen(`${hosts.length - 1}`, fullLines(hosts.length - 1));
        times.push((now() - start) / 1000);
        // Each session is checked in one of the rounds.
        const share = range(hosts.length).filter((index) => index % ROUNDS === round);
        await mapFew(share, (index) => server.expectPrinted(`${index}`, fullLines(index)));
      }
      return median(times);
    }

    const row = { unit: "s", target: figure("<=", 5) };
    return [
      { ...row, name: `Restart with ${hosts.length} sessions, after SIGKILL`, ours: await secondsAfter("SIGKILL") },
      { ...row, name: `Restart with ${hosts.length} sessions, after SIGTERM`, ours: await secondsAfter("SIGTERM") },
    ];
  },
};
