/** The most bytes that a string argument can keep. */
export const MAX_STRING_BYTES = 256;

/** A command's arguments: its argument bytes, the bytes of its string, or its CSI parameters (0 where omitted). */
export class Arguments {
  count = 0;
  /** The command is a CAN or SUB that has cut a sequence short. */
  cutSequence = false;
  readonly values = new Uint16Array(MAX_STRING_BYTES);

  at(index: number): number {
    return index < this.count ? this.values[index] : 0;
  }

  /** A CSI parameter for which 0 or nothing means 1. */
  atLeastOne(index: number): number {
    return this.at(index) || 1;
  }

  /** A byte argument read as an ASCII digit. */
  digit(index: number): number {
    return this.at(index) - 0x30;
  }

  list(): number[] {
    return [...this.values.subarray(0, this.count)];
  }
}
