import type { Measure } from "../measure.js";
import { raceParsers } from "../rigs/parse-race.js";

/** The VT100 against xterm.js, on the same bytes. */
export const parse: Measure = { scales: true, run: (run) => raceParsers(run, ["vt100"], { scrolling: 4, redraws: 3 }) };
