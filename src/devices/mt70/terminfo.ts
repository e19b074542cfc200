import type { Terminfo } from "../core/device.js";

const functionKeys = [..."@ABCDEFGHP"].map((code, at) => `kf${at + 1}=^\\${code}`);

// ncurses' own `mt70` leaves a stray % after line drawing and hides the cursor with the wrong digit.
// prettier-ignore
export const TERMINFO: Terminfo = {
  stockName: "adm3a",
  capabilities: [
    "am", "bw", "msgr", "cols#80", "lines#24", "it#8",
    "bel=^G", "cr=\\r", "cub1=^H", "cud1=\\n", "cuf1=^L", "cuu1=^K", "home=^^", "ind=\\n", "nel=^_", "ht=^I", "cbt=\\EI",
    "cup=\\E=%p1%' '%+%c%p2%' '%+%c", "clear=^Z", "ed=\\EY", "el=\\ET",
    "il1=\\EE", "dl1=\\ER", "ich1=\\EQ", "dch1=\\EW",
    "sgr0=\\EG0", "smso=\\EG4", "rmso=\\EG0", "smul=\\EG1", "rmul=\\EG0", "dim=\\EG2", "rev=\\EG4",
    "sgr=\\EG%'0'%?%p2%t%{1}%+%;%?%p5%t%{2}%+%;%?%p1%p3%|%t%{4}%+%;%c%?%p9%t\\E$%e\\E%%%;",
    "smacs=\\E$", "rmacs=\\E%%", "acsc=+z\\,{-x.y0i`|jGkFlEmDnHqJtLuKvNwMxI",
    'civis=\\E"6', 'cnorm=\\E"0', 'cvvis=\\E"1', "flash=\\EK1$<200/>\\EK0",
    "kbs=^H", "kcuu1=^\\J", "kcud1=^\\K", "kcub1=^\\L", "kcuf1=^\\M", "khome=^\\N", "khlp=^\\O", "kcbt=^\\^Z",
    ...functionKeys,
  ],
};
