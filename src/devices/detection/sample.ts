// Cuts a host's output down to the parts that can tell one terminal from another.

const [CR, SPACE, QUESTION_MARK, BIT_7] = [0x0d, 0x20, 0x3f, 0x80];
/** What plain text holds too: NUL, BEL, BS, HT, LF, FF and CR. */
const TEXT_CONTROLS = new Set([0x00, 0x07, 0x08, 0x09, 0x0a, 0x0c, 0x0d]);
/** How much is kept after a signal: enough for any command's arguments. */
const ARGUMENT_BYTES = 24;
/** Output is sampled in this many equal parts, so that a long capture is seen from end to end. */
const PARTS = 16;
const MAX_PART_BYTES = 8 * 1024;

const MAY_SIGNAL = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(!TEXT_CONTROLS.has(byte & ~BIT_7) && (byte < SPACE || byte >= BIT_7)),
);

/** A byte of a sample that plain text would not hold: an unusual control code, or one with bit 7 set. */
export function isSignal(byte: number): boolean {
  return MAY_SIGNAL[byte] === 1;
}

/** How many bytes from `at` are text although they have bit 7 set: a UTF-8 character, or the end of a WordStar word. */
function eightBitText(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  if (byte < BIT_7 + SPACE) return 0;
  const length = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc2 ? 2 : 0;
  let found = 1;
  while (found < length && (bytes[at + found] & 0xc0) === BIT_7) found++;
  if (found === length) return length;
  const next = bytes[at + 1] & ~BIT_7;
  return byte === BIT_7 + SPACE || next === SPACE || TEXT_CONTROLS.has(next) ? 1 : 0;
}

/** Where the next signal is; `to` or beyond if there is none. */
function findSignal(bytes: Uint8Array, from: number, to: number): number {
  let at = from;
  for (; at < to; at++) {
    if (MAY_SIGNAL[bytes[at]] === 0) continue;
    const text = eightBitText(bytes, at);
    if (text === 0) break;
    at += text - 1;
  }
  return at;
}

/** Adds the bytes from a signal until plain text has resumed or the sample is `full`, and returns where that is. */
function addBurst(sample: number[], bytes: Uint8Array, from: number, to: number, full: number): number {
  let at = from;
  for (let lastSignal = from; at < Math.min(bytes.length, lastSignal + ARGUMENT_BYTES);) {
    const text = eightBitText(bytes, at);
    if (text === 0 && isSignal(bytes[at])) {
      if (at >= to || sample.length >= full) return at;
      lastSignal = at;
    }
    // Eight-bit text is replaced, so as not to pass for commands.
    sample.push(text === 0 ? bytes[at] : QUESTION_MARK);
    at += text || 1;
  }
  // This closes any string, such as a status line's, whose own end is being left out.
  if (at < bytes.length) sample.push(CR);
  return at;
}

/** Empty for plain text. It starts at a signal, so a sequence that was cut at the start does no harm. */
export function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  const partBytes = Math.max(MAX_PART_BYTES, Math.ceil(bytes.length / PARTS));
  for (let from = 0; from < bytes.length; from += partBytes) {
    const [to, full] = [Math.min(from + partBytes, bytes.length), sample.length + MAX_PART_BYTES];
    let at = findSignal(bytes, from, to);
    while (at < to && sample.length < full) at = findSignal(bytes, addBurst(sample, bytes, at, to, full), to);
  }
  return Uint8Array.from(sample);
}
