import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, scratchCheckout } from "../helpers/checkout.js";
import { examples } from "../helpers/docs.js";
import { startServer } from "../helpers/server.js";

test("a terminal that is added as CONTRIBUTING.md says works everywhere", { timeout: 180_000 }, async () => {
  const checkout = scratchCheckout();
  mkdirSync(join(checkout, "src/devices/toy"));
  writeFileSync(join(checkout, "src/devices/toy/index.ts"), examples("CONTRIBUTING.md", "ts")[0]);
  const registry = join(checkout, "src/devices/registry.ts");
  const listed = readFileSync(registry, "utf8").replace("\n];", "\n  toy,\n];");
  writeFileSync(registry, `import { toy } from "./toy/index.js";\n${listed}`);
  run(checkout, "npm", "run", "build");

  const command = join(checkout, "dist/cli/main.js");
  const server = await startServer({ command });
  const { host, watch } = await server.session({ device: "toy" });
  const viewer = await watch();
  const output = "\f\x1bg!#\x1brhello\x1bb\x1b?\x1bg%%again\x1bg&&and again";
  host.send(output);
  viewer.send({ type: "key", key: "Help" });

  await viewer.sees("\n   hello");
  await viewer.isTold("panel", { lamps: { busy: true } });
  await expect.poll(() => host.received.split("toy\r").join("")).toBe("\x1bh");
  expect(viewer.last("device").device.keyboard).toContainEqual(expect.objectContaining({ legend: "HELP", pc: "F1" }));
  writeFileSync(join(checkout, "capture"), output);
  expect(run(checkout, process.execPath, command, "detect", "capture")).toMatch(/^toy /);
  expect(run(checkout, process.execPath, command, "terminfo", "toy")).toMatch(/^toy\|/m);
});
