import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { getSystemErrorMap } from "node:util";
import { Failure } from "./failure.js";

/** "no such file or directory", where the error's own message would repeat the call and the path. */
export function reasonOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export function readUserFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Failure(`cannot read ${path}: ${reasonOf(error)}`);
  }
}

/** `-` is the standard input. */
export async function readInput(path: string): Promise<Buffer> {
  return path === "-" ? buffer(process.stdin) : readUserFile(path);
}
