import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";

const MAX_PAGE_BYTES = 50_000;

it("keeps a terminal's HTML, script and style within 50 kB gzipped", () => {
  const html = readFileSync("public/terminal.html", "utf8");
  const assets = html.match(/assets\/\S+\.(js|css)/g)!.map((path) => readFileSync(`public/${path}`));
  expect(assets).toHaveLength(2);
  expect([html, ...assets].reduce((bytes, file) => bytes + gzipSync(file).length, 0)).toBeLessThan(MAX_PAGE_BYTES);
});
