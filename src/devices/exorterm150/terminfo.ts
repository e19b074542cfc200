import type { Terminfo } from "../core/device.js";

// This is scroll mode, the only one in which keys reach the host. It has no cursor up, wrap, insert or delete.
// smcup opens the window to all 24 rows. ncurses' own `ex155` swaps left and right, so it is not named.
// prettier-ignore
export const TERMINFO: Terminfo = {
  capabilities: [
    "cols#80", "lines#24",
    "bel=^G", "cr=\\r", "cub1=^H", "cud1=\\n", "cuf1=^L", "home=\\E@", "ind=\\n",
    "cup=\\EE%p1%' '%+%c%p2%' '%+%c", "clear=\\EX", "ed=\\ET", "el=\\EU",
    "smcup=\\EH\\EJ7", "rmcup=\\EH", "rs1=\\Eq", "flash=\\En$<200/>\\Eo",
    "kbs=^H", "kcuu1=^K", "kcud1=\\n", "kcub1=^H", "kcuf1=^L", "khome=\\300", "kclr=\\330", "kcbt=\\333",
    "kich1=\\320", "kdch1=\\321", "ked=\\324", "kel=\\325", "kil1=\\326", "kdl1=\\327",
    ...Array.from({ length: 12 }, (_, index) => `kf${index + 1}=\\${(0xa0 + index).toString(8)}`),
  ],
};
