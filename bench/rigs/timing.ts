import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 60_000;
const POLL_MS = 10;
const AT_ONCE = 16;

/** Milliseconds, on a clock that all processes share. */
export const now = (): number => Number(process.hrtime.bigint()) / 1e6;

export function percentile(values: number[], rank: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1];
}

export const median = (values: number[]): number => percentile(values, 50);

export async function within<T>(what: string, promise: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`waited ${PATIENCE_MS / 1000} s for ${what}`)), PATIENCE_MS);
  });
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

export async function until(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
  const deadline = now() + PATIENCE_MS;
  while (!(await holds())) {
    if (now() > deadline) throw new Error(`waited ${PATIENCE_MS / 1000} s for ${what}`);
    await sleep(POLL_MS);
  }
}

/** Gives each contestant a turn in each round, with a different one going first. Returns each one's results. */
export async function inTurns<T>(rounds: number, contestants: (() => Promise<T>)[]): Promise<T[][]> {
  const results = contestants.map((): T[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < contestants.length; turn++) {
      const index = (round + turn) % contestants.length;
      results[index].push(await contestants[index]());
    }
  }
  return results;
}

/** Each contestant's median, after a round of warming up. */
export async function race(rounds: number, contestants: (() => Promise<number>)[]): Promise<number[]> {
  await inTurns(1, contestants);
  return (await inTurns(rounds, contestants)).map(median);
}

/** Maps over many things, a few at a time. */
export async function mapFew<T, R>(items: T[], work: (item: T, index: number) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  async function lane(): Promise<void> {
    for (const [index, item] of queue) results[index] = await work(item, index);
  }
  await Promise.all(range(AT_ONCE).map(lane));
  return results;
}

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
