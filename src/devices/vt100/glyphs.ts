import { ASCII, codeOf, type GlyphSet, withGlyphs } from "../core/glyphs.js";
import type { CharacterSet, Vt100 } from "./state.js";

export const GLYPHS: Record<CharacterSet, GlyphSet> = {
  normal: ASCII,
  uk: withGlyphs(ASCII, { "#": "£" }),
  graphics: withGlyphs(ASCII, { _: " ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·" }),
};

/** Shown in place of a sequence that was cancelled. */
export const ERROR_GLYPH = codeOf("▒");

/** The set that the `characterSet` switch chooses. */
export function defaultSet(t: Vt100): CharacterSet {
  return t.settings.characterSet === "uk" ? "uk" : "normal";
}

/** Call after any change to G0, G1 or the shift. */
export function selectGlyphs(t: Vt100): void {
  const name = t.modes.shiftedOut ? t.modes.g1 : t.modes.g0;
  // Curses sends SI with every change of attribute, and nearly always it changes nothing.
  if (name !== t.glyphsName) t.useGlyphs(name);
}

export function shiftOut(t: Vt100, out: boolean): void {
  t.modes.shiftedOut = out;
  selectGlyphs(t);
}

export function useDefaultSets(t: Vt100): void {
  t.modes.g0 = t.modes.g1 = defaultSet(t);
  shiftOut(t, false);
}
