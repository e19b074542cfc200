import type { Terminfo } from "../core/device.js";
import { TELEVIDEO_CAPABILITIES } from "../families/televideo.js";

const functionKeys = [..."@ABCDEFGHP"].map((code, at) => `kf${at + 1}=^\\${code}`);

/** `ESC %`. A string without parameters is sent as it stands, so `%%` would leave a stray % on the screen. */
const GRAPHICS_OFF = "\\E\\045";

// ncurses' own `mt70` has that fault, and hides the cursor with the wrong digit.
// prettier-ignore
export const TERMINFO: Terminfo = {
  stockName: "adm3a",
  capabilities: [
    ...TELEVIDEO_CAPABILITIES,
    "msgr", `sgr0=\\EG0${GRAPHICS_OFF}`, "smso=\\EG4", "rmso=\\EG0", "smul=\\EG1", "rmul=\\EG0", "dim=\\EG2", "rev=\\EG4",
    "sgr=\\EG%'0'%?%p2%t%{1}%+%;%?%p5%t%{2}%+%;%?%p1%p3%|%t%{4}%+%;%c%?%p9%t\\E$%e\\E%%%;",
    "smacs=\\E$", `rmacs=${GRAPHICS_OFF}`, "acsc=+z\\,{-x.y0i`|jGkFlEmDnHqJtLuKvNwMxI",
    'civis=\\E"6', 'cnorm=\\E"0', 'cvvis=\\E"1', "flash=\\EK1$<200/>\\EK0",
    "kbs=^H", "kcuu1=^\\J", "kcud1=^\\K", "kcub1=^\\L", "kcuf1=^\\M", "khome=^\\N", "khlp=^\\O", "kcbt=^\\^Z",
    ...functionKeys,
  ],
};
