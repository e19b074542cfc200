// What hosts print, and what a terminal must then show. The latter is worked out here, without any terminal.
import { deepStrictEqual } from "node:assert";
import { range } from "./timing.js";

export const ROWS = 24;
export const COLS = 80;
export const SCROLLBACK_LINES = 1000;

const PROSE = "the quick brown fox jumps over the lazy dog, and PACK MY BOX WITH 5 DOZEN JUGS; ".repeat(3);

/** Text that differs with `number`, and has no blank at either end. */
export function phrase(number: number, length: number): string {
  return `${`${number} ${PROSE.slice(number % COLS)}`.slice(0, length - 1)}.`;
}

/** Lines of 20 to 79 characters, until there are at least so many bytes. */
export function scrollingLines(bytes: number, firstNumber = 0): string[] {
  const lines: string[] = [];
  for (let total = 0, number = firstNumber; total < bytes; number++) {
    const line = phrase(number, 20 + ((number * 37) % 60));
    lines.push(line);
    total += line.length + 2;
  }
  return lines;
}

const FULL_LINES = range(SCROLLBACK_LINES + ROWS).map((number) => phrase(number, COLS));

/** Enough lines of full width to fill the screen and the scrollback. The last is this session's own. */
export const fullLines = (session: number): string[] => [...FULL_LINES, phrase(1e6 + session, COLS)];

export const printed = (lines: string[]): Buffer => Buffer.from(`${lines.join("\r\n")}\r\n`, "latin1");

/** The screen of a terminal that has printed these lines, and either nothing else or all of it before them. */
export function screenAfter(lines: string[]): string[] {
  const shown = lines.slice(1 - ROWS);
  return range(ROWS).map((row) => shown[row] ?? "");
}

export const scrollbackAfter = (lines: string[]): string[] => lines.slice(1 - ROWS - SCROLLBACK_LINES, 1 - ROWS);

export function expectSame<T>(what: string, actual: T, expected: T): void {
  try {
    deepStrictEqual(actual, expected);
  } catch (error) {
    throw new Error(`${what} is wrong. ${(error as Error).message}`, { cause: error });
  }
}
