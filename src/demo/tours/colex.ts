// One board, with two firmwares that draw the same things by different codes.
import { ESC } from "../../devices/core/command.js";
import { stdcrtVdi } from "../../devices/stdcrt-vdi/index.js";
import { stdcrt } from "../../devices/stdcrt/index.js";
import { between, type Page, raw, type Tour } from "../tour.js";

const HOST_LEDS = 5;
const LAST_ROW = stdcrt.rows - 1;

const BOARD = {
  rule: "─",
  statusLine: `‹reverse:${" Line 25: a status line, which scrolling and clearing leave alone".padEnd(76)}›`,
  lamp: (index: number): string => `${ESC}W${raw(0x40 | (1 << (index % HOST_LEDS)))}`,
};

const GRAPHICS: Page = {
  title: "Graphics and reverse video",
  lines: [
    "A terminal on one card for the STD bus, with the Heath H19's graphics.",
    "",
    "┌───────────┬───────────┐    Blocks   ▗ ▖ ▘ ▝ ▀ ▐ ▒ ◥ ◤",
    "│  normal   │ ‹reverse: reverse › │",
    "├───────────┼───────────┤    Edges    ▔ ▁ ▏ ▕ ╱ ╲ ╳",
    "│ ╱╲╱╲╱╲╱╲╱ │ ▒▒▒▒▒▒▒▒▒ │",
    "└───────────┴───────────┘    Signs    ● ± ÷ ¶ → ↓",
  ],
};

const LAMPS: Page = {
  title: "Lamps and keys",
  lines: [
    "The host lights the keyboard's LEDs 4 to 8: watch them on the panel.",
    "",
    "    ‹reverse: PF1 › to ‹reverse: PF4 ›     F1 to F4 on a PC",
    "",
    "    ‹reverse: LINE FEED ›        Alt+Enter on a PC",
    "",
    "The arrows send other bytes under the board's other firmware.",
  ],
};

export const STDCRT_TOUR: Tour = {
  ...BOARD,
  device: stdcrt,
  banner: "STD-CRT",
  reset: `${ESC}z${ESC}x1`,
  startOfRow: (row) => `${ESC}Y${raw(0x20 + row, 0x20)}`,
  eraseLine: `${ESC}K`,
  looks: { reverse: between(`${ESC}p`, `${ESC}q`) },
  graphics: { set: "graphics", shift: between(`${ESC}F`, `${ESC}G`) },
  pages: [GRAPHICS, LAMPS],
};

export const VDI_TOUR: Tour = {
  ...BOARD,
  device: stdcrtVdi,
  banner: "VDI",
  reset: `${ESC}z${ESC}x`,
  startOfRow: (row) => `${ESC}=${raw(row > LAST_ROW ? row : LAST_ROW - row, 0)}`,
  eraseLine: "\x1f",
  looks: { reverse: between("\x17", "\x19") },
  graphics: { set: "graphics", shift: (codes) => codes.replace(/[^]/g, "\x10$&") },
  pages: [
    {
      title: "Rows count upward",
      lines: [
        "The STD-CRT as Mostek's VDI board: an address is a point on a graph.",
        "",
        "  y │                                  ▒▒▒     1B 3D y x   goes there",
        "    │                   ▒▒▒       ▒▒▒  ▒▒▒     1B 2B y x   moves by that",
        "    │         ▒▒▒  ▒▒▒  ▒▒▒  ▒▒▒  ▒▒▒  ▒▒▒     1B 3E       reads the page",
        "    │    ▒▒▒  ▒▒▒  ▒▒▒  ▒▒▒  ▒▒▒  ▒▒▒  ▒▒▒",
        "  0 └──────────────────────────────────────→ x",
      ],
    },
    GRAPHICS,
    LAMPS,
  ],
};
