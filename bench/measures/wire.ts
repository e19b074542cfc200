import { figure, type Measure } from "../measure.js";
import { startAmberline } from "../rigs/amberline.js";
import { Host } from "../rigs/host.js";
import { startRelay } from "../rigs/relay.js";
import { printed, scrollingLines } from "../rigs/text.js";
import { median } from "../rigs/timing.js";
import { Typist } from "../rigs/typist.js";
import type { Viewer } from "../rigs/viewer.js";
import { startWetty } from "../rigs/wetty.js";

const KEYS = 15;
/** More than a screenful. */
const TEXT_BYTES = 2000;

async function bytesForKey(viewer: Viewer): Promise<number> {
  const echoes = await new Typist(viewer).type((typed) => typed < KEYS);
  return median(echoes.map(({ wireBytes }) => wireBytes));
}

/** Beyond the line's characters, of which its CR and LF are not two. */
async function bytesBeyondLine(host: Host, viewer: Viewer): Promise<number> {
  const lines = scrollingLines(TEXT_BYTES);
  host.send(printed(lines));
  await viewer.seesPrinted(lines);
  const extras: number[] = [];
  for (const line of scrollingLines(TEXT_BYTES, lines.length)) {
    const before = viewer.wireBytes;
    lines.push(line);
    host.send(printed([line]));
    await viewer.seesPrinted(lines);
    extras.push(viewer.wireBytes - before - line.length);
  }
  return median(extras);
}

/** Bytes that reach the viewer over TCP, the websocket's header included. */
export const wire: Measure = {
  scales: false,
  async run(run) {
    const server = await startAmberline(run);
    const key = { name: "Bytes for an echoed key", unit: "B", ours: await bytesForKey(await server.echoing("echo")) };
    const keyRelay = await startRelay(await Host.start({ echo: true }));
    const wetty = await startWetty();

    const [ourHost, relayHost] = [await Host.start(), await Host.start()];
    await server.connect("lines", ourHost);
    const lineRelay = await startRelay(relayHost);

    return [
      { ...key, peer: { name: "relay", value: await bytesForKey(await keyRelay.watch()) }, target: figure("<=", 12) },
      "viewer" in wetty
        ? { ...key, peer: { name: wetty.name, value: await bytesForKey(wetty.viewer) } }
        : { name: `${key.name}, WeTTY`, ...wetty },
      {
        name: "Bytes for a scrolled line, beyond its text",
        unit: "B",
        ours: await bytesBeyondLine(ourHost, await server.watch("lines")),
        peer: { name: "relay", value: await bytesBeyondLine(relayHost, await lineRelay.watch()) },
        target: figure("<=", 16),
      },
    ];
  },
};
