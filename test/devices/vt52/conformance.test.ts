import { conformance, keyCases, keypadCases, mainKeyCases } from "../../helpers/cases.js";
import { ALTERNATE_LETTERS, at, VT52_CASES } from "../families/vt52-cases.js";

const alternate = Object.entries(ALTERNATE_LETTERS).map(([key, letter]) => [key, "\x1b?" + letter]);

// prettier-ignore
conformance("vt52", [
  ...VT52_CASES,
  { name: "wrap starts off", input: at(0, 79) + "ab", cursor: [0, 79] },
  { name: "VT and FF are ignored", input: "a\v\fb", lines: { 0: "ab" } },
  { name: "Heath's commands are unknown", input: "a\x1bE\x1bpb", lines: { 0: "ab" }, spans: [] },
  { name: "graphics", input: "\x1bFA`abcdefghijk\r\nlnprs\r\ntuvwxyz{|}~\x1bGa",
    lines: { 0: "A`█⅟³⁵⁷°±→…÷↓", 1: "⎺⎻─⎼⎽", 2: "₀₁₂₃₄₅₆₇₈₉¶a" } },
  ...mainKeyCases("\x7f"),
  ...keypadCases(),
  ...keyCases("stand-ins", { F1: "\x1bP", F2: "\x1bQ", F3: "\x1bR", F4: "" }),
  ...keyCases("alternate keypad", Object.fromEntries(alternate), { before: "\x1b=" }),
]);
