import { describe, expect, it } from "vitest";
import { pictureOf } from "../../src/client/screen/described.js";
import { fitCell } from "../../src/client/screen/fit.js";
import { graphicsPath } from "../../src/client/screen/graphics.js";
import { createTerminal } from "../../src/devices/registry.js";
import { describePicture } from "../../src/screen/describe.js";

/** The pixels that a path of boxes covers, a string a row. */
function pixelsOf(text: string, width: number, height: number) {
  const codes = Array.from(text, (character) => character.codePointAt(0)!);
  const rows = Array.from({ length: height }, () => Array(width * codes.length).fill("."));
  for (const box of graphicsPath(codes, { width, height }).matchAll(/M(\d+) (\d+)H(\d+)V(\d+)/g)) {
    const [left, top, right, bottom] = box.slice(1).map(Number);
    for (const row of rows.slice(top, bottom)) row.fill("#", left, right);
  }
  return rows.map((row) => row.join(""));
}

describe("graphics", () => {
  it("join from cell to cell", () => {
    expect(pixelsOf("┌─┬┤", 3, 5)).toEqual([
      "..........#.",
      "..........#.",
      ".##########.",
      ".#.....#..#.",
      ".#.....#..#.",
    ]);
  });

  it.each([
    ["quadrants", "▚▟", ["#..#", ".###"]],
    ["sextants 1, 235 and 23456", "\u{1fb00}\u{1fb14}\u{1fb3b}", ["#..#.#", "..#.##", "..#.##"]],
    ["Braille's dots 1237 and 48", "⡇⢈", ["#..#", "#...", "#...", "#..#"]],
  ])("place %s as Unicode names them", (_, text, pixels) => {
    expect(pixelsOf(text, 2, pixels.length)).toEqual(pixels);
  });
});

describe("fitting", () => {
  it.each([
    ["a 4:3 space exactly", [24, 80, 800, 600], { width: 10, height: 25 }],
    ["a low window with shorter cells", [24, 80, 2000, 540], { width: 10, height: 22 }],
    ["132 columns", [24, 132, 1200, 900], { width: 9, height: 22 }],
    ["40 columns at double width", [20, 40, 800, 600], { width: 10, height: 25 }],
    ["no room at all", [24, 80, -10, 0], { width: 1, height: 2 }],
  ])("%s", (_, [rows, cols, width, height], cell) => expect(fitCell(rows, cols, width, height)).toEqual(cell));
});

it("rebuilds a picture from its description", () => {
  const terminal = createTerminal("vt100");
  terminal.write(Buffer.from("\x1b#6wide\r\n\x1b[1;7m bold \x1b[m\x1b(0lqk\x1b[?5h"));
  expect(describePicture(pictureOf(terminal.screen()))).toEqual(terminal.screen());
});
