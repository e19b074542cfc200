const CONTROL_NAMES =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP".split(
    " ",
  );

export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function hexOf(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
}

/** Bytes as a manual writes them: `ESC = 1 /`. */
export function spell(bytes: Iterable<number>): string {
  const nameOf = (byte: number): string =>
    CONTROL_NAMES[byte] ?? (byte < 0x7f ? String.fromCharCode(byte) : byte === 0x7f ? "DEL" : `<${hexOf([byte])}>`);
  return Array.from(bytes, nameOf).join(" ");
}
