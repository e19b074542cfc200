import { ASCII, codeOf, type GlyphSet, withControlPictures, withGlyphs } from "../core/glyphs.js";
import type { Mt70 } from "./state.js";

const NATIONAL_PLACES = "#$@[\\]^`{|}~";

/** The ISO 646 variants, as the characters in NATIONAL_PLACES. */
const NATIONAL_SETS: Record<string, string> = {
  us: NATIONAL_PLACES,
  uk: "£$@[\\]^`{|}‾",
  french: "£$à°ç§^`éùè¨",
  german: "#$§ÄÖÜ^`äöüß",
  spanish: "£$§¡Ñ¿^`°ñç~",
  danish: "#$@ÆØÅ^`æøå~",
  swedish: "#¤ÉÄÖÅÜéäöåü",
  italian: "£$§°çé^ùàòèì",
};

export const CHARACTER_SETS = Object.keys(NATIONAL_SETS);

const GRAPHICS = { "@": "╰╭╮╯└┌┐┘┼│─┤├┬┴", i: "█", x: "↑↓→←◆", "\x7f": "▒" };

function variants(name: string, characters: string): [string, GlyphSet][] {
  const text = ASCII.slice();
  for (const [at, character] of [...characters].entries()) text[NATIONAL_PLACES.charCodeAt(at)] = codeOf(character);
  return [
    [name, text],
    [`${name} graphics`, withGlyphs(text, GRAPHICS)],
    [`${name} monitor`, withControlPictures(text)],
  ];
}

export const GLYPHS = {
  normal: ASCII,
  /** What `ESC !` shows. */
  alternate: withGlyphs(withControlPictures(ASCII), { ...GRAPHICS, "-": "™©" }),
  ...Object.fromEntries(Object.entries(NATIONAL_SETS).flatMap(([name, characters]) => variants(name, characters))),
};

/** Call after any change of table, graphics mode or character set. */
export function selectGlyphs(t: Mt70): void {
  const variant = t.tableName !== "normal" ? " monitor" : t.modes.graphics ? " graphics" : "";
  t.useGlyphs(t.settings.characterSet + variant);
}
