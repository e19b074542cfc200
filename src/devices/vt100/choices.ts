import type { Vt100, Vt100Action } from "./state.js";

/**
 * A list of selective parameters acts as one sequence for each, and an empty list as 0.
 * A repeated choice acts once, so that a long list cannot clear the screen again and again.
 */
export const eachChoice =
  (act: (t: Vt100, choice: number) => void): Vt100Action =>
  (t, args) => {
    act(t, args.at(0));
    for (let at = 1; at < args.count; at++) {
      if (args.values.indexOf(args.at(at)) === at) act(t, args.at(at));
    }
  };
