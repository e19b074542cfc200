import iconv from "iconv-lite";
import { isUtf8 } from "node:buffer";

/** Every other byte being NUL is the sign of UTF-16 without a byte-order mark. */
function mostlyNul(bytes: Uint8Array, offset: number): boolean {
  const sample = bytes.subarray(0, 512).filter((_, at) => at % 2 === offset);
  return sample.filter((byte) => byte === 0).length > sample.length / 2;
}

function encodingOf(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return "utf32";
  if (mark.startsWith("fffe") || mark.startsWith("feff")) return "utf16";
  if (mostlyNul(bytes, 0) !== mostlyNul(bytes, 1)) return mostlyNul(bytes, 1) ? "utf16le" : "utf16be";
  return mark.startsWith("efbbbf") || isUtf8(bytes) ? "utf8" : "windows1252";
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark; anything else is taken for Windows-1252. */
export function decodeText(data: Uint8Array): string {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  return iconv.decode(bytes, encodingOf(bytes));
}
