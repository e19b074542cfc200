// Processes, folders and sockets last as long as the scope that made them, and never outlive this process.
import { type ChildProcess, spawn, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";

const STOP_GRACE_MS = 30_000;

interface Cleanup {
  inOrder(): unknown;
  /** There is no waiting once the process is exiting. */
  atExit?(): void;
}

const pending = new Set<Cleanup>();

process.on("exit", () => [...pending].reverse().forEach((cleanup) => cleanup.atExit?.()));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

/** Returns a way to call it off. */
export function defer(inOrder: () => unknown, atExit?: () => void): () => void {
  const cleanup = { inOrder, atExit };
  pending.add(cleanup);
  return () => void pending.delete(cleanup);
}

/** Scopes nest, but do not run side by side. */
export async function scoped<T>(work: () => Promise<T>): Promise<T> {
  const outer = new Set(pending);
  try {
    return await work();
  } finally {
    for (const cleanup of [...pending].filter((each) => !outer.has(each)).reverse()) {
      await cleanup.inOrder();
      pending.delete(cleanup);
    }
  }
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "amberline-bench-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  defer(remove, remove);
  return folder;
}

export async function stop(child: ChildProcess, signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null || !child.kill(signal)) return;
  const timer = setTimeout(() => child.kill("SIGKILL"), STOP_GRACE_MS);
  await once(child, "exit");
  clearTimeout(timer);
}

export function launch(program: string, args: string[], options: SpawnOptions): ChildProcess {
  const child = spawn(program, args, options);
  defer(
    () => stop(child),
    () => child.kill("SIGKILL"),
  );
  return child;
}
