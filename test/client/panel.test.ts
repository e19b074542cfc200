import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import * as browser from "../helpers/browser.js";
import { clickButton, expectAccessible, screenLines, screenShows } from "../helpers/browser.js";
import { useDesk } from "./desk.js";

const { sitDown } = useDesk();

async function downloaded(page: Page, click: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return readFileSync(await download.path(), "latin1");
}

async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const carried = new DataTransfer();
      carried.items.add(new File([text], name));
      return carried;
    },
    [name, text],
  );
  await page.locator(".glass").dispatchEvent("drop", { dataTransfer });
}

describe.skipIf(browser.lacksBrowser())("the front panel", () => {
  it("has the device's keys, lamps and switches, and resets and redials", async () => {
    const { page, host, session } = await sitDown();
    await clickButton(page, "Keys");
    for (const name of ["FA Alt+1", "NO SCROLL ScrollLock", "SHIFT", "F1", "F1"]) await clickButton(page, name);
    await host.hears("\x1c\x1c\x13\x1c`\x1c@");

    await clickButton(page, "Switches");
    await page.getByLabel("Function key sequences").selectOption("televideo");
    await page.getByLabel("Line speed").selectOption("9600");
    const changed = { settings: { functionKeys: "televideo" }, link: { baud: 9600 } };
    await expect.poll(() => session.call("GET")).toMatchObject(changed);
    await session.call("PATCH", "", { settings: { upperCase: true } });
    await expect.poll(() => page.getByLabel("Upper case only").isChecked()).toBe(true);
    await expectAccessible(page);

    await page.getByLabel("Model").selectOption("vt100");
    await page.getByRole("button", { name: "PF1" }).waitFor();
    await page.getByRole("img", { name: "L2: off" }).waitFor();
    host.send("\x1b[2qlit");
    await page.getByRole("img", { name: "L2: on" }).waitFor();
    await clickButton(page, "Reset the terminal");
    await page.getByRole("img", { name: "L2: off" }).waitFor();

    await clickButton(page, "Drop and redial");
    await session.listener.caller(1);
    await page.getByLabel("Connect to the host").uncheck();
    await session.isLinked("off");
  });

  it("puts a switch back when the server refuses it", async () => {
    const { page } = await sitDown({}, { allowedErrors: browser.NETWORK_ERRORS });
    await clickButton(page, "Switches");
    const type = page.getByLabel("Terminal type for telnet");
    const before = await type.inputValue();
    await type.fill("naïve");
    await type.press("Enter");
    await page.locator(".notice", { hasText: "terminalType" }).waitFor();
    expect(await type.inputValue()).toBe(before);
  });

  it("goes full screen with the keyboard locked, and still types", async () => {
    const prepare = (page: Page) => page.addInitScript("navigator.keyboard.lock = async () => (window.locked = true)");
    const { page, host } = await sitDown({}, { prepare });
    await clickButton(page, "Full screen");
    await expect.poll(() => page.evaluate("window.locked && !!document.fullscreenElement")).toBe(true);
    await page.keyboard.press("Control+w");
    await host.hears("\x17");
  });

  it("tells the owner that the session is not being saved", async () => {
    const addStoreError = (text: string) => text.replace('"session":{', '"session":{"storeError":"the disk is full",');
    const prepare = (page: Page) =>
      page.routeWebSocket(/\/ws$/, (socket) => {
        socket
          .connectToServer()
          .onMessage((data) => socket.send(typeof data === "string" ? addStoreError(data) : data));
      });
    const { page } = await sitDown({}, { prepare });
    expect(await page.getByRole("alert").textContent()).toBe("This session is not being saved: the disk is full");
  });

  it("decodes the line both ways in the monitor", async () => {
    const { page, host } = await sitDown();
    await clickButton(page, "Monitor");
    await page.keyboard.press("F1");
    await page.locator(".traffic .terminal", { hasText: "1C" }).waitFor();
    host.send("\x1b=1/\x1b\x01");
    const command = page.locator(".traffic .host.command");
    expect(await command.textContent()).toMatch(/ESC = 1 \/ address cursor, row 17, column 15.*1B 3D 31 2F/);
    expect(await page.locator(".traffic .unknown").textContent()).toMatch(/unknown.*1B 01/);
    await expectAccessible(page);
  });

  it("offers the terminal that the output was meant for", async () => {
    const { page, host } = await sitDown();
    host.send(Array.from({ length: 20 }, (_, row) => `\x1b[${row + 1};5H\x1b[1mitem ${row}\x1b[0m\x1b[K`).join(""));
    await clickButton(page, "Switch to DEC VT100");
    await screenShows(page, "    item 0\n    item 1\n");
  });

  it("searches the scrollback, rewinds, plays, exports and clears the history", async () => {
    const { page, host, session } = await sitDown();
    host.send(`a needle (1)\r\n${"hay\r\n".repeat(40)}then`);
    await screenShows(page, "then");
    await page.keyboard.press("Shift+PageUp");
    await page.keyboard.type("NEEDLE (");
    await page.getByText("1 of 1").waitFor();
    expect(await page.locator("mark").textContent()).toBe("needle (");
    await expectAccessible(page);
    await page.keyboard.press("Escape");

    const between = Date.now();
    host.send("\x1anow");
    await screenShows(page, "now");
    await clickButton(page, "Rewind");
    const slider = page.getByRole("slider");
    await expect.poll(() => slider.isEnabled()).toBe(true);
    await slider.fill(String(between - Date.parse((await session.call("GET", "/history")).from) - 1));
    await screenShows(page, "then");
    host.send(" and on");
    await session.shows("now and on");
    expect(await screenLines(page)).toContain("then");
    await expectAccessible(page);
    await clickButton(page, "Play");
    await page.getByText("Now", { exact: true }).waitFor();
    await screenShows(page, "now and on");

    await clickButton(page, "Export…");
    expect(await downloaded(page, () => page.getByLabel("Download Raw bytes").click())).toContain("then\x1anow and on");
    await clickButton(page, "Clear history and scrollback");
    await clickButton(page, "Clear");
    await expect.poll(() => session.call("GET", "/scrollback")).toEqual({ lines: [] });
  });

  it("types a dropped or chosen file, shows progress, cancels, and names a bad character", async () => {
    const paste = { pacing: "fixed", lineDelayMs: 10_000 };
    const { page, host, session } = await sitDown({ paste }, { allowedErrors: browser.NETWORK_ERRORS });
    await drop(page, "slow.bas", "one\r\ntwo\r\nthree\r\n");
    await clickButton(page, "Type it as text");
    await host.hears("one\r");
    await page.getByText(/Pasting: \d+ of 14 characters/).waitFor();
    await clickButton(page, "Cancel");
    await page.getByText(/Pasting stopped after/).waitFor();
    expect((await session.call("GET")).job.state).toBe("cancelled");

    await clickButton(page, "Files");
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), clickButton(page, "Type a text file…")]);
    await chooser.setFiles({ name: "snow.txt", mimeType: "text/plain", buffer: Buffer.from("ok\nno ☃") });
    await page.locator(".notice", { hasText: "line 2" }).waitFor();
    await expectAccessible(page);
  });

  it("sends and receives a file by XMODEM", async () => {
    const { page, host } = await sitDown();
    const [EOT, ACK, NAK] = "\x04\x06\x15";
    // 128 bytes of 41 hex add up to 80 hex.
    const file = "A".repeat(128);
    const block = `\x01\x01\xfe${file}\x80`;
    await drop(page, "a.com", file);
    await clickButton(page, "Send by XMODEM");
    await page.getByText("Sending by XMODEM:").waitFor();
    host.send(NAK);
    await host.hears(block);
    host.send(ACK);
    await host.hears(block + EOT);
    host.send(ACK);
    await page.getByText("Sending by XMODEM finished: 128 bytes").waitFor();

    host.received = "";
    await clickButton(page, "Files");
    await page.getByLabel("Check").selectOption("checksum");
    // Some receivers question the first EOT; this sender answers every NAK after the block with another.
    host.socket.on("data", () => host.received.at(-1) === NAK && host.send(host.received.includes(ACK) ? EOT : block));
    host.socket.on(
      "data",
      () => host.received.split(ACK).length === 2 && host.received.endsWith(ACK) && host.send(EOT),
    );
    expect(await downloaded(page, () => clickButton(page, "Receive a file"))).toBe(file);
  });
});
