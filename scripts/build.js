// Compiles the server into dist and the page into public/assets. Type declarations are tsc's job.
import { chmod, readdir, rm, writeFile } from "node:fs/promises";
import { join, sep } from "node:path";
import { build } from "esbuild";
import { buildPage } from "./build-page.js";

const sources = (await readdir("src", { recursive: true }))
  .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts") && !file.startsWith(`client${sep}`))
  .map((file) => join("src", file));

await rm("dist", { recursive: true, force: true });
await build({ entryPoints: sources, outbase: "src", outdir: "dist", format: "esm", target: "node20" });
await chmod("dist/cli/main.js", 0o755);
await buildPage();
await writeFile("dist/.built", "");
