import { describe, expect, test } from "vitest";
import { lacksBrowser, linkIsUp, screenLines, screenShows, useBrowser } from "../helpers/browser.js";
import { freePort } from "../helpers/network.js";
import { lacks } from "../helpers/programs.js";
import { startServer } from "../helpers/server.js";
import { SIMH_PROGRAMS, startSimh } from "../helpers/simh.js";

describe.skipIf(lacksBrowser() || lacks(SIMH_PROGRAMS))("the main job", () => {
  const openPage = useBrowser();

  test("a SIMH guest carries on without a browser, and two others then show the present screen", async () => {
    const port = await freePort();
    const server = await startServer({ args: ["connect", `127.0.0.1:${port}`, "--device", "mt70"] });
    const session = server.at(new URL(server.link).pathname.replace("/s/", ""));
    const first = await openPage(server.link);
    await first.getByText(`127.0.0.1:${port}`).first().waitFor();

    await startSimh("prompt", { port });
    await linkIsUp(first);
    await screenShows(first, "Connected to the Altair");
    await first.keyboard.press("Space");
    await screenShows(first, "\n>");
    await first.keyboard.type("Hello, 1984\n");
    await screenShows(first, "YOU SAID: Hello, 1984\n>");
    await first.keyboard.type("COUNT\n");
    await screenShows(first, "TICK 01");
    await first.context().close();

    const { lines } = await session.shows("TICK 30\n>");
    expect(lines.slice(-2)).toEqual(["TICK 30", ">"]);
    const others = [await openPage(server.link), await openPage(server.link)];
    for (const page of others) await expect.poll(() => screenLines(page)).toEqual(lines);
    await others[0].keyboard.type("both\n");
    await screenShows(others[1], "YOU SAID: both");
  });
});
