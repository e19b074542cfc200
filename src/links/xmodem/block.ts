// A block is SOH (128 bytes) or STX (1,024), its number, the number's complement, the data, and a check of the data.

export const SOH = "\x01";
export const STX = "\x02";
export const EOT = "\x04";
export const ACK = "\x06";
export const NAK = "\x15";
export const CAN = "\x18";
export const WANT_CRC = "C";

export const SHORT_BLOCK_BYTES = 128;
export const LONG_BLOCK_BYTES = 1024;

const HEADER_BYTES = 3;
/** CP/M's end of file. */
const PADDING = 0x1a;
const CRC_POLYNOMIAL = 0x1021;

export type Check = "crc" | "checksum";

const CRC_OF_BYTE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? CRC_POLYNOMIAL : 0);
  return crc;
});

function checkOf(data: Uint8Array, check: Check): Buffer {
  if (check === "checksum") return Buffer.of(data.reduce((sum, byte) => sum + byte, 0));
  const crc = data.reduce((crc, byte) => ((crc << 8) & 0xffff) ^ CRC_OF_BYTE[(crc >> 8) ^ byte], 0);
  return Buffer.of(crc >> 8, crc);
}

function dataBytes(start: string): number {
  return start === STX ? LONG_BLOCK_BYTES : SHORT_BLOCK_BYTES;
}

/** The length of a whole block that begins with this character. */
export function blockBytes(start: string, check: Check): number {
  return HEADER_BYTES + dataBytes(start) + (check === "crc" ? 2 : 1);
}

export function encodeBlock(number: number, data: Uint8Array, check: Check): Buffer {
  const start = data.length > SHORT_BLOCK_BYTES ? STX : SOH;
  const padded = Buffer.alloc(dataBytes(start), PADDING);
  padded.set(data);
  return Buffer.concat([Buffer.of(start.charCodeAt(0), number, ~number), padded, checkOf(padded, check)]);
}

export interface Block {
  /** Modulo 256. */
  number: number;
  data: Buffer;
}

/** Undefined if the block is damaged or cut short. */
export function decodeBlock(bytes: Buffer, check: Check): Block | undefined {
  const end = HEADER_BYTES + dataBytes(String.fromCharCode(bytes[0]));
  const data = bytes.subarray(HEADER_BYTES, end);
  const sound = (bytes[1] ^ bytes[2]) === 0xff && checkOf(data, check).equals(bytes.subarray(end));
  return sound ? { number: bytes[1], data } : undefined;
}
