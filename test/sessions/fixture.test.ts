// A data folder that release 0.1 wrote. Every later release must open it whole, so the file is never made again.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bytesOf } from "../../src/devices/core/notation.js";
import { DATABASE_FILE } from "../../src/store/data-folder.js";
import { FORM, FORM_LINES } from "../devices/exorterm150/notation.js";
import { scratchFolder } from "../helpers/programs.js";
import { localServer, numbered } from "../server/rig.js";

const SHARE_TOKEN = "472cd72118076de865ed4a206e4beefc8fb0334e6cc0c407";

test("the sessions of format 1 come back whole", async () => {
  const data = scratchFolder();
  copyFileSync(new URL("../store/fixtures/sessions-1.db", import.meta.url), join(data, DATABASE_FILE));
  const server = await localServer({ data });
  const sessions = await server.call("GET", "/api/sessions");
  expect(sessions.map(({ storeError }: { storeError?: string }) => storeError ?? "sound")).toEqual(
    Array(14).fill("sound"),
  );
  const goOn = async (id: string, output: string) => (await server.inside(id)).station.intake.push(bytesOf(output));

  // Each device's snapshot holds its own id, and an event follows it.
  for (const { id, device } of sessions.slice(0, 11)) {
    expect([device, (await server.at(id).lines())[0]]).toEqual([id, `${id} saved`]);
  }

  // A snapshot with scrollback, a lamp, a mode and half of `ESC [ 3 ; 10 H`, and no events.
  const halfRead = server.at("half-read");
  expect((await halfRead.call("GET", "/scrollback")).lines).toEqual(numbered(7));
  await goOn("half-read", "0H!");
  const { lines, spans } = await halfRead.call("GET", "/screen");
  expect([lines[2], spans]).toEqual(["line 9   !", [{ row: 2, col: 9, length: 1, attrs: ["bold"] }]]);
  const viewer = await halfRead.watch({ token: SHARE_TOKEN });
  expect(viewer.last("hello")).toMatchObject({ role: "type", history: true });
  expect(viewer.last("panel").lamps.L3).toBe(true);
  expect(await halfRead.call("GET", "/shares")).toMatchObject([{ label: "Curator" }]);

  // A protected form, with two keys typed into it.
  expect((await server.at("form").lines()).slice(0, 3)).toEqual([" A: XYcd CD: efg", FORM_LINES[1], FORM_LINES[2]]);
  expect((await server.at("form").request("GET", "/recording?format=raw")).bytes.toString("latin1")).toContain(FORM);

  // Events of every kind: output, a reset, settings, keys, and half of `ESC = ! "`.
  const events = server.at("events");
  expect(await events.call("GET")).toMatchObject({ title: "Every event", public: true, settings: { localEcho: true } });
  await goOn("events", '"here');
  expect((await events.lines()).slice(0, 2)).toEqual(["typed", "  here"]);
  const { from } = await events.call("GET", "/history");
  expect((await events.call("GET", `/screen?at=${Date.parse(from) + 500}`)).lines[0]).toBe("before the reset");
});
