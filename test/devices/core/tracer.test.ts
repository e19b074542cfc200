import fc from "fast-check";
import { expect, test } from "vitest";
import type { Token } from "../../../src/devices/core/tracer.js";
import { findDevice } from "../../../src/devices/registry.js";
import { hostOutput, seeded } from "../../helpers/arbitraries.js";
import { bench } from "../../helpers/cases.js";

function trace(input: string | string[], id = "vt100", before = "") {
  const { terminal, play } = bench(id);
  const tokens: Token[] = [];
  play(before);
  terminal.trace((token) => tokens.push(token));
  play(input);
  return tokens;
}

const brief = (tokens: Token[]) =>
  tokens.map(({ bytes, kind, meaning }) => [String.fromCharCode(...bytes), meaning ?? kind]);

test("names text, padding, commands with their arguments, and what is unknown", () => {
  expect(brief(trace(["ab\0\0\x1b[3", ";4H\x01\x1b[9z"]))).toEqual([
    ["ab", "text"],
    ["\0\0", "padding"],
    ["\x1b[3;4H", "address cursor (CUP), row 3, column 4"],
    ["\x01", "unknown"],
    ["\x1b[9z", "unknown"],
  ]);
});

test("a control code within a sequence is a token of its own", () => {
  expect(brief(trace("\x1b[2\rA"))).toEqual([
    ["\r", "carriage return"],
    ["\x1b[2A", "cursor up (CUU), count 2"],
  ]);
});

test("a sequence that is cut short is unknown", () => {
  expect(brief(trace("\x1b[2\x1b7\x1b[3\x18"))).toEqual([
    ["\x1b[2", "unknown"],
    ["\x1b7", "save cursor (DECSC)"],
    ["\x1b[3\x18", "unknown"],
  ]);
});

test("a trace that starts within a sequence gives its whole meaning", () => {
  expect(brief(trace("4H", "vt100", "\x1b[3;"))).toEqual([["4H", "address cursor (CUP), row 3, column 4"]]);
});

test("other terminals' commands and arguments out of range are misfits", () => {
  const misfits = (tokens: Token[]) => tokens.map(({ misfit }) => misfit);
  expect(misfits(trace("\x1b[A\x1b[5G\x1bPq\x1b\\"))).toEqual([false, true, true, true]);
  expect(misfits(trace("\x1b=!!\x1b=~!", "mt70"))).toEqual([false, true]);
});

test("a long run is split, and a long sequence is cut", () => {
  const tokens = trace("x".repeat(100) + `\x1b]${"y".repeat(1000)}\x07`);
  expect(tokens.map(({ bytes }) => bytes.length)).toEqual([96, 4, 96]);
});

test("tracing changes nothing", () => {
  const property = fc.property(hostOutput(findDevice("vt100")), (bytes) => {
    const [plain, traced] = [bench("vt100"), bench("vt100")];
    traced.terminal.trace(() => {});
    plain.play(bytes);
    traced.play(bytes);
    expect([traced.terminal.save(), traced.sent]).toEqual([plain.terminal.save(), plain.sent]);
  });
  fc.assert(property, seeded(30));
});
