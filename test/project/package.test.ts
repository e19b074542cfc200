import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, run, scratchCheckout } from "../helpers/checkout.js";
import { examples } from "../helpers/docs.js";
import { listeningHost } from "../helpers/network.js";
import { scratchFolder } from "../helpers/programs.js";
import { startServer } from "../helpers/server.js";

const SQLITE = "node_modules/better-sqlite3";
const SQLITE_BINARY = `${SQLITE}/build/Release/better_sqlite3.node`;

const LIST_LOADED = `
  await import("amberline");
  const { createRequire } = await import("node:module");
  console.log(Object.keys(createRequire(import.meta.url).cache).join("\\n"));`;

test("the packed file installs in an empty folder and runs a session", { timeout: 300_000 }, async () => {
  const checkout = scratchCheckout();
  run(checkout, "npm", "pack");
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

  // SQLite takes minutes to compile, so the same version's binary is copied from here.
  const folder = scratchFolder();
  const sqlite = JSON.parse(readFileSync(join(ROOT, SQLITE, "package.json"), "utf8"));
  const packages = [join(checkout, `amberline-${version}.tgz`), `better-sqlite3@${sqlite.version}`];
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--ignore-scripts", "--prefer-offline", "--no-audit", ...packages);
  cpSync(join(ROOT, SQLITE_BINARY), join(folder, SQLITE_BINARY));

  const has = (path: string) => existsSync(join(folder, "node_modules/amberline", path));
  expect(["dist/index.d.ts", "config/default.yaml", "public/assets/screen.woff"].filter((path) => !has(path))).toEqual(
    [],
  );
  expect(["test", "src", "scripts"].filter(has)).toEqual([]);

  const node = (script: string) => run(folder, process.execPath, "--input-type=module", "-e", script);
  expect(node(LIST_LOADED)).not.toMatch(/fastify|sqlite|redis/);
  expect(node(examples("docs/library.md", "js")[0])).toBe(examples("docs/library.md", "text")[0]);

  const host = await listeningHost({ echo: true });
  const command = join(folder, "node_modules/.bin/amberline");
  const server = await startServer({
    command,
    args: ["connect", host.address, "--raw"],
    config: null,
    cwd: scratchFolder(),
  });
  const id = new URL(server.link).pathname.replace("/s/", "");
  await server.at(id).isLinked();
  const viewer = await server.watch(id);
  viewer.type("installed");
  await viewer.sees("installed");
  for (const path of [`/s/${id}`, "/assets/terminal.js"]) expect((await server.request("GET", path)).status).toBe(200);
});
