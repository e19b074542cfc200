export const at = (row: number, col: number) => `\x1b%${String.fromCharCode(col, row)}`;

/** Escapes by their letters: `esc("hS")` is ESC h, ESC S. */
export const esc = (letters: string) => letters.replace(/./gs, "\x1b$&");

/** The names of lines `from` up to `to`, and the bytes that print the first `count` of them. */
export const names = (from: number, to: number) => Array.from({ length: to - from }, (_, at) => `line ${from + at}`);
export const numbered = (count: number) => names(0, count).join("\r\n") + "\r\n";

export const FULL = "-".repeat(79) + ">";
export const indented = (col: number, text: string) => " ".repeat(col) + text;
