// The programs in sections 2 to 4 of the Owner's Manual, as the bytes that each computer sends.
import type { Case } from "../../helpers/cases.js";
import { indented } from "./sequences.js";

/** The HP-41's ACCHR sends one code at a time. */
const acchr = (...codes: number[]) => codes.map((code) => String.fromCharCode(code));

const DEMO = "THIS IS A SIMPLE VIDEO DEMO";
const PLACEMENT = "THIS SHOWS CURSOR PLACEMENT";

// prettier-ignore
export const MANUAL_EXAMPLES: Case[] = [
  { name: "HP-41: soft reset", input: ["old\r\n", ...acchr(27, 69)], lines: {}, cursor: [0, 0] },
  { name: "HP-41: cursor to column 12, line 8", input: acchr(27, 37, 12, 8), cursor: [8, 12] },
  { name: "HP-41: EXMPL1 inserts", input: ["AN C\b", "\x1bNHP-41\x1bR\r\n"], lines: { 0: "AN HP-41C" }, cursor: { row: 1, col: 0, shape: "block" } },
  { name: "HP-41: EXMPL2 is inverse", input: String.fromCharCode(128 + 76, 128 + 79, 128 + 71) + "\r\n", lines: { 0: "LOG" }, spans: [[0, 0, 3, "reverse"]] },
  { name: "HP-75: 40 columns for a television", input: "\x1b]\r\n>", screen: { rows: 20, cols: 40 }, lines: { 1: ">" } },
  {
    name: "HP-85: the video demo",
    input: ["old", "\x1bE", "\x1bI\r\n", `${DEMO}\r\n`.repeat(5), `\x1b%\x08\x0c${PLACEMENT}\r\n`, "\x1b%\x14\x12"],
    lines: { 1: DEMO, 2: DEMO, 3: DEMO, 4: DEMO, 5: DEMO, 12: indented(8, PLACEMENT) },
    cursor: [18, 20],
  },
];
