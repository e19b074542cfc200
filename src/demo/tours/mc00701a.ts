import { ESC } from "../../devices/core/command.js";
import { mc00701a } from "../../devices/mc00701a/index.js";
import { raw, type Tour } from "../tour.js";

const HIGH_BIT = 0x80;
const RESET = `${ESC}e`;

export const MC00701A_TOUR: Tour = {
  device: mc00701a,
  banner: "MC00701A",
  reset: `${ESC}Z${RESET}`,
  startOfRow: (row) => `${ESC}%${raw(0, row)}`,
  eraseLine: `${ESC}K`,
  looks: { reverse: (codes) => codes.replace(/[^]/g, (byte) => raw(byte.charCodeAt(0) | HIGH_BIT)) },
  graphics: { set: "roman8", shift: (codes) => codes },
  rule: "-",
  block: "█",
  pages: [
    {
      title: "A screen for a calculator",
      lines: [
        "80 columns on the HP-IL loop, for an HP-41, HP-71, HP-75 or HP-85.",
        "",
        '    10 DISP "Bit 7 makes a character ‹reverse: inverse ›"',
        '    20 DISP "The screen is a window on 48 rows of memory"',
        "",
        "The hardware has no keyboard. On this link, plain ASCII keys work.",
      ],
    },
    {
      title: "Roman-8",
      mode: `${RESET}${ESC}j`,
      looks: {},
      lines: [
        "After ESC j, bit 7 means HP's Roman-8 in place of inverse.",
        "",
        "    À Â È Ê Ë Î Ï Ù Û Ç Ñ Å Ø Æ Ä Ö Ü É Ô Á Ã Ð Í Ì Ó Ò Õ Š Ú Ÿ Þ",
        "    à â è ê ë î ï ù û ç ñ å ø æ ä ö ü é ô á ã ð í ì ó ò õ š ú ÿ þ",
        "    ¡ ¿ ¤ £ ¥ § ƒ ¢ ° ß ¼ ½ ª º « ■ » ±",
        "",
        "    Grüße!   ¿Qué tal?   Ça va très bien.   Smørrebrød, 2½ £",
      ],
    },
    {
      title: "Forty columns",
      mode: `${RESET}${ESC}]`,
      size: { rows: 20, cols: 40 },
      lines: ["ESC ] gives 40 by 20, large enough", "for a television set."],
    },
  ],
};
