import type { Terminfo } from "../core/device.js";

// prettier-ignore
export const TERMINFO: Terminfo = {
  stockName: "vt100",
  capabilities: [
    "am", "xenl", "msgr", "mir", "xon", "cols#80", "lines#24", "it#8",
    "bel=^G", "cr=\\r", "ind=\\n", "ri=\\EM", "nel=\\EE", "ht=^I", "hts=\\EH", "tbc=\\E[3g",
    "cub1=^H", "cud1=\\n", "cuf1=\\E[C", "cuu1=\\E[A", "home=\\E[H", "cup=\\E[%i%p1%d;%p2%dH",
    "cub=\\E[%p1%dD", "cud=\\E[%p1%dB", "cuf=\\E[%p1%dC", "cuu=\\E[%p1%dA",
    "sc=\\E7", "rc=\\E8", "csr=\\E[%i%p1%d;%p2%dr", "smam=\\E[?7h", "rmam=\\E[?7l",
    "clear=\\E[H\\E[J", "ed=\\E[J", "el=\\E[K", "el1=\\E[1K",
    "il1=\\E[L", "il=\\E[%p1%dL", "dl1=\\E[M", "dl=\\E[%p1%dM", "dch1=\\E[P", "dch=\\E[%p1%dP",
    "ich=\\E[%p1%d@", "smir=\\E[4h", "rmir=\\E[4l",
    "sgr0=\\E[m^O", "bold=\\E[1m", "blink=\\E[5m", "rev=\\E[7m", "smso=\\E[7m", "rmso=\\E[m", "smul=\\E[4m", "rmul=\\E[m",
    "sgr=\\E[0%?%p6%t;1%;%?%p2%t;4%;%?%p4%t;5%;%?%p1%p3%|%t;7%;m%?%p9%t^N%e^O%;",
    "enacs=\\E(B\\E)0", "smacs=^N", "rmacs=^O", "acsc=``aaffggjjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~",
    "flash=\\E[?5h$<200/>\\E[?5l", "rs1=\\E<\\Ec", "u6=\\E[%i%d;%dR", "u7=\\E[6n", "u8=\\E[?%[;0123456789]c", "u9=\\E[c",
    "smkx=\\E[?1h\\E=", "rmkx=\\E[?1l\\E>", "kbs=\\177", "kent=\\EOM",
    "kcuu1=\\EOA", "kcud1=\\EOB", "kcuf1=\\EOC", "kcub1=\\EOD", "kf1=\\EOP", "kf2=\\EOQ", "kf3=\\EOR", "kf4=\\EOS",
    "ka1=\\EOw", "ka3=\\EOy", "kb2=\\EOu", "kc1=\\EOq", "kc3=\\EOs",
  ],
};
