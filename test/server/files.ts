import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** All that a data folder holds, a character a byte. */
export function contentsOf(folder: string): string {
  return readdirSync(folder)
    .map((name) => readFileSync(join(folder, name), "latin1"))
    .join("");
}
