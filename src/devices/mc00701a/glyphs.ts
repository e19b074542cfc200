import { REVERSE } from "../../screen/cell.js";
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

const STANDARD_CELLS = STANDARD.map((glyph, byte) => (byte & HIGH_BIT ? glyph | REVERSE : glyph));

/** `normal` and `monitor` say which bytes take a cell. `present` decides how those look. */
export const GLYPHS = {
  normal: STANDARD.slice().fill(0, 0, 0x20),
  monitor: STANDARD.slice().fill(0, 0, 1),
  roman8: ROMAN_8,
} satisfies Record<string, GlyphSet>;

export function present(t: Video, stored: Uint32Array, shown: Uint32Array): number {
  const cells = t.modes.roman8 ? ROMAN_8 : STANDARD_CELLS;
  for (let col = 0; col < stored.length; col++) shown[col] = cells[stored[col]];
  return 0;
}
