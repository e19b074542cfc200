// Rewrites the generated tables of the device pages: all of them, or those of the ids given.
import { readFileSync, writeFileSync } from "node:fs";
import { devices } from "../src/devices/registry.js";
import { pagePath, withReference } from "./device-pages.js";

const ids = process.argv.slice(2);
for (const device of devices.filter(({ id }) => ids.length === 0 || ids.includes(id))) {
  writeFileSync(pagePath(device), withReference(readFileSync(pagePath(device), "utf8"), device));
}
