import { BLANK, CODE_MASK, LOOKS_MASK, trimmedTextOf } from "./cell.js";

export const DEFAULT_SCROLLBACK_LINES = 1000;

export const SLOT_BYTES = 80;
const NOT_PACKED = 0xff;
const NOT_PLAIN_ASCII = ~(0x7f | LOOKS_MASK);

/**
 * The text that has left the top of the screen, in a ring of fixed slots at one byte a character.
 * The rare line that is too long for a slot, or is not Latin-1, is kept as a string beside it.
 */
export class Scrollback {
  /** How many lines have ever been added. */
  added = 0;
  private slots = new Uint8Array(0);
  /** The same memory as `slots`. */
  private words = new DataView(this.slots.buffer);
  private lengths = new Uint8Array(0);
  private readonly unpacked = new Map<number, string>();
  private nextSlot = 0;
  private count = 0;

  constructor(readonly limit: number) {}

  /** Adds a row whose cells from `used` on are blank. */
  add(cells: Uint32Array, used: number): void {
    if (this.limit === 0) return;
    const slot = this.takeSlot();
    if (used <= SLOT_BYTES) {
      const { slots } = this;
      const start = slot * SLOT_BYTES;
      let everyBit = 0;
      for (let col = 0; col < used; col++) {
        const cell = cells[col];
        everyBit |= cell;
        slots[start + col] = cell;
      }
      this.lengths[slot] = used;
      if ((everyBit & CODE_MASK) <= 0xff) return;
    }
    this.keepUnpacked(slot, trimmedTextOf(cells));
  }

  /**
   * Adds a row of ASCII text and blanks it, in one pass of four cells a turn, which is most of the cost of scrolling.
   * For any other row it returns false, and the row keeps its text, though perhaps not its looks.
   */
  takePlain(cells: Uint32Array, used: number): boolean {
    if (this.count === 0 || used > SLOT_BYTES || cells.length % 4 !== 0) return false;
    const { words } = this;
    const start = this.nextSlot * SLOT_BYTES;
    const blank = BLANK;
    for (let col = 0; col < used; col += 4) {
      const fourth = cells[col + 3];
      const third = cells[col + 2];
      const second = cells[col + 1];
      const first = cells[col];
      if ((first | second | third | fourth) & NOT_PLAIN_ASCII) {
        cells.set(this.slots.subarray(start, start + col));
        return false;
      }
      words.setInt32(
        start + col,
        (first & 0xff) | ((second & 0xff) << 8) | ((third & 0xff) << 16) | (fourth << 24),
        true,
      );
      cells[col] = cells[col + 1] = cells[col + 2] = cells[col + 3] = blank;
    }
    this.lengths[this.takeSlot()] = used;
    return true;
  }

  /** Adds a line of at most SLOT_BYTES. Up to three bytes after it are read too, and ignored. */
  addAscii(input: DataView, from: number, to: number): void {
    if (this.limit === 0) return;
    const slot = this.takeSlot();
    const { words } = this;
    const shift = slot * SLOT_BYTES - from;
    for (let at = from; at < to; at += 4) words.setInt32(at + shift, input.getInt32(at, true), true);
    this.lengths[slot] = to - from;
  }

  /** The newest `count` lines, oldest first. */
  lines(count = this.count): string[] {
    const length = Math.min(count, this.count);
    return Array.from({ length }, (_, at) => this.lineIn((this.nextSlot + this.limit - length + at) % this.limit));
  }

  clear(): void {
    this.count = this.nextSlot = 0;
    this.slots.fill(0);
    this.unpacked.clear();
  }

  restore(lines: readonly string[]): void {
    this.clear();
    if (this.limit === 0) return;
    for (const line of lines) {
      const slot = this.takeSlot();
      if (line.length > SLOT_BYTES || /[^\0-\xff]/.test(line)) {
        this.keepUnpacked(slot, line);
        continue;
      }
      for (let col = 0; col < line.length; col++) this.slots[slot * SLOT_BYTES + col] = line.charCodeAt(col);
      this.lengths[slot] = line.length;
    }
  }

  private takeSlot(): number {
    if (this.count === 0) {
      this.slots = new Uint8Array(this.limit * SLOT_BYTES);
      this.words = new DataView(this.slots.buffer);
      this.lengths = new Uint8Array(this.limit);
    }
    const slot = this.nextSlot;
    if (this.lengths[slot] === NOT_PACKED) this.unpacked.delete(slot);
    this.nextSlot = slot + 1 === this.limit ? 0 : slot + 1;
    if (this.count < this.limit) this.count++;
    this.added++;
    return slot;
  }

  private keepUnpacked(slot: number, line: string): void {
    this.lengths[slot] = NOT_PACKED;
    this.unpacked.set(slot, line);
  }

  private lineIn(slot: number): string {
    if (this.lengths[slot] === NOT_PACKED) return this.unpacked.get(slot) ?? "";
    const start = slot * SLOT_BYTES;
    let end = start + this.lengths[slot];
    while (end > start && this.slots[end - 1] === BLANK) end--;
    return Reflect.apply(String.fromCharCode, undefined, this.slots.subarray(start, end)) as string;
  }
}
