import { describe, expect, it } from "vitest";
import * as browser from "../helpers/browser.js";
import { clickButton, screenLines, screenShows } from "../helpers/browser.js";
import { TOKEN } from "../helpers/server.js";
import { useDesk } from "./desk.js";

const { sitDown } = useDesk();

describe.skipIf(browser.lacksBrowser())("typing in the page", () => {
  it("sends characters, named keys, control codes and stand-ins, and has a way out", async () => {
    const { page, host } = await sitDown();
    expect(page.url()).not.toContain("token");
    await page.keyboard.type("Dir *\n");
    const keys = ["Tab", "Escape", "Backspace", "Control+c", "Control+v", "Alt+w", "F5", "Shift+F1", "Alt+1"];
    for (const key of [...keys, "Alt+Enter", "NumpadAdd", "ArrowUp"]) await page.keyboard.press(key);
    const sent = "Dir *\r\t\x1b\b\x03\x16\x17\x1cD\x1c`\x1c\x1c\n,\x1cJ";
    await host.hears(sent);

    await page.keyboard.press("Shift+Escape");
    expect(await page.locator(":focus").getAttribute("aria-label")).toBe("Keys");
    await page.keyboard.press("x");
    await page.locator(".glass").click();
    await page.keyboard.press("y");
    await page.locator(".chin").click();
    await page.keyboard.press("z");
    await host.hears(`${sent}yz`);

    const question = page.waitForEvent("dialog");
    await page.close({ runBeforeUnload: true });
    expect((await question).type()).toBe("beforeunload");
    await (await question).dismiss();
    await page.keyboard.press("!");
    await host.hears(`${sent}yz!`);
  });

  it("sends what a dead key composes, and not the accent alone", async () => {
    const { page, host } = await sitDown({ settings: { characterSet: "french" } });
    const input = await page.context().newCDPSession(page);
    await input.send("Input.imeSetComposition", { text: "`", selectionStart: 1, selectionEnd: 1 });
    await input.send("Input.insertText", { text: "è" });
    await page.keyboard.press("!");
    await host.hears("}!");
  });

  it("copies a selection with Ctrl-C, and pastes with Ctrl-Shift-V", async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const { page, host } = await sitDown({ paste: { pacing: "off" } }, { permissions });
    host.send("10 PRINT  X\r\n\r\n20 END");
    await screenShows(page, "20 END");
    const [first, last] = await Promise.all([0, 2].map((row) => page.locator(".row").nth(row).boundingBox()));
    await page.mouse.move(first!.x + 1, first!.y + 5);
    await page.mouse.down();
    await page.mouse.move(last!.x + last!.width / 2, last!.y + 5);
    await page.mouse.up();
    await page.keyboard.press("Control+c");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("10 PRINT  X\n\n20 END");
    await page.keyboard.press("Control+c");
    await host.hears("\x03");
    await page.keyboard.press("Control+Shift+V");
    await host.hears("\x0310 PRINT  X\r\r20 END");
  });

  it("fills in an EXORterm's protected form, and sends its fields", async () => {
    const { page, host } = await sitDown({ device: "exorterm150" });
    const field = (label: string) => `\x1bj\x1bD${label}\x1bk\x1bD    `;
    host.send(`\x1bG\x1bJ \x1bX${field("Name:")}${field("Town:")}\x1bj\x1bM`);
    await screenShows(page, "Town:");
    await page.keyboard.type("Al\tAyr");
    await screenShows(page, "Name: Al   Town: Ayr");
    await clickButton(page, "Keys");
    await page.getByRole("button", { name: /^SEND/ }).click();
    await host.hears("\xddAl  \xf9Ayr \xf9\xde");
  });

  it("connects again after a restart, and keeps or owns up to the keys typed meanwhile", async () => {
    const options = { allowedErrors: browser.NETWORK_ERRORS, prepare: (page) => page.clock.install() };
    const { page, host, server, session } = await sitDown({}, options);
    host.send("before");
    await screenShows(page, "before");
    await server.stop();
    await page.getByText("reconnecting to the server").waitFor();
    await page.keyboard.type("ab");
    await page.clock.fastForward(5000);
    await page.getByText("2 keys could not be sent").waitFor();

    await server.restart();
    const again = await session.listener.caller(1);
    again.send(" and after");
    await page.clock.fastForward(5000);
    await screenShows(page, "before and after");
    await page.keyboard.press("c");
    await again.hears("c");
  });

  it("sends the keys typed before its socket opened", async () => {
    const { page, host } = await sitDown();
    const login = page.waitForRequest("**/api/login");
    let letIn = () => {};
    await page.route("**/api/login", (route) => (letIn = () => void route.continue()));
    const link = `${page.url()}#token=${TOKEN}`;
    await page.goto("about:blank");
    await page.goto(link);
    await login;
    await page.clock.install();
    await page.keyboard.type("early");
    letIn();
    await host.hears("early");
  });

  it("fits a phone, and types from its soft keyboard and the strip", async () => {
    const { page, host } = await sitDown({ device: "vt100" }, browser.PHONE);
    host.send("x".repeat(80));
    await screenShows(page, "x".repeat(80));
    const screen = (await page.locator(".screen").boundingBox())!;
    expect(screen.x).toBeGreaterThanOrEqual(0);
    expect(screen.x + screen.width).toBeLessThanOrEqual(browser.PHONE.viewport.width);
    expect(screen.width).toBeGreaterThan(browser.PHONE.viewport.width * 0.9);

    await page.locator(".glass").tap();
    // As Android does it: each key is unidentified, and revises a word that is still being composed.
    const input = await page.context().newCDPSession(page);
    for (const text of ["l", "lx", "l", "ls"]) {
      await input.send("Input.dispatchKeyEvent", {
        type: "rawKeyDown",
        key: "Unidentified",
        windowsVirtualKeyCode: 229,
      });
      await input.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    }
    await host.hears("lx\x7fs");
    await page.keyboard.insertText("ls ");
    for (const name of ["ESC", "TAB", "Arrow Up", "CTRL"]) await page.getByRole("button", { name }).tap();
    await page.keyboard.insertText("cc");
    await host.hears("lx\x7fs \x1b\t\x1b[A\x03c");
    await browser.expectAccessible(page);
  });

  it("says so when a key finds no host", async () => {
    const { page, session } = await sitDown();
    await session.listener.close();
    await page.getByText(`waiting for ${session.listener.address}`).waitFor();
    await page.keyboard.press("a");
    await page.locator(".notice", { hasText: "host" }).waitFor();
    await clickButton(page, "How to connect");
    await page.getByText(`attach sio ${session.listener.port};notelnet`).waitFor();
    expect((await screenLines(page)).join("")).toBe("");
  });
});
