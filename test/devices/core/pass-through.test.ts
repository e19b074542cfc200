import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { devices } from "../../../src/index.js";
import { cut, hostOutput, seeded, settings } from "../../helpers/arbitraries.js";
import { bench } from "../../helpers/cases.js";

const takers = devices.filter(({ tables }) => tables.normal.plainLines).map((device) => [device.id, device] as const);

const lineOf = (length: number, seed: number) =>
  Array.from({ length }, (_, at) => String.fromCharCode(0x20 + ((seed + 7 * at) % 95))).join("");

/** Plain lines, with now and then one that is not. */
const lines = fc
  .array(
    fc.oneof(
      {
        weight: 150,
        arbitrary: fc.tuple(fc.nat(79), fc.nat(94)).map(([length, seed]) => `${lineOf(length, seed)}\r\n`),
      },
      fc.constantFrom(
        `${"x".repeat(80)}\r\n`,
        `${"x".repeat(81)}\r\n`,
        "a\tb\r\n",
        "\xe1\r\n",
        "a\x7f\r\n",
        "a\n",
        "a\r",
        "a\n\r",
      ),
    ),
    { minLength: 80, maxLength: 250, size: "max" },
  )
  .map((list) => list.join(""));

test.each(takers)("%s: a flood in one write leaves what it leaves in small ones, in any mode", (_, device) => {
  const property = fc.property(
    settings(device),
    fc.oneof(fc.constant(""), hostOutput(device)),
    lines,
    (switches, before, flood) => {
      const [whole, pieces] = [bench(device, switches), bench(device, switches)];
      whole.play([before, flood]);
      pieces.play([before, ...cut(flood, [100])]);
      expect(JSON.stringify(whole.terminal.save())).toBe(JSON.stringify(pieces.terminal.save()));
    },
  );
  fc.assert(property, seeded(60));
});

test("lines that pass straight through are all in the scrollback, in order", () => {
  const { terminal, play } = bench("vt100");
  const shortCut = vi.spyOn(terminal.memory.scrollback, "addAscii");
  const printed = Array.from({ length: 3000 }, (_, number) => `line ${number}`);
  play(`${printed.join("\r\n")}\r\n`);
  expect(shortCut).toHaveBeenCalled();
  expect([...terminal.scrollback(), ...terminal.screen().lines]).toEqual([...printed.slice(-1023), ""]);
});
