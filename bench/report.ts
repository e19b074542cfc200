import { createRequire } from "node:module";
import os from "node:os";
import type { Figure, Row, Target } from "./measure.js";

const versionOf = (name: string): string => createRequire(import.meta.url)(`${name}/package.json`).version;

export function describeMachine(): string {
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  const load = `load average ${os.loadavg()[0].toFixed(1)} at the start`;
  const versions = ["amberline", "@xterm/headless", "ws"].map((name) => `${name} ${versionOf(name)}`);
  return [
    `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${memory}, ${os.type()} ${os.release()} ${os.arch()}, ${load}`,
    `Node ${process.version}, ${versions.join(", ")}`,
  ].join("\n");
}

const digits = (value: number): string =>
  value.toLocaleString("en", { maximumSignificantDigits: value < 1000 ? 3 : 4 });
const ratioOf = ({ ours, peer }: Figure): number => ours / (peer?.value ?? NaN);

function isMet(row: Figure, { of, is, limit }: Target): boolean {
  const value = of === "ratio" ? ratioOf(row) : row.ours;
  return { "<": value < limit, "<=": value <= limit, ">": value > limit, ">=": value >= limit }[is];
}

function cellsOf(row: Row): string[] {
  if ("notMeasured" in row) return [row.name, "", "", "", "", `not measured: ${row.notMeasured}`];
  const { name, ours, unit, peer, target } = row;
  return [
    name,
    `${digits(ours)} ${unit}`,
    peer ? `${peer.name} ${digits(peer.value)}` : "",
    peer ? `${digits(ratioOf(row))}x` : "",
    target ? `${target.is} ${digits(target.limit)}${target.of === "ratio" ? "x" : ` ${unit}`}` : "",
    target ? (isMet(row, target) ? "met" : "MISSED") : "",
  ];
}

/** In Markdown, ready for the docs. */
export function tableOf(rows: Row[]): string {
  const lines = [["Measure", "Amberline", "Peer", "Ratio", "Target", "Result"], ...rows.map(cellsOf)];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return lines.map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`).join("\n");
}
