import { figure, floodBytesAt, type Measure, MIB, ratio } from "../measure.js";
import { startAmberline } from "../rigs/amberline.js";
import { Host } from "../rigs/host.js";
import { printed, scrollingLines } from "../rigs/text.js";
import { median, now, race } from "../rigs/timing.js";
import { startWorker } from "../rigs/worker.js";
import type { XtermFunctions } from "../workers/xterm.js";

const ROUNDS = 5;
const PROTOCOLS = ["raw", "telnet"] as const;

/** From the host's first byte until a viewer has the last screen, against xterm.js parsing the same from memory. */
export const flood: Measure = {
  scales: true,
  async run(run) {
    const server = await startAmberline(run);
    const xterm = startWorker<XtermFunctions>("xterm");
    const size = floodBytesAt(run.size);
    const lines = scrollingLines(size);
    const bytes = printed(lines);
    const percentages = { raw: [] as number[], telnet: [] as number[] };
    let sessions = 0;

    async function pour(protocol: (typeof PROTOCOLS)[number]): Promise<number> {
      const [id, host] = [`flood-${sessions++}`, await Host.start()];
      await server.connect(id, host, { link: { protocol } });
      const viewer = await server.watch(id);
      const [bytesBefore, start] = [viewer.wireBytes, now()];
      host.send(bytes);
      const ms = (await viewer.seesPrinted(lines)) - start;
      percentages[protocol].push((100 * (viewer.wireBytes - bytesBefore)) / bytes.length);
      await server.expectPrinted(id, lines);
      // This also lets the journal's last write end before the next contestant starts.
      await server.expectJournal(id);
      return bytes.length / 1000 / ms;
    }

    const turns = PROTOCOLS.map((protocol) => () => pour(protocol));
    const [peer, ...speeds] = await race(ROUNDS, [() => xterm.call("parse", "scrolling", size), ...turns]);
    return PROTOCOLS.flatMap((protocol, index) => {
      const name = `Flood of ${(size / MIB).toFixed(1)} MiB, ${protocol}`;
      return [
        {
          name: `${name}: taken in`,
          unit: "MB/s",
          ours: speeds[index],
          peer: { name: "xterm.js", value: peer },
          target: ratio(">", 1),
        },
        {
          name: `${name}: reaches a viewer`,
          unit: "%",
          ours: median(percentages[protocol].slice(1)),
          target: figure("<", 1),
        },
      ];
    });
  },
};
