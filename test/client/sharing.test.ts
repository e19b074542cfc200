import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Page } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { clickButton, expectAccessible, lacksBrowser, linkIsUp, screenShows } from "../helpers/browser.js";
import { useDesk } from "./desk.js";

const { openPage, sitDown } = useDesk();

function toolsOf(page: Page) {
  return page.locator("nav button:visible").evaluateAll((buttons) => buttons.map((button) => button.ariaLabel));
}

describe.skipIf(lacksBrowser())("sharing", () => {
  it("goes from share, through typing and handing over, to revoke", async () => {
    const { page: owner, host } = await sitDown();
    await clickButton(owner, "Share");
    await owner.getByText("--host 0.0.0.0").waitFor();
    await owner.getByLabel("Lets them").selectOption("type");
    await owner.getByLabel("Label").fill("For <b>Ada</b>");
    await clickButton(owner, "Make a link");
    const guest = await openPage((await owner.locator(".new-link code").textContent())!);
    await owner.getByText("For <b>Ada</b>").waitFor();
    await expectAccessible(owner);
    await owner.keyboard.press("Escape");

    await linkIsUp(guest);
    expect(guest.url()).not.toContain("token");
    expect(await toolsOf(guest)).toEqual(["Keys", "Files", "Scrollback", "People", "Display", "Full screen"]);
    await clickButton(guest, "People");
    await guest.getByLabel("Your name").fill("Ada");
    await guest.keyboard.press("Enter");
    await clickButton(owner, "People");
    await owner.getByText("Ada", { exact: true }).waitFor();
    await guest.keyboard.press("Escape");
    await guest.keyboard.press("a");
    await owner.getByText("Ada is typing").waitFor();

    await owner.getByLabel("One keyboard").check();
    await clickButton(owner, "Take the keyboard");
    await guest.locator("footer").getByText("Owner has the keyboard").waitFor();
    await guest.keyboard.press("x");
    await guest.locator(".notice", { hasText: "Owner has the keyboard" }).waitFor();
    await clickButton(guest, "Ask for the keyboard");
    await clickButton(owner, "Hand it to Ada");
    await guest.getByText("You have the keyboard").waitFor();
    await guest.keyboard.press("b");
    await host.hears("ab");
    await expectAccessible(owner);

    await clickButton(owner, "Share");
    await clickButton(owner, "Revoke");
    await guest.getByRole("heading", { name: "This link no longer works" }).waitFor();
    await owner.locator("footer").getByText("The keyboard is free").waitFor();
  });

  it("lets a watcher only watch, until the owner removes them", async () => {
    const { page: owner, session, server } = await sitDown();
    // At the wall, a share leads to its session.
    const guest = await openPage(`${server.url}/#token=${(await session.share("view")).token}`);
    await linkIsUp(guest);
    await guest.keyboard.press("a");
    await guest.getByText("You are watching").waitFor();
    expect(await toolsOf(guest)).toEqual(["Scrollback", "People", "Display", "Full screen"]);
    await clickButton(owner, "People");
    await clickButton(owner, "Remove");
    await guest.getByRole("heading", { name: "You have been removed" }).waitFor();
  });

  it("embeds a public session in another site's page", async () => {
    const { page: owner, host, session } = await sitDown();
    host.send("on show");
    await clickButton(owner, "Share");
    await owner.getByLabel("Anyone may watch").check();
    await expect.poll(() => session.call("GET")).toMatchObject({ public: true });
    const frame = await owner.getByText("<iframe").textContent();
    const museum = createServer((_, reply) => reply.setHeader("content-type", "text/html").end(frame));
    onTestFinished(() => void museum.close());
    await once(museum.listen(0, "127.0.0.1"), "listening");

    const visitor = await openPage(`http://127.0.0.1:${(museum.address() as AddressInfo).port}`);
    const embedded = visitor.frameLocator("iframe").locator("body");
    await screenShows(embedded, "on show");
    expect(await embedded.locator("header").isVisible()).toBe(false);
  });
});
