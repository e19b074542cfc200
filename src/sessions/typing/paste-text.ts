// Text as people have it, made into text that a terminal's keyboard can type.
import { Refusal } from "../refusal.js";
import { decodeText } from "./text-file.js";

const CPM_RECORD_BYTES = 128;
const MAX_PLACES_SHOWN = 5;

const PLAIN_FORMS: [RegExp, string][] = [
  [/[‘’‚‛′]/, "'"],
  [/[“”„‟″]/, '"'],
  [/[‐‑‒–—―−]/, "-"],
  [/…/, "..."],
  [/\p{Zs}/u, " "],
  [/[\u0085\u2028\u2029]/, "\n"],
  [/[\u00ad\u200b\u2060\ufeff]/, ""],
];

/** CP/M ends a file at a ^Z, and fills its last record with anything. In UTF-16, which has NULs, that byte is no ^Z. */
function withoutLeftovers(bytes: Uint8Array): Uint8Array {
  const end = bytes.length % CPM_RECORD_BYTES === 0 ? bytes.indexOf(0x1a, -CPM_RECORD_BYTES) : -1;
  return end < 0 || bytes.subarray(0, end).includes(0) ? bytes : bytes.subarray(0, end);
}

export function readTextFile(bytes: Uint8Array): string {
  const text = withoutPadding(decodeText(withoutLeftovers(bytes)), 1);
  if (text.includes("\0")) throw new Refusal("bad_request", "this is not a text file; send it with XMODEM");
  return text;
}

function withoutPadding(text: string, shortestRun: number): string {
  let end = text.length;
  while (text[end - 1] === "\x1a") end--;
  return text.length - end >= shortestRun ? text.slice(0, end) : text;
}

function describePlace(text: string, offset: number, character: string): string {
  const lines = text.slice(0, offset).split("\n");
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return `${JSON.stringify(character)} (U+${code}) at line ${lines.length}, column ${[...(lines.at(-1) ?? "")].length + 1}`;
}

/** Returns text in which each new line is LF, or says what cannot be typed and where. A lone last ^Z is meant, and stays. */
export function typeableText(given: string, canType: (character: string) => boolean): string {
  const text = withoutPadding(given, 2).normalize("NFC").replace(/\r\n?/g, "\n");
  const known = new Map<string, string | undefined>();
  const places: string[] = [];
  let faults = 0;

  const typeable = text.replace(/[^\0-\x7f]/gu, (character, offset: number) => {
    if (!known.has(character)) {
      known.set(character, canType(character) ? character : PLAIN_FORMS.find(([form]) => form.test(character))?.[1]);
    }
    const plain = known.get(character);
    if (plain === undefined && faults++ < MAX_PLACES_SHOWN) places.push(describePlace(text, offset, character));
    return plain ?? "";
  });
  if (faults === 0) return typeable;
  const more = faults > places.length ? `, and ${faults - places.length} more` : "";
  throw new Refusal("bad_request", `nothing was sent, as this terminal has no key for ${places.join("; ")}${more}`);
}
