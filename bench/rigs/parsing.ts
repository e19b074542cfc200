// Times a terminal on a workload, and checks what it then shows. Both our worker and xterm.js's use it.
import { type Field, redraws } from "./redraws.js";
import { expectSame, printed, screenAfter, scrollbackAfter, scrollingLines } from "./text.js";
import { now, range } from "./timing.js";

const CHUNK_BYTES = 64 * 1024;

export const WORKLOADS = ["scrolling", "redraws"] as const;
export type Workload = (typeof WORKLOADS)[number];

export interface Emulator {
  write(chunks: Uint8Array[]): void | Promise<void>;
  lines(): string[];
  scrollback(): string[];
  hasAttribute(row: number, col: number): boolean;
}

interface Script {
  bytes: Buffer;
  lines: string[];
  scrollback: string[];
  fields: Field[];
}

const scripts = new Map<string, Script>();

function scriptFor(device: string, workload: Workload, size: number): Script {
  if (workload === "redraws") return { ...redraws(device, size), scrollback: [] };
  const lines = scrollingLines(size);
  return { bytes: printed(lines), lines: screenAfter(lines), scrollback: scrollbackAfter(lines), fields: [] };
}

export async function megabytesPerSecond(
  emulator: Emulator,
  device: string,
  workload: Workload,
  size: number,
): Promise<number> {
  const key = `${workload === "redraws" ? device : "any"} ${size}`;
  const script = scripts.get(key) ?? scriptFor(device, workload, size);
  scripts.set(key, script);
  const { bytes } = script;
  const chunks = range(Math.ceil(bytes.length / CHUNK_BYTES)).map((index) =>
    bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
  );

  const start = now();
  await emulator.write(chunks);
  const ms = now() - start;

  expectSame(`${device}'s screen after ${workload}`, emulator.lines(), script.lines);
  expectSame(`${device}'s scrollback after ${workload}`, emulator.scrollback(), script.scrollback);
  for (const { row, col, marked } of script.fields) {
    expectSame(`${device}'s attribute at row ${row}, column ${col}`, emulator.hasAttribute(row, col), marked);
  }
  return bytes.length / 1000 / ms;
}
