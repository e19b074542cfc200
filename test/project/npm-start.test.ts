import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../helpers/checkout.js";
import { freePort } from "../helpers/network.js";
import { launch, scratchFolder } from "../helpers/programs.js";

test("ending `npm start` ends the server, cleanly", async () => {
  const config = join(scratchFolder(), "empty.yaml");
  writeFileSync(config, "sessions: []");
  const flags = ["--port", `${await freePort()}`, "--data", scratchFolder(), "--config", config];
  const npm = launch("npm", ["start", "--ignore-scripts", "--", ...flags], {
    cwd: ROOT,
    stdio: ["ignore", "ignore", "pipe"],
  });
  let log = "";
  npm.stderr!.on("data", (text) => (log += text));
  await expect.poll(() => log).toContain('"ready"');
  let ended = false;
  onTestFinished(() => void (ended || process.kill(Number(/"pid":(\d+)/.exec(log)![1]), "SIGKILL")));

  npm.kill("SIGTERM");
  await once(npm.stderr!, "close");
  ended = true;
  expect(log).toContain('"stopping"');
});
