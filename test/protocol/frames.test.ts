import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { devices } from "../../src/index.js";
import { applyFrame } from "../../src/protocol/frame-decoder.js";
import { encodeWholeFrame, FrameEncoder } from "../../src/protocol/frame-encoder.js";
import { describePicture } from "../../src/screen/describe.js";
import { Picture } from "../../src/screen/picture.js";
import { seeded, settings, steps } from "../helpers/arbitraries.js";
import { bench } from "../helpers/cases.js";

function frameAfter(before: string, change: string) {
  const { terminal, play } = bench("mt70");
  const encoder = new FrameEncoder();
  play(before);
  encoder.next(terminal.memory);
  play(change);
  const frame = encoder.next(terminal.memory);
  return frame && [...frame];
}

const FULL_SCREEN = Array.from({ length: 24 }, (_, row) => `row ${row}\r\n`).join("");

describe("the format of docs/protocol.md", () => {
  test("an echoed key is a run and the cursor", () => {
    expect(frameAfter("A>", "d")).toEqual([2, ...[3, 0, 2, 0, 1, 0x64], ...[5, 0, 3]]);
  });

  test("a scroll is sent as a scroll", () => {
    expect(frameAfter(FULL_SCREEN, "hi\r\n")).toEqual([2, ...[2, 0, 23, 1], ...[3, 22, 0, 0, 2, 0x68, 0x69]]);
  });

  test("so is an inserted line", () => {
    expect(frameAfter(FULL_SCREEN + "\x1b=% ", "\x1bE")).toEqual([2, ...[2, 5, 23, 0xff]]);
  });

  test("characters are UTF-8, and attributes one byte", () => {
    expect(frameAfter("", "\x1bG5\x1b!J\r")).toEqual([2, 3, 0, 0, 3, 1, 0xe2, 0x94, 0x80]);
  });

  test("an erased end of line is three bytes", () => {
    expect(frameAfter("a long line\r\f", "\x1bT")).toEqual([2, 4, 0, 2]);
  });

  test("writing what is already there sends nothing", () => {
    expect(frameAfter("same", "\rsame")).toBeUndefined();
  });

  test.each([
    [[4], "version 2"],
    [[2, 99], "operation 99"],
    [[2, 5, 1], "cut short"],
  ])("the frame %j is refused", (frame, reason) => {
    expect(() => applyFrame(new Picture(), Uint8Array.from(frame))).toThrow(reason);
  });
});

test.each(devices.map((device) => [device.id, device] as const))(
  "%s: frames give the server's screen to a viewer who joins or lags at any point",
  (_, device) => {
    const fates = fc.array(fc.constantFrom("merge", "merge", "take", "take", "take", "miss"), { minLength: 1 });
    const property = fc.property(settings(device), steps(device), fates, (switches, input, fate) => {
      const { terminal, play } = bench(device, switches);
      const [encoder, viewer] = [new FrameEncoder(), new Picture()];
      let behind = true;
      for (const [at, step] of input.entries()) {
        play(step);
        if (fate[at % fate.length] === "merge") continue;
        const frame = encoder.next(terminal.memory);
        if (fate[at % fate.length] === "miss") {
          behind = true;
          continue;
        }
        if (behind) applyFrame(viewer, encodeWholeFrame(encoder.picture));
        else if (frame) applyFrame(viewer, frame);
        behind = false;
        expect(JSON.stringify(describePicture(viewer))).toBe(JSON.stringify(terminal.screen()));
      }
    });
    fc.assert(property, seeded(25));
  },
);
