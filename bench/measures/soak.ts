import { setTimeout as sleep } from "node:timers/promises";
import { figure, type Measure, ratio } from "../measure.js";
import { type Api, startAmberline } from "../rigs/amberline.js";
import { Host } from "../rigs/host.js";
import { printed, scrollingLines } from "../rigs/text.js";
import { mapFew, median, now, range } from "../rigs/timing.js";
import { descriptors, residentKib } from "../rigs/usage.js";

const DURATION_MS = 10 * 60 * 1000;
const SAMPLES = 20;
const LANES = 40;
const VIEWERS = 3;
const TEXT_BYTES = 20_000;
const PASTE_BYTES = 200;
const MAX_REST_MS = 1000;
/** Every other lane keeps one session throughout. The rest replace theirs after so many visits. */
const VISITS_PER_SESSION = 3;
/** For the server to notice the last goodbyes. */
const DRAIN_MS = 2000;
const LEVEL_MEMORY_PERCENT = 5;
/** A lane holds a link, its viewers and an HTTP connection, or none of them, as a sample happens to find it. */
const LEVEL_DESCRIPTORS = LANES;
/** Node and SQLite open a few on first use, and keep them. */
const SPARE_DESCRIPTORS = 4;

/** Viewers come, the host prints, someone pastes, the viewers go, and the host hangs up and is called again. */
async function visit(server: Api, id: string, host: Host, number: number): Promise<void> {
  const viewers = await mapFew(range(VIEWERS), () => server.watch(id));
  const [lines, pasted] = [scrollingLines(TEXT_BYTES, number * 1000), scrollingLines(PASTE_BYTES, number)];
  host.send(printed(lines));
  await Promise.all(viewers.map((viewer) => viewer.seesPrinted(lines)));
  await server.call("POST", `/${id}/paste`, { text: `${pasted.join("\n")}\n` });
  await Promise.all(viewers.map((viewer) => viewer.seesPrinted([...lines, ...pasted])));
  await sleep(Math.random() * MAX_REST_MS);
  viewers.forEach((viewer, index) => viewer.close({ politely: index > 0 }));
  host.hangUp();
  await host.called();
}

/** Returns how many visits it made. */
async function lane(server: Api, index: number, end: number): Promise<number> {
  let visits = 0;
  while (now() < end) {
    const [id, host] = [`soak-${index}-${visits}`, await Host.start({ echo: true })];
    await server.connect(id, host);
    do await visit(server, id, host, ++visits);
    while (now() < end && (index % 2 === 0 || visits % VISITS_PER_SESSION > 0));
    await server.call("DELETE", `/${id}`);
    host.close();
  }
  return visits;
}

/** The medians of the second quarter and of the last. The first is for warming up. */
function earlyAndLate(samples: number[]): [number, number] {
  const quarter = samples.length / 4;
  return [median(samples.slice(quarter, 2 * quarter)), median(samples.slice(-quarter))];
}

export const soak: Measure = {
  scales: false,
  readsProc: true,
  async run(run) {
    const server = await startAmberline(run);
    const [durationMs, start, atStart] = [DURATION_MS * run.size, now(), descriptors(server.pid)];
    const [mebibytes, open]: number[][] = [[], []];

    async function takeSamples(): Promise<void> {
      for (let sample = 1; sample <= SAMPLES; sample++) {
        const dueMs = (sample * durationMs) / SAMPLES;
        await sleep(start + dueMs - now());
        mebibytes.push(residentKib(server.pid) / 1024);
        open.push(descriptors(server.pid));
        console.log(`${dueMs / 1000} s: ${mebibytes.at(-1)?.toFixed(1)} MiB resident, ${open.at(-1)} file descriptors`);
      }
    }

    const lanes = Promise.all(range(LANES).map((index) => lane(server, index, start + durationMs)));
    const [visits] = await Promise.all([lanes, takeSamples()]);
    server.disconnect();
    await sleep(DRAIN_MS);

    const [[earlyMib, lateMib], [earlyOpen, lateOpen]] = [earlyAndLate(mebibytes), earlyAndLate(open)];
    const name = `Soak of ${durationMs / 60_000} min`;
    return [
      { name: `${name}: visits`, unit: "in all", ours: visits.reduce((sum, count) => sum + count) },
      {
        name: `${name}: resident memory, last quarter`,
        unit: "MiB",
        ours: lateMib,
        peer: { name: "second quarter", value: earlyMib },
        target: ratio("<=", 1 + LEVEL_MEMORY_PERCENT / 100),
      },
      {
        name: `${name}: descriptors gained in that time`,
        unit: "files",
        ours: lateOpen - earlyOpen,
        target: figure("<=", LEVEL_DESCRIPTORS),
      },
      {
        name: `${name}: descriptors left over at the end`,
        unit: "files",
        ours: descriptors(server.pid) - atStart,
        target: figure("<=", SPARE_DESCRIPTORS),
      },
    ];
  },
};
