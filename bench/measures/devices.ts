import { devices as registry } from "amberline";
import type { Measure } from "../measure.js";
import { raceParsers } from "../rigs/parse-race.js";

const ids = registry.map(({ id }) => id);

/** All devices in one process, where the code that they share cannot be compiled for any one of them. */
export const devices: Measure = { scales: true, run: (run) => raceParsers(run, ids, { scrolling: 1.5, redraws: 1.5 }) };
