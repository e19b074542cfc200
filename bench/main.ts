import { join, resolve } from "node:path";
import { Argument, Option, program } from "commander";
import type { Measure, Row, Run } from "./measure.js";
import { busy } from "./measures/busy.js";
import { cluster } from "./measures/cluster.js";
import { devices } from "./measures/devices.js";
import { echo } from "./measures/echo.js";
import { fairness } from "./measures/fairness.js";
import { flood } from "./measures/flood.js";
import { idle } from "./measures/idle.js";
import { memory } from "./measures/memory.js";
import { parse } from "./measures/parse.js";
import { restart } from "./measures/restart.js";
import { soak } from "./measures/soak.js";
import { viewers } from "./measures/viewers.js";
import { wire } from "./measures/wire.js";
import { describeMachine, tableOf } from "./report.js";
import { scoped } from "./rigs/cleanup.js";
import { HAS_PROC } from "./rigs/usage.js";

const USUAL = { parse, devices, echo, wire, flood, fairness, memory, busy, viewers, idle, restart, cluster };
const MEASURES: Record<string, Measure> = { ...USUAL, soak };
const SIZES: Record<string, number[]> = { both: [1, 0.1], full: [1], tenth: [0.1] };
/** No measure comes near this unless something hangs. */
const GIVE_UP_MS = 15 * 60 * 1000;

async function take(name: string, run: Run): Promise<Row[]> {
  const measure = MEASURES[name];
  if (measure.readsProc && !HAS_PROC) return [{ name, notMeasured: "it needs Linux's /proc" }];
  const start = performance.now();
  const watchdog = setTimeout(() => program.error(`${name} hangs; giving up`), GIVE_UP_MS);
  try {
    return await scoped(() => measure.run(run));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
    return [{ name: `${name}, size ${run.size}`, notMeasured: "FAILED, see above" }];
  } finally {
    clearTimeout(watchdog);
    console.error(`${name}, size ${run.size}: ${Math.round((performance.now() - start) / 1000)} s`);
  }
}

program
  .name("npm run bench --")
  .description("Measures the built server and its peers in turns, on loopback. Fails if a screen is wrong.")
  .addArgument(new Argument("[measure...]", "all but soak, unless named").choices(Object.keys(MEASURES)))
  .addOption(new Option("--size <size>").choices(Object.keys(SIZES)).default("both"))
  .option("--profile <folder>", "write CPU profiles of our processes there, a folder for each measure")
  .addHelpText("after", "\nWETTY=FOLDER adds WeTTY as a peer, from a folder in which `npm install wetty` was run.")
  .parse();

const options = program.opts<{ size: string; profile?: string }>();
const machine = describeMachine();
const rows: Row[] = [];
for (const name of program.args.length > 0 ? program.args : Object.keys(USUAL)) {
  for (const size of SIZES[options.size].slice(0, MEASURES[name].scales ? undefined : 1)) {
    const profile = options.profile && join(resolve(options.profile), `${name}-${size}`);
    rows.push(...(await take(name, { size, profile })));
  }
}
const caveat = options.profile ? "\nThe profiler was on, and slowed us but not the peers." : "";
// A failed measure may have left timers running.
process.stdout.write(`\n${machine}${caveat}\n\n${tableOf(rows)}\n`, () => process.exit());
