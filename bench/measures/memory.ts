import { setTimeout as sleep } from "node:timers/promises";
import { figure, type Measure, type Run, sessionsAt } from "../measure.js";
import { startAmberline } from "../rigs/amberline.js";
import { scoped } from "../rigs/cleanup.js";
import { startHosts } from "../rigs/host.js";
import { fullLines } from "../rigs/text.js";
import { inTurns, mapFew, median, range } from "../rigs/timing.js";
import { residentKib } from "../rigs/usage.js";
import { startWorker } from "../rigs/worker.js";
import type { XtermFunctions } from "../workers/xterm.js";

const ROUNDS = 3;
/** These load and compile the code, which is no session's cost. */
const WARM_UP_SESSIONS = 5;
/** For the journal's last write. Nobody's garbage is collected by force. */
const SETTLE_MS = 500;

async function growthKib(
  pid: number,
  count: number,
  fill: (count: number, first: number) => Promise<void>,
): Promise<number> {
  await fill(WARM_UP_SESSIONS, count);
  const before = residentKib(pid);
  await fill(count, 0);
  await sleep(SETTLE_MS);
  return (residentKib(pid) - before) / count;
}

async function ofOurs(run: Run, count: number): Promise<number> {
  const server = await startAmberline(run);
  const growth = await growthKib(server.pid, count, async (more, first) => server.fill(await startHosts(more), first));
  await mapFew(range(count), (index) => server.expectPrinted(`${index}`, fullLines(index)));
  return growth;
}

async function ofXterm(count: number): Promise<number> {
  const xterm = startWorker<XtermFunctions>("xterm");
  const growth = await growthKib(xterm.pid, count, (more) => xterm.call("fill", more));
  await xterm.call("checkKept");
  return growth;
}

/** The whole server with its links and journal, against xterm.js's terminals alone. Each round has new processes. */
export const memory: Measure = {
  scales: true,
  readsProc: true,
  async run(run) {
    const count = sessionsAt(run.size);
    const turns = [() => scoped(() => ofOurs(run, count)), () => scoped(() => ofXterm(count))];
    const [ours, peer] = (await inTurns(ROUNDS, turns)).map(median);
    const name = `Resident memory for each of ${count} full sessions`;
    return [{ name, unit: "KiB", ours, peer: { name: "xterm.js", value: peer }, target: figure("<=", 300) }];
  },
};
