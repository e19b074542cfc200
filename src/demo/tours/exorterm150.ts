// Commands take their escape form, which works at 7 bits and at 8.
import { ESC } from "../../devices/core/command.js";
import { escapeForm } from "../../devices/exorterm150/forms.js";
import { exorterm150 } from "../../devices/exorterm150/index.js";
import { between, type Form, raw, type Tour, type Wrapper } from "../tour.js";

const POSITION_OFFSET = 0x20;
const CURSOR_RIGHT = "\f";

const commands = (letters: string): string => letters.replace(/./g, `${ESC}$&`);
const field = (set: string, reset = ""): Wrapper => between(commands(set), commands(reset));

const FORM: Form = {
  open: (first, last) =>
    `${ESC}G${ESC}I${raw(POSITION_OFFSET + first)}${ESC}J${raw(POSITION_OFFSET + last)}${commands("M")}`,
  close: `${ESC}H`,
  rows: 3,
  prompt: "Tab: next field.   SEND (Page Down): send the form.   F1: leave it.",
  // Characters and the tab key.
  typing: /^(?:[ -~\xda]|\x1bZ)+$/,
  // Any function key.
  leaving: /[\xa0-\xab]|\x1b[ -+]/,
  read: (input) => /\x1b\]([^]*)\x1by\x1b\^/.exec(escapeForm(input))?.[1].split(`${ESC}y`),
};

const formRow = (label: string, look: string, length: number): string =>
  `‹label:      ${label.padEnd(10)}›‹${look}: ${" ".repeat(length)}›`;

export const EXORTERM_TOUR: Tour = {
  device: exorterm150,
  // The other personality keeps two rows for its legends, and its function keys type words.
  settings: { personality: "exorciser2" },
  banner: "EXOR 150",
  reset: commands("mq"),
  startOfRow: (row) => `${ESC}E${raw(POSITION_OFFSET + row, POSITION_OFFSET)}`,
  eraseLine: `${ESC}U`,
  looks: {
    blink: field("`", "a"),
    reverse: field("b", "c"),
    dim: field("d", "e"),
    underline: field("f", "g"),
    dimReverse: field("bd", "ce"),
    label: field("j"),
    open: field("kf", "gj"),
    hidden: field("kfh", "gij"),
  },
  // An attribute code takes a cell and does not move the cursor, so it stands in for the space after it.
  finish: (codes) => codes.replace(/(\x1b[`-k]) /g, `$1${CURSOR_RIGHT}`),
  graphics: { set: "special", shift: (codes) => `${ESC}|${codes.replaceAll(ESC, ESC + ESC)}${ESC}}` },
  rule: "-",
  pages: [
    {
      title: "Attributes and Greek",
      lines: [
        "The console of Motorola's EXORciser, 1979. Each attribute takes a cell.",
        "",
        "    normal  ‹dim: half bright›  ‹underline: underline›  ‹blink: blink›   ‹reverse: invert ›   ‹dimReverse: both ›",
        "",
        "In place of the control codes it can show:",
        "",
        "    αβγδεζηθικλμνξοπρστυφχψω   Ω √ ¢ → ← ÷ Σ ≈ ▒",
      ],
    },
    {
      title: "A protected form",
      form: FORM,
      lines: [
        formRow("Name", "open", 24),
        formRow("Machine", "open", 16),
        formRow("Hidden", "hidden", 8),
        "",
        "Type to fill it in. The terminal does the editing and guards the labels;",
        "the host gets the open fields in one block, at SEND (Page Down on a PC).",
      ],
    },
  ],
};
