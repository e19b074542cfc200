import { BLANK, REVERSE } from "../../screen/cell.js";
import { ASCII, type GlyphSet, withControlPictures, withGlyphs } from "../core/glyphs.js";
import type { Video } from "./state.js";

const HIGH_BIT = 0x80;

const LOW_HALF = withControlPictures(withGlyphs(ASCII, { "\x7f": "█" }));
const STANDARD = LOW_HALF.map((_, byte) => LOW_HALF[byte & ~HIGH_BIT]);

/** Table B-2. It predates the characters that later versions of Roman-8 have at B1, B2 and F2 to F5. */
const ROMAN_8 = withGlyphs(LOW_HALF, {
  "\x80": " ".repeat(32),
  "\xa0": " ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤",
  "\xb0": "¯  °ÇçÑñ¡¿¤£¥§ƒ¢",
  "\xc0": "âêôûáéóúàèòùäëöü",
  "\xd0": "ÅîØÆåíøæÄìÖÜÉïßÔ",
  "\xe0": "ÁÃãÐðÍÌÓÒÕõŠšÚŸÿ",
  "\xf0": "Þþ    —¼½ªº«■»± ",
});

/** Memory holds each byte as the standard set shows it. No two look alike, so Roman-8 can be had from that. */
export const CELLS = STANDARD.map((glyph, byte) => (byte & HIGH_BIT ? glyph | REVERSE : glyph));
const AS_ROMAN_8 = new Map(Array.from(CELLS, (cell, byte) => [cell, ROMAN_8[byte]]));

/** `normal` and `monitor` say which bytes take a cell. `present` decides how those look. */
export const GLYPHS = {
  normal: STANDARD.slice().fill(0, 0, 0x20),
  monitor: STANDARD.slice().fill(0, 0, 1),
  roman8: ROMAN_8,
} satisfies Record<string, GlyphSet>;

export function present(t: Video, stored: Uint32Array, shown: Uint32Array): number {
  shown.set(stored);
  if (!t.modes.roman8) return 0;
  for (let col = 0; col < stored.length; col++) {
    if (stored[col] >= HIGH_BIT) shown[col] = AS_ROMAN_8.get(stored[col]) ?? BLANK;
  }
  return 0;
}
