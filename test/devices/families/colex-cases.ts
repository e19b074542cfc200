// Cases that hold for the Colex board under either firmware.
import type { Case } from "../../helpers/cases.js";

const leds = (...lit: number[]) => Object.fromEntries([4, 5, 6, 7, 8].map((led) => [`led${led}`, lit.includes(led)]));
const toColumn = (col: number) => " ".repeat(col);

// prettier-ignore
export const COLEX_CASES: Case[] = [
  { name: "lamps at power-on", input: "", lamps: { line: true, local: false, fifoFull: false, ...leds() } },
  { name: "lamps in local mode", input: { key: "Setup" }, lamps: { line: false, local: true } },
  { name: "bits 0 to 4 are LEDs 4 to 8", input: "\x1bW\x13", lamps: leds(4, 5, 8), lines: {} },
  { name: "higher bits light nothing", input: "\x1bW\x1f\x1bW\x6c", lamps: { line: true, ...leds(6, 7) } },
  { name: "NUL puts the LEDs out", input: "\x1bW\x1f\x1bW\0", lamps: leds() },
  { name: "reset puts the LEDs out", input: "a\x1bW\x1f\x1bz", lamps: leds(), lines: {} },
  { name: "a key at column 72 rings", input: [toColumn(72), { key: "a" }], events: ["bell"], sent: "a" },
  { name: "so does a named key", input: [toColumn(72), { key: "Enter" }], events: ["bell"] },
  { name: "keys beside it do not", input: [toColumn(71), { key: "a" }, "  ", { key: "a" }], events: [] },
  { name: "the host's text does not", input: toColumn(75), events: [] },
  { name: "margin bell off", settings: { marginBell: false }, input: [toColumn(72), { key: "a" }], events: [] },
  { name: "keys that the board lacks are ignored", input: [{ key: "F5" }, { key: "Home" }], sent: "" },
];
