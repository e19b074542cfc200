import { setTimeout as sleep } from "node:timers/promises";
import { inTurns, median, now } from "./timing.js";
import type { Viewer } from "./viewer.js";

const LINE_KEYS = 60;
const WARM_UP_KEYS = 600;
const ROUNDS = 5;
const KEYS_PER_ROUND = 20;

/** About 170 words a minute. Uneven, so that keys do not fall in step with a server's timers. */
export const keyGap = (): Promise<void> => sleep(50 + Math.random() * 40);

export interface Echo {
  ms: number;
  wireBytes: number;
}

/** Types at an echoing host, and checks each echo on the viewer's screen. */
export class Typist {
  private line = "";
  private typed = 0;

  constructor(private readonly viewer: Viewer) {}

  async warmUp(): Promise<this> {
    for (let count = 0; count < WARM_UP_KEYS; count++) await this.key();
    return this;
  }

  async type(goesOn: (typed: number) => boolean): Promise<Echo[]> {
    const echoes: Echo[] = [];
    while (goesOn(echoes.length)) {
      await keyGap();
      echoes.push(await this.key());
    }
    return echoes;
  }

  private async key(): Promise<Echo> {
    const { viewer } = this;
    const letter = String.fromCharCode(97 + (this.typed++ % 26));
    const [bytesBefore, start] = [viewer.wireBytes, now()];
    viewer.press(letter);
    const echo = {
      ms: (await viewer.seesLine((this.line += letter))) - start,
      wireBytes: viewer.wireBytes - bytesBefore,
    };
    if (this.line.length === LINE_KEYS) {
      viewer.press("\r");
      await viewer.seesLine((this.line = ""));
    }
    return echo;
  }
}

/** The median time from key to echo for each viewer, as they take turns. */
export async function medianEchoMs(viewers: Viewer[]): Promise<number[]> {
  const typists: Typist[] = [];
  for (const viewer of viewers) typists.push(await new Typist(viewer).warmUp());
  const turns = typists.map((typist) => () => typist.type((typed) => typed < KEYS_PER_ROUND));
  return (await inTurns(ROUNDS, turns)).map((rounds) => median(rounds.flat().map(({ ms }) => ms)));
}
