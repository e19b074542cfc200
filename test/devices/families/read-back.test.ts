import { expect, test } from "vitest";
import { MAX_READ_BACK_BYTES } from "../../../src/devices/core/machine.js";
import { bench } from "../../helpers/cases.js";

test.each([
  ["h19", "\x1b#", 24 * 80 + 1],
  ["stdcrt-vdi", "\x1b>", 24 * 82 + 2],
])("%s answers a flood of page requests with whole pages, up to a limit", (id, request, pageBytes) => {
  const run = bench(id);
  run.play(request.repeat(30_000));
  expect(run.sent.length).toBe(Math.ceil(MAX_READ_BACK_BYTES / pageBytes) * pageBytes);
});
