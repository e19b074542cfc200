import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_READ_BACK_BYTES } from "../../../src/devices/core/machine.js";
import { seeded } from "../../helpers/arbitraries.js";
import { bench, type Step } from "../../helpers/cases.js";
import { at, HIDDEN, PAGE, PROTECT, SCROLL, typed, windowOf } from "./notation.js";

describe.each([7, 8])("the operator test of section 3.5.2, at %i bits", (wordBits) => {
  function offLine() {
    const run = bench("exorterm150", { wordBits });
    const press = (keys: Step | Step[], times = 1) => {
      for (let count = 0; count < times; count++) run.play(keys);
      const { lines, cursor } = run.terminal.screen();
      return { text: lines.slice(0, 22).join("\n").trimEnd(), cursor: [cursor.row, cursor.col] };
    };
    press({ key: "OnLine" });
    return { run, press };
  }
  const escape = (key: string) => [{ key: "Escape" }, { key }];

  test("character entry", () => {
    const { run, press } = offLine();
    expect(press(typed("aaa"))).toEqual({ text: "aaa", cursor: [0, 3] });
    expect(press({ key: "a", shift: true }, 2)).toEqual({ text: "aaaAA", cursor: [0, 5] });
    expect(press({ key: "Enter" }).cursor).toEqual([0, 0]);
    expect(press({ key: "LineFeed" }).cursor).toEqual([1, 0]);
    expect(press(escape("@")).cursor).toEqual([0, 0]);
    press({ key: "LineFeed" }, 3);
    expect(press(typed("aa"))).toEqual({ text: "aaaAA\n\n\naa", cursor: [3, 2] });
    expect(press(escape("q"))).toEqual({ text: "", cursor: [0, 0] });
    expect(run.sent).toBe("");
    expect(run.terminal.panel().lamps.OnLine).toBe(true);
  });

  // Step c expects a rollover, which Table 3-4 allows in page mode only.
  test.each([
    ["scroll", [], [21, 0]],
    ["page", [{ key: "PageMode" }], [20, 79]],
  ])("cursor control in %s mode", (_, modeKeys, afterStepC) => {
    const { run, press } = offLine();
    press([...escape("q"), { key: "OnLine" }, ...modeKeys]);
    expect(press(escape("B"), 21).cursor).toEqual([21, 0]);
    expect(press(escape("D"), 78).cursor).toEqual([21, 78]);
    expect(press(escape("C"), 79).cursor).toEqual(afterStepC);
    expect(press(escape("@"))).toEqual({ text: "", cursor: [0, 0] });
    expect(run.sent).toBe("");
  });
});

describe("the legends", () => {
  function wordsWith(look: "dim" | "reverse", keys: Step[] = []) {
    const { terminal, play } = bench("exorterm150");
    play(keys);
    const { lines, spans } = terminal.screen();
    const texts = spans
      .filter(({ attrs }) => attrs.includes(look))
      .map(({ row, col, length }) => lines[row].slice(col, col + length));
    return texts.join(" ").match(/\S+/g)?.join(" ");
  }

  test("are half bright but for F5 to F8", () => {
    expect(wordsWith("dim", [{ key: "F11" }])).toBe(
      "F1 F2 F3 F4 F9 F10 F11 F12 GO PRCD SBRK CBRK DBRK MDOS MAID EXBUG",
    );
  });

  test("show the level in reverse", () => {
    const levels = [[], [{ key: "F11" }], [{ key: "F10" }]].map((keys) => wordsWith("reverse", keys));
    expect(levels).toEqual(["EXBUG", "MAID", "MDOS"]);
  });

  test("come and go with the personality, and the cursor stays out of them", () => {
    const { terminal, play } = bench("exorterm150");
    terminal.configure({ personality: "exorciser2" });
    expect(terminal.screen().lines.join("")).toBe("");
    play("kept" + at(23, 5));
    terminal.configure({});
    expect(terminal.screen()).toMatchObject({ cursor: { row: 0, col: 0 } });
    expect(terminal.screen().lines).toEqual(expect.arrayContaining(["kept", expect.stringContaining("EXBUG")]));
  });
});

test("no scroll, window or edit takes text into the scrollback that the screen did not show", () => {
  const place = fc.tuple(fc.nat(2), fc.nat(12));
  const piece = fc.oneof(
    fc.constantFrom(SCROLL, SCROLL, PAGE, PROTECT, "\n", "\n", "\xd1", "\xd5", "\xd6", "\xd7", "\xd0x\xd0", "\xfe"),
    place.map(([row, col]) => at(row, col)),
    place.map(([bottom, left]) => windowOf(0, bottom, left)),
    fc.nat(2).map((bottom) => windowOf(0, bottom)),
  );
  const property = fc.property(fc.array(piece, { minLength: 30 }), (pieces) => {
    const { terminal, play } = bench("exorterm150");
    play(`a${HIDDEN}######\r\n`.repeat(3));
    for (const each of pieces) {
      const [[top], kept] = [terminal.screen().lines, terminal.scrollback().length];
      play(each);
      expect([[], [top]]).toContainEqual(terminal.scrollback().slice(kept));
    }
  });
  fc.assert(property, seeded(20));
});

test("one write can ask for only so much", () => {
  const run = bench("exorterm150");
  run.play(PROTECT + "\xd9".repeat(5000));
  const block = 22 * 81 + 2;
  expect(run.sent.length).toBe(Math.ceil(MAX_READ_BACK_BYTES / block) * block);
});
