import type { Api } from "./amberline.js";
import { mapFew, now, range } from "./timing.js";
import { Typist } from "./typist.js";

/** One typist alone would give too few keys for a 99th percentile. */
const TYPISTS = 4;

/** Types in sessions of its own while another process loads the server. Gives each echo's time. */
export async function startProbe(server: Api): Promise<(durationMs: number) => Promise<number[]>> {
  const typists = await mapFew(range(TYPISTS), async (index) =>
    new Typist(await server.echoing(`echo-${index}`)).warmUp(),
  );
  return async (durationMs) => {
    const end = now() + durationMs;
    const echoes = await Promise.all(typists.map((typist) => typist.type(() => now() < end)));
    return echoes.flat().map(({ ms }) => ms);
  };
}
