// Both stores keep chunks packed end to end:  kind (1 byte) | time (float64) | length (uint32) | data, little-endian.
import { type Chunk, StoreError } from "./store.js";

const TIME_OFFSET = 1;
const LENGTH_OFFSET = 9;
const HEADER_BYTES = 13;
const KINDS: readonly Chunk["kind"][] = ["events", "snapshot"];

/** What a chunk counts against the caps besides its data: its header, and its share of a row and an index. */
export const CHUNK_OVERHEAD_BYTES = 32;
/** A block ends with the chunk that takes it past this, so that readers can fetch a little at a time. */
const BLOCK_BYTES = 64 * 1024;

/** Packed chunks, of which only the first may be a snapshot. */
export interface Block {
  startsWithSnapshot: boolean;
  /** The times of the first and the last chunk. */
  from: number;
  to: number;
  /** As counted against the caps. */
  bytes: number;
  data: Uint8Array;
}

export function packedLength(chunks: Chunk[]): number {
  return chunks.reduce((sum, { data }) => sum + HEADER_BYTES + data.length, 0);
}

/** The result has its memory to itself, so it can be transferred to another thread. */
export function packChunks(chunks: Chunk[]): Uint8Array<ArrayBuffer> {
  const packed = new Uint8Array(packedLength(chunks));
  const view = new DataView(packed.buffer);
  let offset = 0;
  for (const { kind, time, data } of chunks) {
    packed[offset] = KINDS.indexOf(kind);
    view.setFloat64(offset + TIME_OFFSET, time, true);
    view.setUint32(offset + LENGTH_OFFSET, data.length, true);
    packed.set(data, offset + HEADER_BYTES);
    offset += HEADER_BYTES + data.length;
  }
  return packed;
}

/** The chunks' data are views of `packed`. */
export function unpackChunks(packed: Uint8Array): Chunk[] {
  const { buffer, byteOffset, length } = packed;
  const view = new DataView(buffer, byteOffset, length);
  const chunks: Chunk[] = [];
  for (let offset = 0; offset < length;) {
    const kind = KINDS[packed[offset]];
    const start = offset + HEADER_BYTES;
    const end = start > length ? Infinity : start + view.getUint32(offset + LENGTH_OFFSET, true);
    if (!kind || end > length) throw new StoreError("The session's journal is damaged.");
    const time = view.getFloat64(offset + TIME_OFFSET, true);
    chunks.push({ kind, time, data: new Uint8Array(buffer, byteOffset + start, end - start) });
    offset = end;
  }
  return chunks;
}

export function splitIntoBlocks(packed: Uint8Array): Block[] {
  const blocks: Block[] = [];
  const chunks = unpackChunks(packed);
  let [first, start, end, bytes] = [chunks[0], 0, 0, 0];
  chunks.forEach(({ time, data }, index) => {
    end += HEADER_BYTES + data.length;
    bytes += CHUNK_OVERHEAD_BYTES + data.length;
    const next = chunks[index + 1];
    if (next?.kind === "events" && bytes < BLOCK_BYTES) return;
    const startsWithSnapshot = first.kind === "snapshot";
    blocks.push({ startsWithSnapshot, from: first.time, to: time, bytes, data: packed.subarray(start, end) });
    [first, start, bytes] = [next, end, 0];
  });
  return blocks;
}
