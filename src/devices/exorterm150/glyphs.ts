import { ASCII, codeOf, withControlPictures, withGlyphs } from "../core/glyphs.js";

/** What the FAC CODE display switch shows. */
export const ATTRIBUTE_MARK = codeOf("◆");
export const END_OF_LINE_MARK = codeOf("¶");

export const GLYPHS = {
  normal: ASCII,
  /** Table 1-2. */
  special: withGlyphs(ASCII, { "\0": "αβγδεζηθικλμνξοπρστυφχψωΩ√¢→←÷Σ≈", "\x7f": "▒" }),
  transparent: withControlPictures(ASCII),
  /** Never selected: it tells the page what else it may have to draw. */
  marks: withGlyphs(ASCII, { "\0": String.fromCodePoint(ATTRIBUTE_MARK, END_OF_LINE_MARK) }),
};

/** What two ESCs in a row show. */
export const ESCAPE_GLYPH = GLYPHS.special[0x1b];

const BYTES = new Map(
  [GLYPHS.special, GLYPHS.transparent].flatMap((glyphs) =>
    Array.from(glyphs.subarray(0, 0x80), (glyph, byte) => [glyph, String.fromCharCode(byte)] as const),
  ),
);

/** The data that stands for a character on the line, where an ESC is doubled. */
export function dataOf(glyph: number): string {
  const byte = BYTES.get(glyph) ?? " ";
  return byte === "\x1b" ? byte + byte : byte;
}
