// Nothing that the server says may reach the user's terminal as a control code.
import { CODE_MASK } from "../../screen/cell.js";
import type { Picture } from "../../screen/picture.js";

const REPLACEMENT = 0xfffd;
const LAST_CODE_POINT = 0x10_ffff;

export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, String.fromCodePoint(REPLACEMENT));
}

export function makePrintable({ rows }: Picture): void {
  for (const { cells } of rows) {
    for (let col = 0; col < cells.length; col++) {
      const code = cells[col] & CODE_MASK;
      if (code < 0x20 || (code >= 0x7f && code < 0xa0) || code > LAST_CODE_POINT) cells[col] = REPLACEMENT;
    }
  }
}
