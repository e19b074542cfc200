import type { Case, Step } from "../../helpers/cases.js";

export const [SCROLL, PAGE, PROTECT, HOME, RIGHT] = ["\xc8", "\xc7", "\xcd", "\xc0", "\xc4"];
export const [PROTECTED, UNPROTECTED, HIDDEN, SHOWN] = ["\xea\xc4", "\xeb\xc4", "\xe8\xc4", "\xe9\xc4"];
export const THREE_LINES = "one\r\ntwo\r\nthree";

const code = (place: number) => String.fromCharCode(place + 32);
export const position = (row: number, col: number) => code(row) + code(col);
export const at = (row: number, col: number) => "\xc5" + position(row, col);
export const absolute = (row: number, col: number, data: string) => `\xce\xdd${position(row, col)}${data}\xde`;
export const blanks = (count: number) => " ".repeat(count);
export const typed = (text: string) => [...text].map((key) => ({ key }));

export function windowOf(top: number, bottom: number, left = 0, right = 79) {
  return `\xc9${code(top)}\xca${code(bottom)}\xcb${code(left)}\xcc${code(right)}`;
}

/**
 * In protect mode, in a window of three rows. Open: row 0, columns 4-7 and 13-15; row 2, columns 3-5.
 *
 *     0123456789012345
 *     *A:*abcd*CD:*efg*
 *     *title
 *     *E*hij*
 */
export const FORM = [
  PAGE + windowOf(0, 2),
  `${PROTECTED}A:${UNPROTECTED}abcd${PROTECTED}CD:${UNPROTECTED}efg${PROTECTED}\r\n`,
  `${PROTECTED}title\r\n`,
  `${PROTECTED}E${UNPROTECTED}hij${PROTECTED}`,
  PROTECT,
].join("");
export const FORM_LINES = { 0: " A: abcd CD: efg", 1: " title", 2: " E hij" };

const escaped = (bytes: string) =>
  bytes.replace(/[\xa0-\xff]/g, (byte) => "\x1b" + String.fromCharCode(byte.charCodeAt(0) - 0x80));

/** Cases on the plain 24 lines, unless they say otherwise. */
export function plain(cases: Case[]): Case[] {
  return cases.map((each) => ({ ...each, settings: { personality: "exorciser2", ...each.settings } }));
}

/** Each case as written, then with escapes at 8 bits, and at 7 bits, where the replies are escapes too. */
export function inEveryForm(cases: Case[]): Case[] {
  return plain(cases).flatMap((each) => {
    const input = [each.input].flat().map((step): Step => (typeof step === "string" ? escaped(step) : step));
    const [settings, sent] = [{ ...each.settings, wordBits: 7 }, each.sent && escaped(each.sent)];
    return [
      each,
      { ...each, name: `${each.name} (escapes)`, input },
      { ...each, name: `${each.name} (7 bits)`, input, settings, sent },
    ];
  });
}
