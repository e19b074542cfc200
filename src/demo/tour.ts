import type { Device } from "../devices/core/device.js";
import { codeOf } from "../devices/core/glyphs.js";

// Throughout the demo, "codes" are bytes for the terminal, one character a byte. "Text" is what should be seen:
// any of the terminal's characters, with ‹look:these words› in one of its looks.

export type Wrapper = (codes: string) => string;

/** A page that the operator fills in locally and sends as a block. */
export interface Form {
  /** Codes that confine the cursor to the open fields of these rows, and codes that free it. */
  open: (firstRow: number, lastRow: number) => string;
  close: string;
  /** How many of the page's first lines are fields. */
  rows: number;
  prompt: string;
  /** Input that belongs in a field. */
  typing: RegExp;
  /** Input that gives up the form. */
  leaving: RegExp;
  /** The fields of a block, once it is whole. */
  read: (input: string) => string[] | undefined;
}

export interface Page {
  title: string;
  lines: string[];
  /** Codes that clear the screen and set another mode, in place of the tour's `reset`. */
  mode?: string;
  /** What that mode changes. */
  size?: { rows: number; cols: number };
  looks?: Tour["looks"];
  form?: Form;
}

/** All that the demo knows of one terminal. */
export interface Tour {
  device: Device;
  settings?: Record<string, unknown>;
  /** Its name in large letters. */
  banner: string;
  /** Codes that clear the screen and undo every mode. */
  reset: string;
  startOfRow: (row: number) => string;
  eraseLine: string;
  looks: Record<string, Wrapper | undefined>;
  /** The device's glyph set for all that is not ASCII, and how to reach it. */
  graphics: { set: string; shift: Wrapper };
  /** The character of a horizontal line. */
  rule: string;
  /** The banner's pixel, if not a space in reverse. */
  block?: string;
  /** A last change to each line's codes. */
  finish?: Wrapper;
  /** The text of a line below the main display. */
  statusLine?: string;
  /** Codes that light one lamp, counted from 0, and no other. */
  lamp?: (index: number) => string;
  pages: Page[];
}

export function between(on: string, off = ""): Wrapper {
  return (codes) => on + codes + off;
}

/** Each number as one byte. */
export const raw = String.fromCharCode;

/** A look that the terminal lacks is left out. */
export function encode({ device, graphics, looks, finish }: Tour, text: string): string {
  const glyphs = device.glyphs[graphics.set];
  const byteOf = (character: string): string => raw(glyphs.indexOf(codeOf(character)));
  const codes = text
    .replace(/[^ -~‹›]+/g, (run) => graphics.shift(Array.from(run, byteOf).join("")))
    .replace(/‹(\w+):([^›]*)›/g, (_, look: string, inner: string) => looks[look]?.(inner) ?? inner);
  return finish?.(codes) ?? codes;
}
