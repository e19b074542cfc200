import { copyFile, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import subsetFont from "subset-font";

const ASSETS = "public/assets";
const { resolve } = createRequire(import.meta.url);

/** The code points that the page's font keeps. A test checks them against every device's glyphs. */
const FONT_RANGES = [
  [0x20, 0x17f], // Latin
  [0x192, 0x192], // florin
  [0x2c6, 0x2dd], // accents that stand alone
  [0x391, 0x3c9], // Greek
  [0x2010, 0x20ac], // punctuation, superscripts, subscripts, currency
  [0x2122, 0x2126],
  [0x2190, 0x2195], // arrows
  [0x2200, 0x2265], // mathematics
  [0x2400, 0x2426], // control pictures
  [0x2500, 0x25ff], // lines, blocks and shapes
];

async function buildFont() {
  const codes = FONT_RANGES.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
  // WOFF both ways: WOFF2 would save 15 kB, and add more than a second to every build.
  const whole = await readFile(resolve("@fontsource/iosevka/files/iosevka-latin-400-normal.woff"));
  const options = { targetFormat: "woff", keepFeatures: ["NWID"], noHinting: true };
  await writeFile(`${ASSETS}/screen.woff`, await subsetFont(whole, String.fromCodePoint(...codes), options));
  await copyFile(resolve("@fontsource/iosevka/LICENSE"), `${ASSETS}/screen-font-licence.txt`);
}

/** Bundles src/client into public/assets. */
export async function buildPage() {
  await rm(ASSETS, { recursive: true, force: true });
  await build({
    entryPoints: ["terminal.ts", "wall.ts", "styles/terminal.css", "styles/wall.css", "icon.svg"].map(
      (file) => `src/client/${file}`,
    ),
    outdir: ASSETS,
    entryNames: "[name]",
    bundle: true,
    minify: true,
    format: "esm",
    target: ["chrome111", "firefox121", "safari16.4"],
    loader: { ".svg": "copy" },
    external: ["*.woff"],
  });
  await buildFont();
  // The server sends these to browsers that accept them.
  for (const file of (await readdir(ASSETS)).filter((name) => /\.(js|css)$/.test(name))) {
    await writeFile(`${ASSETS}/${file}.gz`, gzipSync(await readFile(`${ASSETS}/${file}`), { level: 9 }));
  }
}
