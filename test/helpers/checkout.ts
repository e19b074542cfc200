import { execFileSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "./programs.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A copy of the project that a test may change and build, sharing our installed packages. */
export function scratchCheckout() {
  const folder = scratchFolder();
  const parts = ["package.json", "tsconfig.json", "README.md", "src", "scripts", "public", "config", "docs", "test"];
  for (const part of parts) cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

export function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
}
