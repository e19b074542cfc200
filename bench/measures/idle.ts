import { setTimeout as sleep } from "node:timers/promises";
import { figure, type Measure, sessionsAt } from "../measure.js";
import { startAmberline } from "../rigs/amberline.js";
import { startHosts } from "../rigs/host.js";
import { printed, scrollingLines } from "../rigs/text.js";
import { mapFew } from "../rigs/timing.js";
import { cpuMeter } from "../rigs/usage.js";

const SETTLE_MS = 2000;
/** Long enough to take in a round of pings to the viewers. */
const DURATION_MS = 20_000;
const TEXT_BYTES = 2000;

/** Sessions that are linked and watched, and have been used. */
export const idle: Measure = {
  scales: true,
  readsProc: true,
  async run(run) {
    const server = await startAmberline(run);
    const sessions = await mapFew(await startHosts(sessionsAt(run.size)), async (host, index) => {
      const lines = scrollingLines(TEXT_BYTES, index);
      await server.connect(`${index}`, host);
      const viewer = await server.watch(`${index}`);
      host.send(printed(lines));
      await viewer.seesPrinted(lines);
      return { host, viewer, lines };
    });
    await sleep(SETTLE_MS);

    const meter = cpuMeter(server.pid);
    await sleep(DURATION_MS);
    const ours = meter();

    await mapFew(sessions, ({ host, viewer, lines }) => {
      host.send(printed(["Still here."]));
      return viewer.seesPrinted([...lines, "Still here."]);
    });
    return [
      {
        name: `${sessions.length} idle sessions, each watched: CPU`,
        unit: "% of a core",
        ours,
        target: figure("<", 2),
      },
    ];
  },
};
