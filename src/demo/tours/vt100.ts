import { ESC } from "../../devices/core/command.js";
import { vt100 } from "../../devices/vt100/index.js";
import { between, type Tour, type Wrapper } from "../tour.js";

const CSI = `${ESC}[`;
const HOST_LAMPS = 4;

const rendition = (parameters: string): Wrapper => between(`${CSI}${parameters}m`, `${CSI}m`);

export const VT100_TOUR: Tour = {
  device: vt100,
  banner: "VT100",
  reset: `${ESC}c`,
  startOfRow: (row) => `${CSI}${row + 1}H`,
  // Erasing leaves a row's size as it is.
  eraseLine: `${CSI}K${ESC}#5`,
  looks: {
    bold: rendition("1"),
    underline: rendition("4"),
    blink: rendition("5"),
    reverse: rendition("7"),
    top: between(`${ESC}#3`),
    bottom: between(`${ESC}#4`),
    wide: between(`${ESC}#6`),
  },
  graphics: { set: "graphics", shift: between(`${ESC}(0`, `${ESC}(B`) },
  rule: "─",
  lamp: (index) => `${CSI}0;${(index % HOST_LAMPS) + 1}q`,
  pages: [
    {
      title: "Double-size rows",
      lines: [
        "The ANSI terminal that most software expects. Each row has its own size.",
        "",
        "‹top:Double height›",
        "‹bottom:Double height›",
        "",
        "‹wide:Double width›",
      ],
    },
    {
      title: "Attributes and graphics",
      lines: [
        "┌──────────┬──────────┬─────────────┬───────────┬─────────────┐",
        "│  normal  │   ‹bold:bold›   │  ‹underline:underline›  │   ‹blink:blink›   │  ‹reverse: reverse ›  │",
        "└──────────┴──────────┴─────────────┴───────────┴─────────────┘",
        "",
        "Scan lines   ⎽⎼─⎻⎺⎻─⎼⎽⎼─⎻⎺⎻─⎼⎽⎼─⎻⎺⎻─⎼⎽⎼─⎻⎺⎻─⎼⎽",
        "Signs        ◆ ▒ ° ± ≤ ≥ π ≠ £ · ␉ ␌ ␍ ␊ ␤ ␋",
        "Lamps        the host lights L1 to L4: watch them on the panel",
      ],
    },
  ],
};
