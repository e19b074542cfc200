import type { Terminfo } from "../core/device.js";

// An address is two raw bytes, but terminfo cannot send NUL and a tty may turn LF into CR LF.
// So for 0 and 10, `cup` aims one further and steps back.
const aim = (parameter: string, flag: string): string =>
  `${parameter}%!${parameter}%{10}%=%|%P${flag}${parameter}%g${flag}%+%c`;
const ADDRESS = `\\E%%${aim("%p2", "a")}${aim("%p1", "b")}%?%ga%t\\ED%;%?%gb%t\\EA%;`;

// Insert mode is left out, because it adds rows. The ESC R after ESC L keeps a full row of text from adding another.
// prettier-ignore
export const TERMINFO: Terminfo = {
  capabilities: [
    "am", "xenl", "bw", "da", "db", "cols#80", "lines#24",
    "cr=\\r", "cub1=^H", "cud1=\\EB", "cuf1=\\EC", "cuu1=\\EA", "home=\\EH", "ind=\\n", `cup=${ADDRESS}`,
    "clear=\\EE", "ed=\\EJ", "el=\\EK", "il1=\\EL\\ER", "dl1=\\EM", "dch1=\\EO",
    "civis=\\E<", "cnorm=\\E>", "rs1=\\Ee", "kbs=^H",
  ],
};
