// Seeded random input that reaches deep into a device's tables, for property tests and the fuzzer.
import fc from "fast-check";
import type { Command } from "../../src/devices/core/command.js";
import type { Device } from "../../src/devices/core/device.js";
import type { Step } from "./cases.js";

/** FUZZ_SEED and FUZZ_SCALE turn the quick tests into a long run: see `npm run fuzz`. */
export function seeded(numRuns: number) {
  return { seed: Number(process.env.FUZZ_SEED ?? 1984), numRuns: numRuns * Number(process.env.FUZZ_SCALE ?? 1) };
}

const byteIn = (min: number, max: number) => fc.integer({ min, max }).map((byte) => String.fromCharCode(byte));
const join = (parts: string[]) => parts.join("");
export const anyBytes = (maxLength: number) => fc.array(byteIn(0, 255), { maxLength, size: "max" }).map(join);
const text = (maxLength: number) => fc.array(byteIn(0x20, 0x7e), { maxLength, size: "max" }).map(join);

function commandBytes({ bytes, args }: Command): fc.Arbitrary<string> {
  if (!args) return fc.constant(bytes);
  if (args.kind === "string") return text(20).map((body) => bytes + body + args.until.slice(0, 1));
  if (args.kind === "csi") {
    const parameter = fc.oneof(fc.nat(9), fc.nat(30), fc.nat(99_999));
    return fc.array(parameter, { maxLength: 3 }).map((list) => bytes.slice(0, -1) + list.join(";") + bytes.slice(-1));
  }
  const each = args.bytes.map(({ offset = 0, max = 127 }) =>
    fc.oneof({ weight: 5, arbitrary: byteIn(offset, offset + max) }, byteIn(0, 255)),
  );
  return fc.tuple(...each).map((parts) => bytes + join(parts));
}

function hostPiece(device: Device) {
  const commands = [...new Set(Object.values(device.tables).flatMap((table) => table.commands))];
  return fc.oneof(
    { weight: 8, arbitrary: fc.oneof(...commands.map(commandBytes)) },
    { weight: 3, arbitrary: text(100) },
    { weight: 1, arbitrary: fc.nat(30).map((count) => "line\r\n".repeat(count)) },
    { weight: 1, arbitrary: anyBytes(12) },
  );
}

export function hostOutput(device: Device) {
  return fc.array(hostPiece(device), { maxLength: 80, size: "max" }).map(join);
}

/** Host output with keys pressed in between. */
export function steps(device: Device): fc.Arbitrary<Step[]> {
  const key = fc.oneof(fc.constantFrom(...device.keyboard.keys.map((each) => each.key)), byteIn(0x20, 0x7e));
  const press = fc.record({ key, shift: fc.boolean(), ctrl: fc.boolean() }, { requiredKeys: ["key"] });
  return fc.array(fc.oneof({ weight: 4, arbitrary: hostPiece(device) }, press), { maxLength: 80, size: "max" });
}

export function settings(device: Device) {
  const choices = Object.entries(device.settings).flatMap(([name, setting]): [string, fc.Arbitrary<unknown>][] => {
    if (setting.kind === "choice") return [[name, fc.constantFrom(...setting.choices)]];
    return setting.kind === "switch" ? [[name, fc.boolean()]] : [];
  });
  return fc.record(Object.fromEntries(choices), { requiredKeys: [] });
}

export const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 8 });

export function cut(bytes: string, sizes: number[]): string[] {
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1)!.length) {
    chunks.push(bytes.slice(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}
