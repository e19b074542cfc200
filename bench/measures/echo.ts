import { type Measure, ratio } from "../measure.js";
import { startAmberline } from "../rigs/amberline.js";
import { Host } from "../rigs/host.js";
import { startRelay } from "../rigs/relay.js";
import { medianEchoMs } from "../rigs/typist.js";
import { startWetty } from "../rigs/wetty.js";

/** From sending a key to the arrival of the message that shows it. */
export const echo: Measure = {
  scales: false,
  async run(run) {
    const server = await startAmberline(run);
    const relay = await startRelay(await Host.start({ echo: true }));
    const wetty = await startWetty();
    const viewers = [await server.echoing("echo"), await relay.watch(), ...("viewer" in wetty ? [wetty.viewer] : [])];
    const [ours, relayMs, wettyMs] = await medianEchoMs(viewers);
    await server.expectJournal("echo");

    const row = { name: "Key to echo, median", unit: "ms", ours };
    return [
      { ...row, peer: { name: "relay", value: relayMs }, target: ratio("<=", 1.3) },
      "viewer" in wetty
        ? { ...row, peer: { name: wetty.name, value: wettyMs } }
        : { name: `${row.name}, WeTTY`, ...wetty },
    ];
  },
};
