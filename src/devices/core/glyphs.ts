/** The code point that each byte shows, or 0 for a byte that shows nothing. */
export type GlyphSet = Uint32Array;

const CONTROL_PICTURES = 0x2400;
const DELETE_PICTURE = 0x2421;

export const ASCII: GlyphSet = Uint32Array.from({ length: 256 }, (_, byte) => (byte >= 0x20 && byte < 0x7f ? byte : 0));

export function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

/** A copy of `base` in which each key's byte, and the bytes after it, show the characters of its value. */
export function withGlyphs(base: GlyphSet, runs: Record<string, string>): GlyphSet {
  const glyphs = base.slice();
  for (const [first, characters] of Object.entries(runs)) glyphs.set(Array.from(characters, codeOf), codeOf(first));
  return glyphs;
}

/** A copy of `base` for a monitor mode, in which control codes are seen. */
export function withControlPictures(base: GlyphSet): GlyphSet {
  const glyphs = base.map((glyph, byte) => (byte < 0x20 ? CONTROL_PICTURES + byte : glyph));
  glyphs[0x7f] ||= DELETE_PICTURE;
  return glyphs;
}
