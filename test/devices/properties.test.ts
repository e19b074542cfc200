import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { devices } from "../../src/index.js";
import { anyBytes, chunkSizes, cut, hostOutput, seeded, settings, steps } from "../helpers/arbitraries.js";
import { bench } from "../helpers/cases.js";

const outcome = ({ terminal, sent }: ReturnType<typeof bench>) => ({
  screen: terminal.screen(),
  scrollback: terminal.scrollback(),
  panel: terminal.panel(),
  sent,
});

describe.each(devices.map((device) => [device.id, device] as const))("%s", (_, device) => {
  test("any chunking of any bytes gives the same screen and replies", () => {
    const input = fc.oneof({ weight: 3, arbitrary: hostOutput(device) }, anyBytes(1500));
    const property = fc.property(settings(device), input, chunkSizes, (switches, bytes, sizes) => {
      const [whole, pieces] = [bench(device, switches), bench(device, switches)];
      whole.play(bytes);
      pieces.play(cut(bytes, sizes));
      expect(outcome(pieces)).toEqual(outcome(whole));
    });
    fc.assert(property, seeded(60));
  });

  test("saving at any byte, restoring and carrying on changes nothing", () => {
    const property = fc.property(
      settings(device),
      steps(device),
      fc.array(fc.nat(), { minLength: 6 }),
      (switches, input, stops) => {
        const unbroken = bench(device, switches);
        unbroken.play(input);

        const single = input.flatMap((step) => (typeof step === "string" ? [...step] : [step]));
        let [run, sent, from] = [bench(device, switches), "", 0];
        for (const to of stops.map((stop) => stop % (single.length + 1)).sort((a, b) => a - b)) {
          run.play(single.slice(from, to));
          const saved = JSON.stringify(run.terminal.save());
          [sent, from, run] = [sent + run.sent, to, bench(device, switches)];
          run.terminal.restore(JSON.parse(saved));
          expect([run.sent, run.events]).toEqual(["", []]);
        }
        run.play(single.slice(from));
        expect({ ...outcome(run), sent: sent + run.sent }).toEqual(outcome(unbroken));
      },
    );
    fc.assert(property, seeded(40));
  });

  test("leaving out the keys that report no change gives the same screen", () => {
    const property = fc.property(settings(device), steps(device), (switches, input) => {
      const [live, replayed] = [bench(device, switches), bench(device, switches)];
      for (const step of input) {
        if (typeof step === "string") live.play(step);
        if (typeof step === "string" || live.terminal.press(step)) replayed.play(step);
      }
      expect({ ...outcome(replayed), sent: "" }).toEqual({ ...outcome(live), sent: "" });
    });
    fc.assert(property, seeded(30));
  });

  test("the cursor stays on the screen, no cell holds a control code, and the state stays small", () => {
    const property = fc.property(settings(device), steps(device), (switches, input) => {
      const { terminal, play } = bench(device, switches);
      const { cursor } = terminal.memory;
      for (const step of input) {
        play(step);
        const { rows, cols } = terminal.memory;
        expect(cursor.row in rows && cursor.col >= 0 && cursor.col < cols).toBe(true);
      }
      expect(terminal.screen().lines.join("")).not.toMatch(/\p{Cc}/u);
      expect(JSON.stringify(terminal.save().modes).length).toBeLessThan(4096);
    });
    fc.assert(property, seeded(40));
  });
});
