import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { isGraphic } from "../../src/client/screen/graphics.js";
import { devices } from "../../src/devices/registry.js";
import { clickButton, lacksBrowser, linkIsUp, screenLines, screenShows } from "../helpers/browser.js";
import { TOKEN } from "../helpers/server.js";
import { useDesk } from "./desk.js";

const { openPage, sitDown } = useDesk();

const withoutGlow = (page: Page) => page.addInitScript(`localStorage.amberline = '{ "glow": false }'`);

/** Where the text of a row ends, in cells. */
function widthInCells(page: Page, row: number, cols: number) {
  return page.evaluate(
    ([row, cols]) => {
      const text = document.createRange();
      text.selectNodeContents(document.querySelectorAll(".row")[row]);
      const screen = document.querySelector(".screen")!.getBoundingClientRect();
      return ((text.getBoundingClientRect().right - screen.left) / screen.width) * cols;
    },
    [row, cols],
  );
}

/** How many colours there are in the middle of the screen. */
async function coloursOnScreen(page: Page) {
  const { x, y, width, height } = (await page.locator(".screen").boundingBox())!;
  const png = await page.screenshot({ clip: { x: x + 20, y: y + 30, width: width - 40, height: height - 70 } });
  return page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
    canvas.drawImage(image, 0, 0);
    return new Set(new Uint32Array(canvas.getImageData(0, 0, image.width, image.height).data.buffer)).size;
  }, Array.from(png));
}

describe.skipIf(lacksBrowser())("the screen", () => {
  it("has a glyph of its own, one cell wide, for all that any device can show", async () => {
    const { page } = await sitDown();
    const codes = new Set(devices.flatMap(({ glyphs }) => Object.values(glyphs).flatMap((set) => [...set])));
    const characters = [...codes].filter((code) => code && !isGraphic(code)).map((code) => String.fromCodePoint(code));
    const misfits = await page.evaluate(async (characters) => {
      await document.fonts.load("1em Screen");
      const place = document.querySelector(".raster")!.appendChild(document.createElement("div"));
      place.id = "glyphs";
      const widthOf = (text: string) => {
        const span = place.appendChild(document.createElement("span"));
        span.textContent = text;
        return span.getBoundingClientRect().width;
      };
      return characters.filter((character) => Math.abs(widthOf(character) - widthOf("0")) > 0.05);
    }, characters);
    expect(misfits).toEqual([]);

    const tools = await page.context().newCDPSession(page);
    const { root } = await tools.send("DOM.getDocument");
    await tools.send("CSS.enable");
    const { nodeIds } = await tools.send("DOM.querySelectorAll", { nodeId: root.nodeId, selector: "#glyphs span" });
    const used = await Promise.all(nodeIds.map((nodeId) => tools.send("CSS.getPlatformFontsForNode", { nodeId })));
    const isOurs = (at: number) => used[at * 2].fonts.map((font) => font.isCustomFont).join() === "true";
    expect(characters.filter((_, at) => !isOurs(at))).toEqual([]);
  });

  it("joins blocks and reverse video without a seam, at any size", async () => {
    const { server, host } = await sitDown();
    const blocks = `\x1b$${"i".repeat(39)}\x1b%`;
    host.send(`${blocks}\x1bG4${" ".repeat(40)}\x1bG0\r\n`.repeat(23) + "end");
    for (const [width, height, deviceScaleFactor] of [
      [1001, 703, 1],
      [777, 901, 2],
      [411, 731, 3],
    ]) {
      const options = { viewport: { width, height }, deviceScaleFactor, prepare: withoutGlow };
      const page = await openPage(`${server.url}/s/test#token=${TOKEN}`, options);
      await screenShows(page, "end");
      expect(await coloursOnScreen(page), `at ${width} by ${height}`).toBe(1);
    }
  });

  it("shows the cursor on an inverse screen", async () => {
    const { page, host } = await sitDown({ device: "vt100" }, { reducedMotion: "reduce", prepare: withoutGlow });
    host.send("\x1b[?5h");
    await page.locator(".screen.inverse").waitFor();
    expect(await coloursOnScreen(page)).toBe(1);
    host.send("\x1b[12;40H");
    await expect.poll(() => coloursOnScreen(page)).toBe(2);
  });

  it("draws attributes, large rows and 132 columns, and keeps the host's text as text", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    const { page, host } = await sitDown({ device: "vt100", title: markup });
    host.send(`${markup}\r\n\x1b#6wide\r\n\x1b#3tall\r\n\x1b#4tall\r\n\x1b[1;4mstrong\x1b[m \x1b(0\`q\x1b(B.`);
    await screenShows(page, `${markup}\nwide\ntall\ntall\nstrong ◆─.`);
    expect(await page.getByRole("heading", { level: 1 }).textContent()).toBe(markup);
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.locator(".row .bold.underline").textContent()).toBe("strong");
    await page.evaluate(() => document.fonts.ready);
    for (const [row, cells] of [markup.length, 8, 8, 8, 10].entries()) {
      expect(await widthInCells(page, row, 80)).toBeCloseTo(cells, 1);
    }

    host.send(`\x1b[?3h${"w".repeat(132)}`);
    await screenShows(page, "w".repeat(132));
    expect(await widthInCells(page, 0, 132)).toBeCloseTo(132, 1);
    expect((await page.locator(".screen").boundingBox())!.width).toBeLessThan(page.viewportSize()!.width);
  });

  it("redraws only the rows that changed, also through a scroll", async () => {
    const { page, host } = await sitDown();
    host.send(Array.from({ length: 24 }, (_, row) => `line ${row}`).join("\r\n"));
    await screenShows(page, "line 23");
    const before = await page.evaluateHandle(() =>
      [...document.querySelectorAll(".row")].map((row) => row.firstChild!),
    );
    host.send("\r\nline 24");
    await screenShows(page, "line 24");
    const replaced = await before.evaluate((texts) => texts.filter((t) => !t.isConnected).map((t) => t.textContent));
    expect(replaced).toEqual(["line 0"]);
    expect((await screenLines(page)).slice(0, 2)).toEqual(["line 1", "line 2"]);
  });

  it("darkens after 15 idle minutes, and sends the key that wakes it", async () => {
    const { page, host } = await sitDown({}, { prepare: (page) => page.clock.install() });
    const opacity = () => page.locator(".screen").evaluate((screen) => getComputedStyle(screen).opacity);
    await page.clock.fastForward("13:00");
    expect(await opacity()).toBe("1");
    await page.clock.fastForward("02:01");
    expect(await opacity()).toBe("0");
    await page.keyboard.press("k");
    await host.hears("k");
    expect(await opacity()).toBe("1");
  });

  it("rings and clicks until it is muted, announces output, and remembers its phosphor", async () => {
    const countTones = `window.tones = []; OscillatorNode.prototype.start = function () { tones.push(this.frequency.value) };
      OscillatorNode.prototype.stop = () => {}`;
    const prepare = (page: Page) => page.addInitScript(countTones);
    const { page, host } = await sitDown({ settings: { keyClick: true } }, { prepare });
    await page.keyboard.press("a");
    host.send("old\x07");
    await expect.poll(() => page.evaluate("new Set(tones).size")).toBe(2);

    await clickButton(page, "Display");
    await page.getByLabel("Bell and key click").uncheck();
    await page.getByLabel("Announce new output").check();
    await page.getByLabel("Phosphor").selectOption("green");
    await page.keyboard.press("Escape");
    await page.keyboard.press("b");
    await host.hears("ab");
    host.send("\x07 news");
    await expect.poll(() => page.getByRole("log").textContent()).toBe(" news");
    expect(await page.evaluate("tones.length")).toBe(2);

    page.on("dialog", (dialog) => void dialog.accept());
    await page.reload();
    await linkIsUp(page);
    expect(await page.locator(".stage").getAttribute("data-phosphor")).toBe("green");
  });
});
