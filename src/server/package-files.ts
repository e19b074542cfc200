import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A file or folder that is installed with us, wherever we are run from. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export const VERSION = (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
