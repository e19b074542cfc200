// Makes docs/screenshot.png: the built server, a scripted host on an MT 70, and the Chromium on PATH.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findProgram } from "../test/helpers/programs.js";

const OUTPUT = "docs/screenshot.png";

const at = (row: number, col: number): string => `\x1b=${String.fromCharCode(0x20 + row, 0x20 + col)}`;
const graphics = (text: string): string => `\x1b$${text}\x1b%`;
const dim = (text: string): string => `\x1b)${text}\x1b(`;
const reverse = (text: string): string => `\x1bG4${text}\x1bG0`;

function box(top: number, left: number, height: number, width: number, title: string): string {
  const [line, side] = ["J".repeat(width - 2), graphics("I")];
  const sides = Array.from({ length: height - 2 }, (_, n) => top + 1 + n).map(
    (row) => at(row, left) + side + at(row, left + width - 1) + side,
  );
  const edges = at(top, left) + graphics(`A${line}B`) + at(top + height - 1, left) + graphics(`@${line}C`);
  return `${edges}${sides.join("")}${at(top, left + 2)} ${title} `;
}

const FILES = Object.entries({ "WSOVLY1.OVR": 34, "TURBO.COM": 30, "MBASIC.COM": 24, "WS.COM": 16, "PIP.COM": 8 });
const OPENING = [
  "\x1a",
  reverse(" DISK CATALOGUE".padEnd(64) + "Drive A  User 0 "),
  box(2, 0, 9, 80, "Largest files"),
  ...FILES.map(
    ([name, size], n) =>
      `${at(4 + n, 3)}${name}${at(4 + n, 17)}${(n % 2 ? dim : String)(graphics("i".repeat(size * 1.5)))} ${size}k`,
  ),
  at(12, 0),
  "A>DIR\r\n",
  "A: WS       COM : WSMSGS   OVR : WSOVLY1  OVR : MBASIC   COM\r\n",
  "A: TURBO    COM : PIP      COM : STAT     COM : ED       COM\r\n",
  "A: ASM      COM : DDT      COM : SUBMIT   COM : LETTER   TXT\r\n",
  "A>STAT\r\nA: R/W, Space: 74k\r\n",
].join("");
/** Sent while the line monitor is open. */
const CLOSING = `${at(23, 0)}${reverse(" F1 ")}${dim(" Help")}${at(19, 0)}A>`;

const folder = await mkdtemp(join(tmpdir(), "amberline-screenshot-"));
const listener = createServer().listen(0, "127.0.0.1");
await once(listener, "listening");
const called = once(listener, "connection");
const link = { protocol: "raw", connect: `127.0.0.1:${(listener.address() as AddressInfo).port}` };
const config = join(folder, "config.yaml");
await writeFile(config, JSON.stringify({ sessions: [{ id: "md", title: "Micro Decision", device: "mt70", link }] }));

const token = randomBytes(24).toString("hex");
const flags = ["--port", "0", "--data", folder, "--config", config];
const env = { ...process.env, AMBERLINE_TOKEN: token };
const browser = await chromium.launch({ executablePath: findProgram("chromium") });
const server = spawn(process.execPath, ["dist/cli/main.js", "serve", ...flags], { env });
try {
  let printed = "";
  for await (const text of server.stdout.iterator({ destroyOnReturn: false })) {
    if ((printed += text).includes(token)) break;
  }
  const root = /(http\S+)#token=/.exec(printed)?.[1];
  if (!root) throw new Error("the server did not start; run `npm run build` first");
  const [host] = await called;
  host.on("error", () => {}).write(OPENING);

  const page = await browser.newPage({
    viewport: { width: 1440, height: 940 },
    reducedMotion: "reduce",
  });
  await page.goto(`${root}s/md#token=${token}`);
  for (const name of ["Keys", "Monitor"]) await page.getByRole("button", { name, exact: true }).click();
  await page.keyboard.press("F1");
  await once(host, "data");
  host.write(CLOSING);
  await page.locator(".traffic").getByText("A>").waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: OUTPUT });
  console.log(`Wrote ${OUTPUT}`);
} finally {
  await browser.close();
  if (server.kill()) await once(server, "exit");
  listener.close();
  await rm(folder, { recursive: true, force: true });
}
