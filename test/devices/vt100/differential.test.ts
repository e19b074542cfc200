import { readFileSync } from "node:fs";
import xterm from "@xterm/headless";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Terminal } from "../../../src/devices/core/terminal.js";
import { seeded } from "../../helpers/arbitraries.js";
import { bench } from "../../helpers/cases.js";
import { DIFFERENCES, type State } from "./differences.js";

const [ROWS, COLS] = [24, 80];
const STEPS_BETWEEN_LOOKS = 5;
const ATTRIBUTES = ["bold", "underline", "blink", "reverse"] as const;

/** Each row's text, and its attributes as a hex digit a cell. */
interface View {
  lines: string[];
  attributes: string[];
  cursor: number[];
}

function ourView(terminal: Terminal): View {
  const { lines, spans, cursor } = terminal.screen();
  const digits = lines.map(() => Array(COLS).fill("0"));
  for (const { row, col, length, attrs } of spans) {
    const bits = ATTRIBUTES.reduce((sum, name, bit) => sum + (attrs.includes(name) ? 1 << bit : 0), 0);
    digits[row].fill(bits.toString(16), col, col + length);
  }
  return { lines, attributes: digits.map((row) => row.join("")), cursor: [cursor.row, cursor.col] };
}

function peerView({ buffer: { active } }: xterm.Terminal): View {
  // While a wrap is pending, xterm.js puts its cursor one column past the last.
  const view: View = { lines: [], attributes: [], cursor: [active.cursorY, Math.min(active.cursorX, COLS - 1)] };
  const cell = active.getNullCell();
  for (let row = 0; row < ROWS; row++) {
    const line = active.getLine(active.baseY + row)!;
    let digits = "";
    for (let col = 0; col < COLS; col++) {
      line.getCell(col, cell);
      const flags = [cell.isBold(), cell.isUnderline(), cell.isBlink(), cell.isInverse()];
      digits += flags.reduce((sum, flag, bit) => sum + (flag ? 1 << bit : 0), 0).toString(16);
    }
    view.lines.push(line.translateToString().trimEnd());
    view.attributes.push(digits);
  }
  return view;
}

/** What xterm.js shows after each of some chunks. */
async function peerViews(chunks: string[]): Promise<View[]> {
  const peer = new xterm.Terminal({ rows: ROWS, cols: COLS, scrollback: 0, allowProposedApi: true, logLevel: "off" });
  const views = await Promise.all(
    chunks.map((chunk) => new Promise<View>((seen) => peer.write(chunk, () => seen(peerView(peer))))),
  );
  peer.dispose();
  return views;
}

const oneOf = (...choices: (string | number)[]) => fc.constantFrom(...choices.map(String));
const number = (edge: number) => fc.oneof(oneOf("", 0, 1, 2, edge - 1, edge, edge + 1, 999), fc.nat(edge).map(String));
const sequence = (finals: string, ...parameters: fc.Arbitrary<string>[]) =>
  fc.tuple(oneOf(...finals), ...parameters).map(([final, ...list]) => `\x1b[${list.join(";")}${final}`);
const attribute = oneOf("", 0, 1, 4, 5, 7, 22, 24, 25, 27, "38;5;7", "48;2;1;4;5");
const text = fc.string({ minLength: 1, maxLength: 100, size: "max" });

const step = fc.oneof(
  { weight: 5, arbitrary: text },
  { weight: 2, arbitrary: fc.nat(ROWS).map((row) => `\x1b[${row};78Hend`) },
  { weight: 3, arbitrary: oneOf(..."\0\b\t\n\v\f\r\x0e\x0f\x7f") },
  { weight: 3, arbitrary: oneOf(..."78DEHM").map((final) => `\x1b${final}`) },
  { weight: 2, arbitrary: sequence("Hf", number(ROWS), number(COLS)) },
  { weight: 2, arbitrary: sequence("ABLM", number(ROWS)) },
  { weight: 2, arbitrary: sequence("CDP@", number(COLS)) },
  sequence("JK", oneOf("", 0, 1, 2)),
  sequence("r", number(ROWS), number(ROWS)),
  sequence("m", attribute),
  sequence("m", attribute, attribute, attribute),
  sequence("hl", oneOf(4, 20, "?6", "?7")),
  sequence("g", oneOf("", 0, 3)),
  oneOf(
    ...["(A", "(B", "(0", ")A", ")B", ")0", "#8", "c", "]0;title\x07", "P1$rtext\x1b\\"].map((rest) => `\x1b${rest}`),
  ),
);

test("random VT102 sequences leave the same text, attributes and cursor as in xterm.js", async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 60, size: "max" }), async (steps) => {
    const { terminal, play } = bench("vt100");
    const chunks: string[] = [];
    const views: View[] = [];
    for (let from = 0; from < steps.length; from += STEPS_BETWEEN_LOOKS) {
      let chunk = "";
      for (const each of steps.slice(from, from + STEPS_BETWEEN_LOOKS)) {
        const state = terminal.save() as State;
        if (DIFFERENCES.some(({ arises }) => arises?.(each, state))) continue;
        play(each);
        chunk += each;
      }
      chunks.push(chunk + "\0");
      views.push(ourView(terminal));
    }
    expect(views).toEqual(await peerViews(chunks));
  });
  await fc.assert(property, seeded(150));
});

test.each(DIFFERENCES)("$name: $reason", async ({ name, example: [input, ...lines] }) => {
  const { terminal, play } = bench("vt100");
  play(input);
  const [peer] = await peerViews([input]);
  expect(terminal.screen().lines.slice(0, lines.length)).toEqual(lines);
  expect(peer.lines.slice(0, lines.length)).not.toEqual(lines);
  expect(readFileSync("docs/devices/vt100.md", "utf8")).toContain(`| ${name} `);
});
