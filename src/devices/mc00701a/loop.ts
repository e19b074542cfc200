import type { LoopInterface } from "../core/device.js";
import { type Modes, TELEVISION_FORMAT, type Video } from "./state.js";

const ALL_IS_WELL = 0x80;

/** From bit 0 up. Bits 5 and 6 would report a RAM chip that failed the self-test. */
function modeByte({ screen, modes, cursor, insert }: Video): number {
  const bits = [screen.cols === TELEVISION_FORMAT.cols, modes.roman8, modes.pal, !cursor.visible, insert];
  return bits.reduce((byte, on, bit) => byte | (Number(on) << bit), 0);
}

export const LOOP: LoopInterface<Modes> = {
  deviceId: "MC00701A",
  accessoryId: 50,
  status: (t) => [ALL_IS_WELL, modeByte(t)],
  clear: (t) => t.reset(),
};
