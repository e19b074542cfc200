// Runs a file of bench/workers in a process of its own, and calls its functions.
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { launch } from "./cleanup.js";
import { profilerFlags } from "./programs.js";

type Functions = Record<string, (...args: never[]) => unknown>;
type Request = { id: number; name: string; args: never[] };
type Answer = { id: number; result?: unknown; error?: string };

export interface Worker<F extends Functions> {
  pid: number;
  call<Name extends keyof F>(name: Name, ...args: Parameters<F[Name]>): Promise<Awaited<ReturnType<F[Name]>>>;
}

export function startWorker<F extends Functions>(name: string, profile?: string): Worker<F> {
  const file = fileURLToPath(new URL(`../workers/${name}.ts`, import.meta.url));
  const args = [...profilerFlags(profile), "--import", import.meta.resolve("tsx"), file];
  const child = launch(process.execPath, args, { stdio: ["ignore", "inherit", "inherit", "ipc"] });
  const waiting = new Map<number, (answer: Answer) => void>();
  let calls = 0;
  child.on("message", (answer: Answer) => waiting.get(answer.id)?.(answer));
  child.on("exit", (code) => waiting.forEach((settle, id) => settle({ id, error: `exited with ${code}` })));

  return {
    pid: Number(child.pid),
    call: (functionName, ...args) =>
      new Promise((resolve, reject) => {
        const id = calls++;
        waiting.set(id, ({ result, error }) => {
          waiting.delete(id);
          if (error) reject(new Error(`${name}: ${error}`));
          else resolve(result as never);
        });
        child.send({ id, name: functionName, args }, (error) => error && reject(error));
      }),
  };
}

/** The worker's side. */
export function serve(functions: Functions): void {
  process.on("disconnect", () => process.exit());
  process.on("message", async ({ id, name, args }: Request) => {
    try {
      process.send?.({ id, result: await functions[name](...args) });
    } catch (error) {
      process.send?.({ id, error: inspect(error, { depth: 0 }) });
    }
  });
}
