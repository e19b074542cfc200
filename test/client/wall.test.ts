import { once } from "node:events";
import { createServer, request } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { pipeline } from "node:stream";
import { describe, expect, it, onTestFinished } from "vitest";
import * as browser from "../helpers/browser.js";
import { clickButton, expectAccessible, linkIsUp, screenShows } from "../helpers/browser.js";
import { freePort, listeningHost } from "../helpers/network.js";
import { startServer, TOKEN } from "../helpers/server.js";

const openPage = browser.useBrowser();

describe.skipIf(browser.lacksBrowser())("the wall", () => {
  it("makes a session from a preset, says how to connect it, shows it live, edits and deletes it", async () => {
    const server = await startServer();
    const port = await freePort();
    const page = await openPage(server.link, { allowedErrors: /status of 400/ });
    await clickButton(page, "New session");
    await page.getByLabel("Emu71").check();
    expect(await page.getByLabel("Terminal").inputValue()).toBe("mc00701a");
    await page.getByLabel("SIMH").check();
    await page.getByLabel("Title").fill("My <i>Altair</i>");
    await page.getByLabel("Host's address").fill("127.0.0.1:99999");
    await clickButton(page, "Create");
    await page.getByRole("alert").getByText("link.connect").waitFor();
    await expectAccessible(page);
    await page.getByLabel("Host's address").fill(String(port));
    await clickButton(page, "Create");
    await page.getByRole("dialog").getByText(`attach sio ${port}`).waitFor();
    await clickButton(page, "Close");

    const card = page.getByRole("listitem").filter({ hasText: "My <i>Altair</i>" });
    await card.getByText(`nothing is listening on ${port}`).waitFor();
    const host = await (await listeningHost({ port })).caller();
    await linkIsUp(card);
    host.send("A>");
    await screenShows(card, "A>");
    host.send("DIR");
    await screenShows(card, "A>DIR");
    await expectAccessible(page);

    await clickButton(card, "Edit My <i>Altair</i>");
    await page.getByLabel("Title").fill("Renamed");
    await clickButton(page, "Save");
    await page.getByRole("link", { name: "Renamed" }).click();
    await page.getByRole("heading", { name: "Renamed", level: 1 }).waitFor();
    await screenShows(page, "A>DIR");
    expect(host.closed).toBe(false);
    await page.getByRole("link", { name: "All sessions" }).click();
    await clickButton(page, "Edit Renamed");
    await clickButton(page, "Delete");
    await page.getByRole("dialog", { name: "Delete Renamed?" }).getByRole("button", { name: "Delete" }).click();
    await page.getByText("No sessions yet").waitFor();
  });

  it("says where to find the link, stops trying, and takes a link that is opened later", async () => {
    const server = await startServer();
    const options = { allowedErrors: browser.NETWORK_ERRORS, prepare: (page) => page.clock.install() };
    const page = await openPage(server.url, options);
    await page.getByText("amberline token").waitFor();
    await expectAccessible(page);
    const tries: string[] = [];
    page.on("request", (asked) => tries.push(asked.url())).on("websocket", (socket) => tries.push(socket.url()));
    await page.clock.runFor(60_000);
    await page.getByLabel("Link or token").fill("wrong");
    await clickButton(page, "Open");
    await page.getByRole("alert").getByText("token").waitFor();
    expect(tries).toEqual([`${server.url}/api/login`]);

    await page.goto(server.link);
    await page.getByText("No sessions yet").waitFor();
    expect(page.url()).toBe(`${server.url}/`);
  });

  it("works behind a proxy, under a sub-path", async () => {
    const port = await freePort();
    const inner = (path = "") => (path.startsWith("/museum/") ? path.slice("/museum".length) : "/outside");
    const proxy = createServer((asked, reply) => {
      const options = { host: "127.0.0.1", port, path: inner(asked.url), method: asked.method, headers: asked.headers };
      const onward = request(options, (answer) => answer.pipe(reply.writeHead(answer.statusCode!, answer.headers)));
      asked.pipe(onward).on("error", () => reply.destroy());
    }).on("upgrade", ({ url, headers }, socket) => {
      const onward = connect(port, "127.0.0.1");
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      onward.write(`GET ${inner(url)} HTTP/1.1\r\n${lines.join("")}\r\n`);
      pipeline(socket, onward, socket, () => {});
    });
    onTestFinished(() => void proxy.close());
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    const publicUrl = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/museum`;
    const server = await startServer({ port, config: { sessions: [], publicUrl } });
    const session = await server.session({ echo: true });

    const page = await openPage(`${publicUrl}/#token=${TOKEN}`);
    await page.getByRole("link", { name: "test" }).click();
    await page.getByRole("heading", { name: "test", level: 1 }).waitFor();
    await page.keyboard.type("hello");
    await screenShows(page, "hello");
    await screenShows(await openPage((await session.share("view")).url), "hello");
  });
});
