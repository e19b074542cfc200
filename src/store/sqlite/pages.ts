// When SQLite rebalances a table it can leave stray copies of rows in a page's unused part, where `secure_delete` never
// looks. It moves only a row's start, though: the rest lies on overflow pages, which stay put and are zeroed when freed.
// So a block is padded until all its data is in the rest. See "Cell Payload Overflow Pages" in SQLite's file format.

/** Padding takes half a page on average; smaller pages would double the cost of saving a flood. */
export const PAGE_BYTES = 4096;

const BYTES_AN_OVERFLOW_PAGE = PAGE_BYTES - 4;
const MIN_BYTES_IN_TABLE_PAGE = Math.floor(((PAGE_BYTES - 12) * 32) / 255) - 23;

/** How many bytes must come before a row's last column to push all of it onto overflow pages. */
export function paddingFor(dataBytes: number): number {
  const pages = Math.ceil(dataBytes / BYTES_AN_OVERFLOW_PAGE);
  return MIN_BYTES_IN_TABLE_PAGE + pages * BYTES_AN_OVERFLOW_PAGE - dataBytes;
}
