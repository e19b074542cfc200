// System programs and scratch folders that last as long as the test that asked for them.
import { type ChildProcess, spawn, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { onTestFinished } from "vitest";

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/** For `describe.skipIf`. Takes programs with their Debian packages. Under CI, a missing one is a failure. */
export function lacks(programs: Record<string, string>): boolean {
  const missing = Object.keys(programs).filter((name) => !findProgram(name));
  if (missing.length === 0) return false;
  const advice = `These tests need ${missing.join(", ")}: apt-get install ${missing.map((name) => programs[name]).join(" ")}`;
  if (process.env.CI === "true") throw new Error(advice);
  console.warn(`${advice}. Skipping them.`);
  return true;
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "amberline-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export async function stop(child: ChildProcess, signal: NodeJS.Signals = "SIGKILL") {
  if (child.exitCode === null && child.signalCode === null && child.kill(signal)) await once(child, "exit");
}

export function launch(program: string, args: string[], options: SpawnOptions = {}): ChildProcess {
  const child = spawn(findProgram(program) ?? program, args, { stdio: "ignore", ...options });
  onTestFinished(() => stop(child));
  return child;
}
