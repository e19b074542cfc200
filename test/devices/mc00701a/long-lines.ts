// Where long lines, insert mode, the window and the end of memory meet. The expected screens are the firmware's.
import type { Case } from "../../helpers/cases.js";
import { at, esc, FULL, indented, numbered } from "./sequences.js";

const LONG = FULL + "tail";
const THREE_LINES = `above\r\n${LONG}\r\nbelow`;
const PUSHED = "+" + "-".repeat(79);
const PULLED = "-".repeat(78) + ">";
/** The long line's second row is the window's first. */
const ACROSS_TOP = THREE_LINES + esc("SSH");
/** The long line's first row is the window's last. */
const ACROSS_BOTTOM = numbered(23) + LONG + "\r\nbelow" + esc("h");

// prettier-ignore
const WRAPPING: Case[] = [
  { name: "a full row wraps at once", input: FULL, cursor: [1, 0] },
  { name: "the first LF after a wrap is swallowed", input: FULL + "\x07\r\na\r\n" + FULL + "\n\nb", lines: { 0: FULL, 1: "a", 2: FULL, 4: "b" } },
  { name: "but not after a character", input: FULL + "a\n", cursor: [2, 1] },
  { name: "nor after BS", input: FULL + "\b\n", cursor: [1, 79] },
  { name: "nor after an escape", input: FULL + esc(">") + "\n", cursor: [2, 0] },
  { name: "even an unknown one", input: FULL + esc("&") + "\n", cursor: [2, 0] },
  { name: "nor in insert mode", input: esc("N") + FULL + "\n", cursor: [2, 0] },
  { name: "a wrap alone joins no rows", input: FULL + "\r\nnext" + esc("HM"), lines: { 0: "next" } },
  { name: "a character after a wrap and a CR does", input: FULL + "\rtail" + esc("HM"), lines: {} },
  { name: "a wrap overwrites the next row", input: "\nsecond" + esc("H") + LONG, lines: { 0: FULL, 1: "tailnd" } },
  { name: "after ESC L, each row that text reaches is new", input: "old" + esc("L") + FULL + LONG, lines: { 0: FULL, 1: FULL, 2: "tail", 3: "old" } },
  { name: "but a wrap alone adds none", input: "old" + esc("L") + FULL, lines: { 0: FULL, 1: "old" }, cursor: [1, 0] },
  { name: "and a CR ends that", input: "older" + esc("L") + "\r" + LONG, lines: { 0: FULL, 1: "tailr" } },
  { name: "as does an ignored code", input: "older" + esc("L") + "\x07" + LONG, lines: { 0: FULL, 1: "tailr" } },
  { name: "at the bottom it spares the row below", input: at(23, 0) + "old" + esc("L") + LONG + esc("S"), lines: { 21: FULL, 22: "tail", 23: "old" } },
  { name: "a wrap at the end of memory scrolls", input: numbered(50) + LONG, someLines: { 21: "line 49", 22: FULL, 23: "tail" } },
  { name: "LF at the bottom cuts a long line", input: ACROSS_BOTTOM + at(23, 0) + "\nnew" + esc("AM"), someLines: { 22: "new", 23: "below" } },
];

// prettier-ignore
const LINE_COMMANDS: Case[] = [
  { name: "ESC L inserts above the first row", input: THREE_LINES + at(2, 2) + esc("L"), lines: { 0: "above", 2: FULL, 3: "tail", 4: "below" }, cursor: [1, 0] },
  { name: "ESC M deletes every row", input: THREE_LINES + at(2, 2) + esc("M"), lines: { 0: "above", 1: "below" }, cursor: [1, 0] },
  { name: "ESC L moves the window up to the line's start", input: ACROSS_TOP + esc("L"), lines: { 1: FULL, 2: "tail", 3: "below" }, cursor: [0, 0] },
  { name: "and so does ESC M", input: ACROSS_TOP + esc("MT"), lines: { 0: "above", 1: "below" }, cursor: [0, 0] },
  { name: "ESC K removes the later rows", input: THREE_LINES + at(1, 2) + esc("K"), lines: { 0: "above", 1: "--", 2: "below" }, cursor: [1, 2] },
  { name: "ESC J makes the rest, below the window, a line of its own", input: ACROSS_BOTTOM + at(23, 1) + esc("JM"), someLines: { 23: "tail" } },
  { name: "ESC O pulls text back", input: THREE_LINES + at(1, 0) + esc("O"), lines: { 0: "above", 1: PULLED + "t", 2: "ail", 3: "below" } },
  { name: "and removes every row left blank", input: FULL + indented(90, "\r\nbelow") + esc("HO"), lines: { 0: PULLED, 1: "below" } },
  { name: "but not the cursor's", input: THREE_LINES + at(2, 0) + esc("OOOO"), lines: { 0: "above", 1: FULL, 3: "below" } },
];

// prettier-ignore
const INSERTING: Case[] = [
  { name: "inserting pushes through a long line", input: THREE_LINES + at(1, 0) + esc("N") + "+", lines: { 0: "above", 1: PUSHED, 2: ">tail", 3: "below" } },
  { name: "what is pushed off gets a row", input: FULL + "\nbelow" + esc("HN") + "+", lines: { 0: PUSHED, 1: ">", 2: "below" }, cursor: [0, 1] },
  { name: "which is part of the line", input: FULL + "\nbelow" + esc("HN") + "+\b" + esc("O"), lines: { 0: FULL, 1: "below" } },
  { name: "a blank that is pushed off is dropped", input: "-".repeat(79) + "\r\nbelow" + esc("HN") + "+", lines: { 0: PUSHED, 1: "below" } },
  { name: "the last column always adds a row", input: "\nbelow" + at(0, 79) + esc("N") + "+", lines: { 0: indented(79, "+"), 2: "below" }, cursor: [1, 0] },
  { name: "the window follows, and blanks nothing", input: ACROSS_BOTTOM + at(23, 79) + esc("N") + "+", someLines: { 23: ">tail" }, cursor: [23, 0] },
  { name: "at the end of memory the new row is below the window", input: numbered(50) + at(23, 0) + esc("N") + FULL.slice(1) + "\r++", someLines: { 23: "++" + "-".repeat(78) }, cursor: [23, 2] },
  { name: "from an earlier row, it overwrites instead", input: numbered(50) + FULL + FULL.slice(1) + esc("N") + at(22, 0) + "++" + esc("S"), someLines: { 22: "++" + "-".repeat(78), 23: ">>" + "-".repeat(78) } },
  { name: "the mark of row 24 is misread", input: numbered(24) + LONG + at(22, 0) + esc("N") + "+" + esc("S"), someLines: { 21: ">", 22: PUSHED, 23: "tail" } },
  { name: "even once it has scrolled to row 23", input: numbered(24) + LONG + "\n".repeat(23) + esc("hS") + at(22, 0) + esc("N") + "+", someLines: { 22: ">", 23: PUSHED } },
];

export const LONG_LINES = [...WRAPPING, ...LINE_COMMANDS, ...INSERTING];
