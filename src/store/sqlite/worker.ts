// The worker thread's entry: answers each request, in order. The first answer tells whether the store opened.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { type JournalLimits, StoreError } from "../store.js";
import { Engine, type Operations } from "./engine.js";

export interface WorkerOptions {
  folder: string;
  limits: JournalLimits;
}
export type Request = [operation: keyof Operations, ...values: unknown[]];
export type Answer = { result: unknown } | { failure: string };

const port = parentPort as MessagePort;
const { folder, limits } = workerData as WorkerOptions;

function explain(error: Error & { code?: string }): string {
  if (error instanceof StoreError) return error.message;
  const code = error.code?.startsWith("SQLITE_") ? ` (${error.code})` : "";
  return `The store in ${folder} failed: ${error.message}${code}.`;
}

function answer(work: () => unknown): void {
  try {
    port.postMessage({ result: work() } satisfies Answer);
  } catch (error) {
    port.postMessage({ failure: explain(error as Error) } satisfies Answer);
  }
}

answer(() => {
  const { operations } = new Engine(folder, limits);
  port.on("message", ([operation, ...values]: Request) => {
    answer(() => Reflect.apply(operations[operation], undefined, values));
  });
});
