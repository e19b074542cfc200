// A cell is one number, small enough for V8 to keep unboxed:
//
//   29      26 25      21 20                 0
//  [ device's ][  looks  ][    code point     ]
//
// A device may keep what it likes in its own bits (field marks, protection). They never reach a viewer.

export const CODE_MASK = 0x1f_ffff;
export const LOOKS_SHIFT = 21;

export const REVERSE = 1 << 21;
export const UNDERLINE = 1 << 22;
export const DIM = 1 << 23;
export const BOLD = 1 << 24;
export const BLINK = 1 << 25;
export const LOOKS_MASK = REVERSE | UNDERLINE | DIM | BOLD | BLINK;

export const DEVICE_BITS = [1 << 26, 1 << 27, 1 << 28, 1 << 29] as const;
export const SHOWN_MASK = CODE_MASK | LOOKS_MASK;

export const BLANK = 0x20;

export const LOOKS = { reverse: REVERSE, underline: UNDERLINE, dim: DIM, bold: BOLD, blink: BLINK } as const;
export type Look = keyof typeof LOOKS;

export function looksOf(cell: number): Look[] {
  return (Object.keys(LOOKS) as Look[]).filter((look) => cell & LOOKS[look]);
}

/** The characters of some cells, one code point a cell. */
export function textOf(cells: Uint32Array, from = 0, to = cells.length): string {
  let text = "";
  for (let col = from; col < to; col++) text += String.fromCodePoint(cells[col] & CODE_MASK);
  return text;
}

export function trimmedTextOf(cells: Uint32Array): string {
  let end = cells.length;
  while (end > 0 && (cells[end - 1] & CODE_MASK) === BLANK) end--;
  return textOf(cells, 0, end);
}
