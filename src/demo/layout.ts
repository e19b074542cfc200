// Where everything goes on the screen, the same for every terminal.
import { hexOf, spell } from "../devices/core/notation.js";
import { banner } from "./banner.js";
import type { Page, Tour } from "./tour.js";

/** The row of a page's first line. */
export const BODY_ROW = 10;
/** The keys, the way to a real host and the prompt. */
const FOOT_ROWS = 6;
const MARGIN = "  ";
const LABEL_COLS = 9;
const COLS_PER_BYTE = 5;
const WIDE_COLS = 80;

export interface Scene {
  pages: Page[];
  pageIndex: number;
  /** The last bytes from the terminal, of which `fresh` came together. */
  heard: number[];
  fresh: number;
  /** What the last SEND brought. */
  fields?: string[];
}

export function hostPage({ device }: Tour): Page {
  return {
    title: "Connect a real host",
    lines: [
      "On the wall, ‹reverse: New session › has presets for SIMH, z80pack, MAME, ser2net",
      "and Emu71, and shows the lines to give each. Or, in place of this server:",
      "",
      "    ‹dim: sim>› attach sio 2323",
      `    ‹dim:    $› amberline connect 127.0.0.1:2323 --device ${device.id}`,
      "",
      "The screen lives on the server: close the page, and the host never knows.",
    ],
  };
}

/** The newest bytes that fit, each in hex above its name. */
function keyLines({ heard, fresh }: Scene, width: number): string[] {
  if (heard.length === 0) return ["Press any key to see its bytes.", ""];
  const shown = heard.slice(-Math.floor((width - LABEL_COLS) / COLS_PER_BYTE));
  const line = (label: string, write: (bytes: number[]) => string): string => {
    const cells = shown.map((byte) => ` ${write([byte])}`.padEnd(COLS_PER_BYTE));
    return `${label.padEnd(LABEL_COLS - 1)}${cells.slice(0, -fresh).join("")}‹reverse:${cells.slice(-fresh).join("")}›`;
  };
  return [line("Hex", hexOf), line("Spelled", spell)];
}

function sentLine(fields: string[], width: number): string {
  const text = fields.map((field) => `"${field.replace(/[^ -~]/g, "?").trimEnd()}"`).join(" ");
  return `SEND brought ${text}`.slice(0, width);
}

/** The text of every row but the last, which is the prompt's. */
export function layOut(tour: Tour, scene: Scene): string[] {
  const { pages, pageIndex, fields } = scene;
  const { title, lines, size: { rows, cols } = tour.device } = pages[pageIndex];
  const width = cols - 2 * MARGIN.length;
  const wide = cols >= WIDE_COLS;
  const heading = (words: string): string =>
    `${tour.rule.repeat(2)}‹bold: ${words}› ${tour.rule.repeat(width - words.length - 4)}`;
  const demo = wide ? "AMBERLINE DEMO: a built-in host" : "DEMO";
  const body = Array.from({ length: rows - BODY_ROW - FOOT_ROWS }, (_, at) => lines[at] ?? "");
  if (fields) body[lines.length] = sentLine(fields, width);

  const text = [
    `‹reverse: ${tour.device.name.padEnd(width - demo.length - 2)}${demo} ›`,
    "",
    ...banner(tour.banner, width, tour.block),
    "",
    heading(`${pageIndex + 1}/${pages.length} ${title}`),
    "",
    ...body,
    heading("What the keys send"),
    ...keyLines(scene, width),
    tour.rule.repeat(width),
    wide ? "For a real host: New session on the wall, or amberline connect HOST:PORT" : "For a real host: New session",
  ];
  // A form's rows start at the edge, so that the margin is protected too.
  const formRows = pages[pageIndex].form?.rows ?? 0;
  return text.map((line, row) => (row >= BODY_ROW && row < BODY_ROW + formRows ? line : indent(line)));
}

export function indent(line: string): string {
  return line && MARGIN + line;
}
