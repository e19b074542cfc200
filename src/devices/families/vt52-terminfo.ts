// What terminfo can say of the VT52, and of Heath's additions to it.

// prettier-ignore
export const VT52_CAPABILITIES: readonly string[] = [
  "cols#80", "lines#24", "it#8",
  "bel=^G", "cr=\\r", "ht=^I", "ind=\\n", "ri=\\EI", "cub1=^H", "cud1=\\EB", "cuf1=\\EC", "cuu1=\\EA", "home=\\EH",
  "cup=\\EY%p1%' '%+%c%p2%' '%+%c", "ed=\\EJ", "el=\\EK", "smacs=\\EF", "rmacs=\\EG", "u8=\\E/K", "u9=\\EZ",
  "kcuu1=\\EA", "kcud1=\\EB", "kcuf1=\\EC", "kcub1=\\ED",
];

// prettier-ignore
export const HEATH_CAPABILITIES: readonly string[] = [
  ...VT52_CAPABILITIES,
  "am", "mir", "msgr", "hs", "eslok",
  "clear=\\EE", "el1=\\Eo", "il1=\\EL", "dl1=\\EM", "dch1=\\EN", "smir=\\E@", "rmir=\\EO", "sc=\\Ej", "rc=\\Ek",
  "smso=\\Ep", "rmso=\\Eq", "rev=\\Ep", "sgr0=\\Eq\\EG", "smam=\\Ev", "rmam=\\Ew", "rs1=\\Ez",
  "sgr=%?%p1%p3%|%t\\Ep%e\\Eq%;%?%p9%t\\EF%e\\EG%;",
  "acsc=+h.kaiggjdkclfmenbozqas{tvutvuwsx`~\\^", "civis=\\Ex5", "cnorm=\\Ey4\\Ey5", "cvvis=\\Ex4\\Ey5",
  "tsl=\\Ej\\Ex1\\EY8%p1%' '%+%c\\EK", "fsl=\\Ek", "dsl=\\Ey1",
  "kbs=^H", "khome=\\EH", "kil1=\\EL", "kdl1=\\EM", "kich1=\\E@", "kdch1=\\EN",
];

/** Function keys from the first on, each ESC and a letter. */
export function functionKeyCapabilities(letters: string): string[] {
  return [...letters].map((letter, at) => `kf${at + 1}=\\E${letter}`);
}
