// What another process uses, with all its threads, as the kernel tells it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { now } from "./timing.js";

export const HAS_PROC = existsSync("/proc/self/stat");
/** USER_HZ is 100 wherever Node runs on Linux. */
const TICK_MS = 10;

export function cpuMs(pid: number): number {
  const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
  const [user, system] = stat.slice(stat.lastIndexOf(")")).split(" ").slice(12, 14);
  return (Number(user) + Number(system)) * TICK_MS;
}

export function residentKib(pid: number): number {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]);
}

export const descriptors = (pid: number): number => readdirSync(`/proc/${pid}/fd`).length;

/** Starts a meter, which reads the percentage of one core that has been used since. */
export function cpuMeter(pid: number): () => number {
  const [startCpu, start] = [cpuMs(pid), now()];
  return () => (100 * (cpuMs(pid) - startCpu)) / (now() - start);
}
