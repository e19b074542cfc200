import { conformance, keyCases } from "../../helpers/cases.js";
import { COLEX_CASES } from "../families/colex-cases.js";
import { heathCases, ON_LINE_25 } from "../families/heath-cases.js";
import { at, XOFF } from "../families/vt52-cases.js";

// prettier-ignore
conformance("stdcrt", [
  ...heathCases("Setup", "\x1b{", "\x1b}"),
  ...COLEX_CASES,
  { name: "VT and FF are line feeds", input: "a\vb\fc", lines: { 0: "a", 1: " b", 2: "  c" } },
  { name: "and are held like one", input: "\x1b[" + at(23, 0) + "\f", sent: XOFF, holding: true },
  { name: "alignment leaves line 25", input: ON_LINE_25 + "a\x1bX", screen: { lines: [...Array(24).fill("E".repeat(80)), "a"] } },
  { name: "there is no ANSI mode or page transmit", input: "\x1b<\x1b#\x1bBa", lines: { 1: "a" }, sent: "" },
  { name: "SETUP works while the keyboard is disabled", input: ["\x1b{", { key: "Setup" }], lamps: { local: true } },
  ...keyCases("PF4 and stand-ins", { PF4: "\x1bS", F1: "\x1bP", F2: "\x1bQ", F3: "\x1bR", F4: "\x1bS" }),
]);
