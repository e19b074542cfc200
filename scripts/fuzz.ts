// npm run fuzz [SECONDS]: reruns each seeded test file with fresh seeds and more cases, until one fails or time is up.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DEFAULT_SECONDS = 300;
const FOLDERS = ["devices", "protocol", "links", "server"];
const SCALE = process.env.FUZZ_SCALE ?? "10";
/** A test that takes longer than this has hung. It is also the most that a run can overstay. */
const TEST_TIMEOUT_MS = 10 * 60 * 1000;

function seededFiles(): string[] {
  return FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, "test", folder), { recursive: true, encoding: "utf8" }).map((name) =>
      join("test", folder, name),
    ),
  ).filter((file) => file.endsWith(".test.ts") && readFileSync(join(ROOT, file), "utf8").includes("seeded("));
}

function node(args: string[], env: Record<string, string> = {}): boolean {
  const run = spawnSync(process.execPath, args, {
    cwd: ROOT,
    encoding: "utf8",
    env: { ...process.env, ...env },
    maxBuffer: Infinity,
  });
  if (run.status !== 0) console.error(run.stdout, run.stderr);
  return run.status === 0;
}

function fuzz(seconds: number): boolean {
  const files = seededFiles();
  const deadline = Date.now() + seconds * 1000;
  // Short runs should not all try the same few files.
  const first = randomInt(files.length);
  let runs = 0;
  do {
    const [file, seed] = [files[(first + runs++) % files.length], String(randomInt(2 ** 31))];
    console.log(`${file}, seed ${seed}`);
    const args = ["node_modules/vitest/vitest.mjs", "run", file, `--testTimeout=${TEST_TIMEOUT_MS}`];
    if (!node(args, { FUZZ_SEED: seed, FUZZ_SCALE: SCALE })) {
      console.error(
        `Seed ${seed} fails. To repeat it: FUZZ_SEED=${seed} FUZZ_SCALE=${SCALE} npx vitest ${args.slice(1).join(" ")}`,
      );
      return false;
    }
  } while (Date.now() < deadline);
  console.log(`No failure in ${runs} runs, over ${Math.min(runs, files.length)} of ${files.length} files.`);
  return true;
}

const seconds = Number(process.argv[2] ?? DEFAULT_SECONDS);
if (seconds > 0 && seconds < Infinity) {
  process.exitCode = node(["scripts/build.js"]) && fuzz(seconds) ? 0 : 1;
} else {
  console.error("usage: npm run fuzz [SECONDS]");
  process.exitCode = 2;
}
