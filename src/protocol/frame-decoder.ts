import { LOOKS_SHIFT } from "../screen/cell.js";
import { CURSOR_BLINKS, CURSOR_SHAPES, type Picture } from "../screen/picture.js";
import * as format from "./frame-format.js";

/** Brings a picture up to date. Rows that change get a new `revision`; rows that scroll keep their identity. */
export function applyFrame(picture: Picture, frame: Uint8Array): void {
  if (frame[0] >> 1 !== format.FRAME_VERSION) throw new Error(`cannot read frames of version ${frame[0] >> 1}`);
  let at = 1;

  function byte(): number {
    if (at === frame.length) throw new Error("the frame is cut short");
    return frame[at++];
  }

  function character(): number {
    const first = byte();
    if (first < 0x80) return first;
    const following = first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
    let code = first & (0x3f >> following);
    for (let count = 0; count < following; count++) code = (code << 6) | (byte() & 0x3f);
    return code;
  }

  function run(): void {
    const [row, col, looks, count] = [picture.rows[byte()], byte(), byte() << LOOKS_SHIFT, byte()];
    for (let offset = 0; offset < count; offset++) row.cells[col + offset] = character() | looks;
    row.touch(col + count);
  }

  function style(bits: number): void {
    picture.cursor.visible = (bits & 1) !== 0;
    picture.inverse = (bits & 2) !== 0;
    picture.cursor.shape = CURSOR_SHAPES[(bits >> 2) & 3];
    picture.cursor.blink = CURSOR_BLINKS[(bits >> 4) & 3];
  }

  while (at < frame.length) {
    const operation = byte();
    if (operation === format.RUN) run();
    else if (operation === format.CURSOR) Object.assign(picture.cursor, { row: byte(), col: byte() });
    else if (operation === format.SCROLL) picture.scroll(byte(), byte(), (byte() << 24) >> 24);
    else if (operation === format.ERASE) picture.rows[byte()].erase(byte());
    else if (operation === format.STYLE) style(byte());
    else if (operation === format.ROW_SIZE) picture.rows[byte()].resize(byte());
    else if (operation === format.SIZE) picture.resize(byte(), byte());
    else throw new Error(`unknown frame operation ${operation}`);
  }
}
