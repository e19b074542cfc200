import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { pagePath, withReference } from "../../scripts/device-pages.js";
import { loadConfig } from "../../src/cli/config/load.js";
import { devices } from "../../src/index.js";
import { ROOT } from "../helpers/checkout.js";
import { examples, readPage } from "../helpers/docs.js";
import { scratchFolder } from "../helpers/programs.js";

const docs = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" }).filter((file) =>
  file.endsWith(".md"),
);
const pages = ["README.md", "CONTRIBUTING.md", ...docs.map((file) => `docs/${file.replaceAll("\\", "/")}`)];

const anchorsOf = (page: string) =>
  [...readPage(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(devices.map((device) => [device.id, device] as const))(
  "%s's tables are current (npm run docs)",
  (_, device) => {
    const page = readPage(pagePath(device));
    expect(page).toBe(withReference(page, device));
  },
);

test.each(pages)("the links of %s lead somewhere", (page) => {
  const links = [
    ...readPage(page)
      .replace(/```.*?```|`[^`\n]*`/gs, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
  ];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README leads to every page", () => {
  expect(pages.slice(1).filter((page) => !readPage("README.md").includes(`(${page})`))).toEqual([]);
});

test("the example configurations are good", () => {
  const files = ["config/default.yaml", "docker/amberline.yaml"].map(readPage);
  const shown = ["README.md", "docs/configuration.md", "docs/cluster.md", "docs/deployment.md"].flatMap((page) =>
    examples(page, "yaml"),
  );
  const config = join(scratchFolder(), "example.yaml");
  for (const text of [...files, ...shown]) {
    writeFileSync(config, text);
    expect(() => loadConfig({ config }, {}), text).not.toThrow();
  }
});
