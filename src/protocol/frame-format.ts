// A frame is a header byte and then operations, each a code and its bytes. docs/protocol.md has the whole format.

export const FRAME_VERSION = 1;

/** The header is the version times two, plus this if the frame replaces the whole screen. */
export const WHOLE = 1;

/** rows, cols. Blanks the screen. */
export const SIZE = 1;
/** top, bottom, signed count. */
export const SCROLL = 2;
/** row, col, looks, count, then that many characters in UTF-8. */
export const RUN = 3;
/** row, col. Blanks to the end of the row. */
export const ERASE = 4;
/** row, col. */
export const CURSOR = 5;
/** One byte: visible (bit 0), inverse screen (1), cursor shape (2-3), cursor blink (4-5). */
export const STYLE = 6;
/** row, size. */
export const ROW_SIZE = 7;

export const RUN_HEADER_BYTES = 5;
