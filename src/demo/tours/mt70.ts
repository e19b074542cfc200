import { ESC } from "../../devices/core/command.js";
import { mt70 } from "../../devices/mt70/index.js";
import { between, raw, type Tour, type Wrapper } from "../tour.js";

const attribute = (digit: number): Wrapper => between(`${ESC}G${digit}`, `${ESC}G0`);

export const MT70_TOUR: Tour = {
  device: mt70,
  banner: "MT 70",
  // It has no reset command: monitor mode, graphics, attributes, inverse screen, keypad, cursor, and clear.
  reset: ["X", "%", "G0", "K0", "]", '"0', "*"].map((command) => ESC + command).join(""),
  startOfRow: (row) => `${ESC}=${raw(0x20 + row, 0x20)}`,
  eraseLine: `${ESC}T`,
  looks: {
    underline: attribute(1),
    dim: attribute(2),
    dimUnderline: attribute(3),
    reverse: attribute(4),
    reverseUnderline: attribute(5),
    dimReverse: attribute(6),
  },
  graphics: {
    set: "alternate",
    // Graphics mode covers only 40 to 7F.
    shift: (codes) => (/^[@-\x7f]{2,}$/.test(codes) ? `${ESC}$${codes}${ESC}%` : codes.replace(/[^]/g, `${ESC}!$&`)),
  },
  rule: "─",
  pages: [
    {
      title: "Attributes and graphics",
      lines: [
        "The amber terminal of Morrow's Micro Decision, 1984.",
        "",
        "╭───────────┬───────────┬───────────╮    ‹dim:Lines›   ┌─┬─┐ ╭─╮",
        "│  normal   │ ‹underline:underline› │ ‹reverse: reverse › │            └─┴─┘ ╰─╯",
        "├───────────┼───────────┼───────────┤    ‹dim:Blocks›  ████▒▒▒▒",
        "│    ‹dim:dim›    │ ‹dimUnderline:underline› │ ‹dimReverse: reverse › │    ‹dim:Signs›   ↑ ↓ → ← ◆ © ™",
        "╰───────────┴───────────┴───────────╯",
      ],
    },
    {
      title: "Eight national sets",
      lines: [
        "Twelve codes change with the paddle switches:",
        "",
        "    ‹reverse:  #  $  @  [  \\  ]  ^  `  {  |  }  ~  ›",
        "",
        "Under Switches, choose French, German or Swedish, and come round to this",
        "page again: the same bytes will be accented letters.",
      ],
    },
    {
      title: "Function keys",
      lines: [
        "Morrow's keys send FS and a code, and another with Shift or Ctrl. Try:",
        "",
        "    ‹reverse: F1 › to ‹reverse: F10 ›      ‹reverse: ↑ › ‹reverse: ↓ › ‹reverse: ← › ‹reverse: → ›",
        "",
        "    ‹reverse: FA › to ‹reverse: FD ›       ‹dim:Alt+1 to Alt+4 on a PC›",
        "",
        "    ‹reverse: HELP ›             ‹dim:Insert on a PC›",
      ],
    },
  ],
};
