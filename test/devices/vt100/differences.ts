// Where the VT100 differs from xterm.js on purpose. The device's page in docs lists the same, by name.
import type { SavedTerminal } from "../../../src/devices/core/terminal.js";

export interface Difference {
  name: string;
  /** DEC's rule, and in brackets its source, as the device's page names them. */
  reason: string;
  /** Input that shows the difference, and the top rows that DEC's rule gives for it. */
  example: [input: string, ...lines: string[]];
  /** Whether this step, in this state, would run into it. Without this, the random test never makes such a step. */
  arises?: (step: string, state: State) => boolean;
}

export interface State extends SavedTerminal {
  modes: {
    origin: boolean;
    newLine: boolean;
    g0: string;
    g1: string;
    shiftedOut: boolean;
    saved: Record<string, unknown> | null;
  };
}

const LAST_COLUMN = "\x1b[1;80H";
const inLastColumn = (character: string) => character.padStart(80);

/** Once it has written the last column, with wrap on or off, xterm.js may hold its cursor beyond it. */
const mayOverhang = ({ screen }: State) => screen.cursor.col === 79;

export const DIFFERENCES: Difference[] = [
  {
    name: "Erasing in the last column",
    reason: "EL and ED include the cursor's cell (guide), and cancel a pending wrap (STD 070)",
    example: [`${LAST_COLUMN}a\x1b[Kb`, inLastColumn("b")],
    arises: (step, state) => /^\x1b\[\d*[JK]$/.test(step) && mayOverhang(state),
  },
  {
    name: "Switching wrap in the last column",
    reason: "Writing the last column with wrap off leaves no wrap pending (firmware)",
    example: [`\x1b[?7l${LAST_COLUMN}a\x1b[?7hb`, inLastColumn("b")],
    arises: (step, state) => step.startsWith("\x1b[?7") && mayOverhang(state),
  },
  {
    name: "Editing lines outside the margins",
    reason: "IL and DL are ignored there (VT102), so a pending wrap stays",
    example: [`\x1b[2;3r${LAST_COLUMN}a\x1b[Mb`, inLastColumn("a"), "b"],
    arises: (step, { screen: { cursor }, registers: { top, bottom, wrapPending } }) =>
      /^\x1b\[\d*[LM]$/.test(step) && wrapPending === true && (cursor.row < Number(top) || cursor.row > Number(bottom)),
  },
  {
    name: "The alignment pattern",
    reason: "DECALN resets the margins, and its E's have no attributes (firmware)",
    example: ["\x1b[2;3r\x1b#8\x1b[2Ja\x1b[L", "", "a"],
    arises: (step, { registers: { top, bottom, pen } }) =>
      step === "\x1b#8" && (top !== 0 || bottom !== 23 || pen !== 0),
  },
  {
    name: "Reset",
    reason: "RIS returns to the state at power-on (guide), so new line mode ends",
    example: ["\x1b[20h\x1bca\nb", "a", " b"],
    arises: (step, { modes }) => step === "\x1bc" && modes.newLine,
  },
  {
    name: "Saving a pending wrap",
    reason: "DECSC saves it, and DECRC restores it (STD 070; a real VT100 does not)",
    example: [`${LAST_COLUMN}a\x1b7\x1b8b`, inLastColumn("a"), "b"],
    arises: (step, { modes }) => step === "\x1b8" && modes.saved?.wrapPending === true,
  },
  {
    name: "Saving origin mode",
    reason: "DECSC saves origin mode, and DECRC restores it (VT102, firmware)",
    example: ["\x1b[2;3r\x1b[?6h\x1b7\x1b[?6l\x1b8\x1b[Ha", "", "a"],
    arises: (step, { modes }) => step === "\x1b8" && (modes.saved?.origin ?? false) !== modes.origin,
  },
  {
    name: "Saving character sets",
    reason: "DECSC saves G0, G1 and the shift, not only the set in use (firmware)",
    example: ["\x1b7\x1b(0\x1b8\x0fq", "q"],
    arises: (step, { modes }) => {
      const saved = modes.saved ?? { g0: "normal", g1: "normal", shiftedOut: false };
      return step === "\x1b8" && (["g0", "g1", "shiftedOut"] as const).some((name) => saved[name] !== modes[name]);
    },
  },
  {
    name: "Relative moves in origin mode",
    reason: "CUU, CUD, CUF and CUB count from the cursor (guide); xterm.js adds the top margin again",
    example: ["\x1b[2;9r\x1b[?6h\x1b[Ca", "", " a"],
    arises: (step, { modes, registers }) => /^\x1b\[\d*[A-D]$/.test(step) && modes.origin && registers.top !== 0,
  },
  {
    name: "The blank of the line drawing set",
    reason: "In that set 5F is a blank (firmware)",
    example: ["\x1b(0_q", " ─"],
    arises: (step, { registers }) => step.includes("_") && registers.glyphsName === "graphics",
  },
  {
    name: "Cancelling a sequence",
    reason: "CAN and SUB show the error character in its place (guide)",
    example: ["\x1b[1\x18a", "▒a"],
  },
  {
    name: "Several parts to erase",
    reason: "Each acts as a sequence of its own (guide); xterm.js heeds only the first",
    example: ["abc\b\b\x1b[1;0Kd", " d"],
  },
  {
    name: "Changing width",
    reason: "DECCOLM always clears the screen (firmware); xterm.js ignores it unless asked",
    example: ["a\x1b[?3lb", "b"],
  },
  {
    name: "Double-size rows",
    reason: "Such a row holds half as many characters (guide); xterm.js has none",
    example: ["\x1b#6\x1b[1;40Hab", "a".padStart(40), "b"],
  },
  {
    name: "VT52 mode",
    reason: "Resetting DECANM selects it (guide); xterm.js has none",
    example: ["\x1b[?2l\x1bY!!a", "", " a"],
  },
  {
    name: "Bit 7",
    reason: "A VT100 has seven-bit codes, and ignores the eighth bit (firmware)",
    example: ["\xe1", "a"],
  },
];
