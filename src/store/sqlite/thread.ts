import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { StoreError } from "../store.js";
import type { Answer, Request, WorkerOptions } from "./worker.js";

/** The worker makes only short-lived garbage; left alone, V8 would let it take several times this. */
const YOUNG_HEAP_MIB = 4;

/** One worker thread, seen from the main one. It keeps the process alive only while it owes an answer. */
export class Thread {
  readonly opened: Promise<unknown>;
  /** Why the thread is of no more use. */
  failure: StoreError | undefined;
  private readonly worker: Worker;
  private readonly waiting: { resolve(result: unknown): void; reject(error: StoreError): void }[] = [];

  constructor(options: WorkerOptions) {
    this.worker = new Worker(createRequire(import.meta.url).resolve("#dist/store/sqlite/worker.js"), {
      workerData: options,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MIB },
    });
    this.worker.on("message", (answer: Answer) => this.receive(answer));
    this.worker.on("error", (error) => this.fail(error.message.split("\n")[0]));
    this.worker.on("exit", (code) => this.fail(`exit code ${code}`));
    this.opened = new Promise<void>((resolve, reject) => {
      const refuse = (error: StoreError): void => {
        reject(error);
        this.rejectAll(error);
      };
      this.waiting.push({ resolve, reject: refuse });
    });
  }

  ask(request: Request, transfer: ArrayBuffer[] = []): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.worker.postMessage(request, transfer);
      if (this.waiting.push({ resolve, reject }) === 1) this.worker.ref();
    });
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private receive(answer: Answer): void {
    const caller = this.waiting.shift();
    if (this.waiting.length === 0) this.worker.unref();
    if ("failure" in answer) caller?.reject(new StoreError(answer.failure));
    else caller?.resolve(answer.result);
  }

  private fail(cause: string): void {
    this.rejectAll(new StoreError(`The store's thread stopped: ${cause}`));
  }

  private rejectAll(error: StoreError): void {
    this.failure ??= error;
    for (const { reject } of this.waiting.splice(0)) reject(this.failure);
  }
}
