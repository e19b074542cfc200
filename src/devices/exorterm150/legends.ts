// What the terminal itself writes at the foot of the screen: the function keys' legends, and the status indicator.
import { BLANK, BLINK, DIM, REVERSE, trimmedTextOf } from "../../screen/cell.js";
import type { Row } from "../../screen/row.js";
import { codeOf } from "../core/glyphs.js";
import { FAC } from "./fields.js";
import { COLS, type Exorterm, type Modes, ROWS } from "./state.js";
import { LEGEND_ROW } from "./window.js";

/** Table 3-3: what F1 and the keys after it type. */
export const LEVEL_COMMANDS = {
  exbug: ["PRNT"],
  maid: [";G", ";P", ";V", ";U", "$R", "$T", ";T", ";N", "$V"],
  mdos: ["DUMP", "FREE", "DIR", "DIR;L", "DIR;E", "DIR;S", "DIR;A"],
  edos: ["EDIT", "LOAD", "ASM", "CLIST", "MERGE", "PURGE", "RENAM", "CDIR", "PDIR"],
};
const MNEMONICS = { ...LEVEL_COMMANDS, maid: ["GO", "PRCD", "SBRK", "CBRK", "REGS", "TRCE", "RTRCE", "NEXT", "DBRK"] };

export const FUNCTION_KEYS = 12;
/** The levels that F10, F11 and F12 select. */
const LEVEL_KEYS: Modes["level"][] = ["dos", "maid", "exbug"];
export const FIRST_LEVEL_KEY = FUNCTION_KEYS - LEVEL_KEYS.length;
const KEYS_PER_GROUP = 4;
const [LEGEND_COLS, GROUP_GAP_COLS] = [6, 2];
const STATUS_COL = COLS - 3;
const STATUS_FAC = FAC | BLANK | BLINK;
/** How soon after F10 a disk system has to name itself. */
const BANNER_LINES = 8;

export function commandLevel({ modes }: Exorterm): keyof typeof LEVEL_COMMANDS {
  return modes.level === "dos" ? modes.disk : modes.level;
}

function writeField(row: Row, col: number, looks: number, text: string): void {
  row.set(col, FAC | BLANK | looks);
  for (let at = 0; at < text.length; at++) row.set(col + 1 + at, codeOf(text[at]));
}

export function drawLegends(t: Exorterm): void {
  if (t.settings.personality !== "exorciser1") return;
  const [titles, mnemonics] = t.screen.rows.slice(LEGEND_ROW);
  t.screen.clearRows(LEGEND_ROW, ROWS - 1);
  for (let key = 0; key < FUNCTION_KEYS; key++) {
    const group = Math.floor(key / KEYS_PER_GROUP);
    const col = key * LEGEND_COLS + group * GROUP_GAP_COLS;
    const tone = group === 1 ? 0 : DIM;
    const level = key < FIRST_LEVEL_KEY ? undefined : LEVEL_KEYS[key - FIRST_LEVEL_KEY];
    const text = level ? (level === "dos" ? t.modes.disk : level).toUpperCase() : MNEMONICS[commandLevel(t)].at(key);
    writeField(titles, col, tone, `F${key + 1}`);
    writeField(mnemonics, col, level === t.modes.level ? tone | REVERSE : tone, text ?? "");
  }
  for (const row of [titles, mnemonics]) writeField(row, STATUS_COL - 1, 0, "");
}

export function selectLevel(t: Exorterm, level: Modes["level"]): void {
  t.modes.level = level;
  t.modes.bannerLines = level === "dos" ? BANNER_LINES : 0;
  drawLegends(t);
}

/** Adjusts to the disk system that the cursor's line names, if it names one. */
export function readBanner(t: Exorterm): void {
  t.modes.bannerLines--;
  const name = /[EM]DOS/.exec(trimmedTextOf(t.row.cells))?.[0];
  if (!name) return;
  t.modes.bannerLines = 0;
  t.modes.disk = name === "EDOS" ? "edos" : "mdos";
  drawLegends(t);
}

export function showStatus(t: Exorterm, indicator: string): void {
  if (t.modes.showsStatus) writeField(t.screen.rows[ROWS - 1], STATUS_COL, BLINK, indicator);
}

export function hideStatus(t: Exorterm): void {
  const row = t.screen.rows[ROWS - 1];
  if (t.modes.showsStatus && row.cells[STATUS_COL] === STATUS_FAC) row.erase(STATUS_COL);
  t.modes.showsStatus = false;
}
