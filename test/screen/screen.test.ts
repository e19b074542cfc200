import { describe, expect, test } from "vitest";
import { AnsiPainter } from "../../src/screen/ansi.js";
import { BLANK, BOLD, DEVICE_BITS, REVERSE, trimmedTextOf } from "../../src/screen/cell.js";
import { describePicture } from "../../src/screen/describe.js";
import { blankRows, DOUBLE_WIDTH, type Row } from "../../src/screen/row.js";
import { restoreScreen, saveScreen } from "../../src/screen/saved-screen.js";
import { type Presenter, Screen } from "../../src/screen/screen.js";
import { Scrollback } from "../../src/screen/scrollback.js";
import { pictureOf, Tracker } from "../../src/screen/tracker.js";

function write(row: Row, text: string, bits = 0) {
  [...text].forEach((character, col) => row.set(col, character.codePointAt(0)! | bits));
  return row;
}

function screenOf(lines: string[], presenter?: Presenter) {
  const screen = new Screen(lines.length, 6, 10, presenter);
  lines.forEach((line, row) => write(screen.rows[row], line));
  return screen;
}

const linesOf = (screen: Screen) => describePicture(pictureOf(screen)).lines;

test.for<[string, (row: Row) => void, string]>([
  ["insert", (row) => row.insert(1, 2), "a  bcd"],
  ["insert within a field", (row) => row.insert(0, 1, 3), " abde"],
  ["insert too many", (row) => row.insert(2, 99), "ab"],
  ["delete", (row) => row.delete(1, 2), "ade"],
  ["delete within a field", (row) => row.delete(0, 1, 3), "bc de"],
  ["erase the middle", (row) => row.erase(1, 3), "a  de"],
  ["erase the end", (row) => row.erase(2), "ab"],
  ["fill", (row) => row.fill(0x2d, 4), "abcd--"],
])("a row can %s, and records the change", ([, edit, text]) => {
  const row = write(blankRows(1, 6)[0], "abcde");
  const { revision } = row;
  edit(row);
  expect(trimmedTextOf(row.cells)).toBe(text);
  expect(row.revision).not.toBe(revision);
  expect(row.used).toBeGreaterThanOrEqual(text.length);
});

describe("a screen", () => {
  test.for<[number, number, number, string[]]>([
    [0, 3, 1, ["b", "c", "d", ""]],
    [1, 2, -1, ["a", "", "b", "d"]],
    [1, 3, 99, ["a", "", "", ""]],
    [0, 3, 0, ["a", "b", "c", "d"]],
  ])("scrolls rows %i to %i by %i", ([top, bottom, count, lines]) => {
    const screen = screenOf([..."abcd"]);
    screen.scroll(top, bottom, count);
    expect(linesOf(screen)).toEqual(lines);
  });

  test("keeps only the rows that leave its top, as they were seen", () => {
    const screen = screenOf(["a*", "b", "c"], (stored, shown) => {
      shown.set(stored.map((cell) => (cell === 0x2a ? BLANK : cell)));
      return 0;
    });
    screen.scrollUp(1, 2);
    screen.scrollUp(0, 2);
    expect([screen.scrollback.lines(), linesOf(screen)]).toEqual([["a"], ["c", "", ""]]);
  });

  test("shows its window, with spans and row sizes but without a device's own bits", () => {
    const screen = screenOf(["out", "", "last"]);
    write(screen.rows[1], "ab", BOLD | REVERSE | DEVICE_BITS[0]).resize(DOUBLE_WIDTH);
    Object.assign(screen, { windowTop: 1, windowRows: 2 });
    const picture = pictureOf(screen);
    expect(picture.rows[0].cells[0]).toBe(0x61 | BOLD | REVERSE);
    expect(describePicture(picture)).toMatchObject({
      lines: ["ab", "last"],
      cursor: { row: 0, visible: false },
      spans: [{ row: 0, col: 0, length: 2, attrs: ["reverse", "bold"] }],
      rowSizes: ["doubleWidth", "normal"],
    });
  });

  test("survives JSON, into a screen of another size", () => {
    const screen = screenOf(["gone", "a─", ""]);
    screen.scrollUp(0, 2);
    write(screen.rows[1], "x", DEVICE_BITS[3]).mark = 1;
    Object.assign(screen.cursor, { row: 2, shape: "underline" });
    const copy = new Screen(1, 1, 10);
    restoreScreen(copy, JSON.parse(JSON.stringify(saveScreen(screen))));
    expect(describePicture(pictureOf(copy))).toEqual(describePicture(pictureOf(screen)));
    expect([copy.scrollback.lines(), copy.rows[1].mark, copy.rows[1].cells[0]]).toEqual([
      ["gone"],
      1,
      0x78 | DEVICE_BITS[3],
    ]);
  });
});

test("the scrollback keeps its newest lines, whatever their width or alphabet", () => {
  const lines = ["first", "é", "─┼🬀", "w".repeat(132), "", "x".repeat(80), "plain"];
  const scrollback = new Scrollback(3);
  for (const [index, line] of lines.entries()) {
    const row = write(blankRows(1, 132)[0], line, BOLD);
    scrollback.add(row.cells, row.used);
    expect(scrollback.lines()).toEqual(lines.slice(0, index + 1).slice(-3));
  }
  expect([scrollback.added, scrollback.lines(1)]).toEqual([7, ["plain"]]);
  for (const limit of [0, 5, 9]) {
    const restored = new Scrollback(limit);
    restored.restore(lines);
    expect(restored.lines()).toEqual(limit ? lines.slice(-limit) : []);
  }
  scrollback.clear();
  expect(scrollback.lines()).toEqual([]);
});

test("a tracker reports a scroll as a scroll, and only the rows that differ", () => {
  const [screen, tracker] = [screenOf([..."abcd"]), new Tracker()];
  function changes() {
    const told: string[] = [];
    tracker.follow(screen, {
      resized: (rows, cols) => told.push(`size ${rows} ${cols}`),
      scrolled: (top, bottom, count) => told.push(`scroll ${top} ${bottom} ${count}`),
      rowChanged: (row) => told.push(`row ${row}`),
      rowResized: (row) => told.push(`resize ${row}`),
    });
    return told;
  }
  expect(changes()).toEqual(["size 4 6", "row 0", "row 1", "row 2", "row 3"]);
  write(screen.rows[0], "a");
  expect(changes()).toEqual([]);
  screen.scrollUp(1, 3);
  write(screen.rows[3], "e");
  expect(changes()).toEqual(["scroll 1 3 1", "row 3"]);
  expect(describePicture(tracker.picture).lines).toEqual([..."acde"]);
});

test("a painter redraws only what has changed, within its bounds", () => {
  const [screen, painter] = [screenOf(["abcdef", "", "cut"]), new AnsiPainter(2, 4)];
  const paint = () => painter.paint(pictureOf(screen)).replaceAll("\x1b", "^");
  expect(paint()).toBe("^[m^[2J^[1H^[2Kabcd^[1;1H^[?25h");
  expect(paint()).toBe("");
  write(screen.rows[1], "x", BOLD | REVERSE);
  screen.cursor.visible = false;
  expect(paint()).toBe("^[2H^[2K^[7;1mx^[m^[1;1H^[?25l");
});
