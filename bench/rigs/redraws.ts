// Cursor-addressed redraws in each terminal's own codes: four fields a row, each with an address and an attribute.
import { COLS, phrase, ROWS } from "./text.js";
import { range } from "./timing.js";

const ESC = "\x1b";
const FIELD_COLS = COLS / 4;
const TEXT_LENGTH = FIELD_COLS - 2;

interface Codes {
  address(row: number, col: number): string;
  /** Missing if the terminal has no attributes. */
  mark?(text: string, marked: boolean): string;
  /** The cells that an attribute takes. */
  gap?: number;
}

const bytes = String.fromCharCode;
const prefix = (on: string, off: string) => (text: string, marked: boolean) => (marked ? on : off) + text;
const fromSpace = (lead: string) => (row: number, col: number) => ESC + lead + bytes(32 + row, 32 + col);
const heath = { address: fromSpace("Y"), mark: prefix(`${ESC}p`, `${ESC}q`) };

const CODES: Record<string, Codes> = {
  vt100: { address: (row, col) => `${ESC}[${row + 1};${col + 1}H`, mark: prefix(`${ESC}[7m`, `${ESC}[0m`) },
  vt52: { address: fromSpace("Y") },
  h19: heath,
  stdcrt: heath,
  "stdcrt-vdi": { address: (row, col) => `${ESC}=${bytes(151 - row, 128 + col)}`, mark: prefix("\x17", "\x19") },
  adm3a: { address: fromSpace("=") },
  kaypro: { address: fromSpace("="), mark: prefix(`${ESC}B0`, `${ESC}C0`) },
  tvi925: { address: fromSpace("="), mark: prefix(`${ESC})`, `${ESC}(`) },
  mt70: { address: fromSpace("="), mark: prefix(`${ESC}G4`, `${ESC}G0`) },
  mc00701a: {
    address: (row, col) => `${ESC}%${bytes(col, row)}`,
    mark: (text, marked) => (marked ? text.replace(/./g, (letter) => bytes(letter.charCodeAt(0) | 0x80)) : text),
  },
  exorterm150: { address: fromSpace("E"), mark: prefix(`${ESC}b${ESC}D`, `${ESC}c${ESC}D`), gap: 1 },
};

export interface Field {
  row: number;
  col: number;
  text: string;
  marked: boolean;
}

/** Every field's text and attribute change with each redraw. `fields` are those of the last. */
export function redraws(device: string, size: number): { bytes: Buffer; lines: string[]; fields: Field[] } {
  if (!CODES[device]) throw new Error(`bench/rigs/redraws.ts needs the codes of ${device}`);
  const { address, mark, gap = 0 } = CODES[device];
  const pages: Buffer[] = [];
  let fields: Field[] = [];
  for (let total = 0, page = 0; total < size; total += pages[page++].length) {
    fields = range(ROWS * 4).map((index) => ({
      row: index >> 2,
      col: (index % 4) * FIELD_COLS + gap,
      text: phrase(page * 101 + index, TEXT_LENGTH),
      marked: mark !== undefined && (page + index) % 2 === 0,
    }));
    const codes = fields.map(({ row, col, text, marked }) => address(row, col - gap) + (mark?.(text, marked) ?? text));
    pages.push(Buffer.from(codes.join(""), "latin1"));
  }
  const lines = range(ROWS).map(() => "");
  for (const { row, col, text } of fields) lines[row] = lines[row].padEnd(col) + text;
  return { bytes: Buffer.concat(pages), lines, fields };
}
