import { CSI, csi, ESC } from "../core/command.js";
import { eachChoice } from "./choices.js";
import { originRow } from "./cursor.js";
import type { Vt100, Vt100Action, Vt100Command } from "./state.js";

/** A VT100 with the advanced video option, or a VT102. */
const IDENTITIES = { vt100: "?1;2c", vt102: "?6c" };
/** No parity, 8 bits, 9600 baud each way, the usual clock multiplier, no option switches. */
const LINE_PARAMETERS = "1;1;112;112;1;0";
const [STATUS, POSITION, PRINTER] = [5, 6, 15];

export function answerback(t: Vt100): void {
  t.send(t.settings.answerback);
}

const identify: Vt100Action = (t, args) => {
  if (args.at(0) === 0) t.send(CSI + IDENTITIES[t.settings.identity]);
};

const reportStatus = eachChoice((t, report) => {
  if (report === STATUS) t.send(`${CSI}0n`);
  else if (report === POSITION) t.send(`${CSI}${t.cursor.row - originRow(t) + 1};${t.cursor.col + 1}R`);
});

const reportNoPrinter: Vt100Action = (t, args) => {
  if (args.at(0) === PRINTER) t.send(`${CSI}?13n`);
};

const reportParameters: Vt100Action = (t, args) => {
  if (args.at(0) <= 1) t.send(`${CSI}${args.at(0) + 2};${LINE_PARAMETERS}x`);
};

export const REPORT_COMMANDS: Vt100Command[] = [
  { bytes: ESC + "Z", name: "identify (DECID)", run: identify },
  csi("c", "identify (DA)", [], identify),
  csi("n", "report (DSR): 5 status, 6 cursor", ["report"], reportStatus),
  csi("?n", "report (DSR): 15 printer", ["report"], reportNoPrinter),
  csi("x", "report line parameters (DECREQTPARM)", ["request"], reportParameters),
];
