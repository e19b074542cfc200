import { type Cursor, homeCursor } from "../../screen/picture.js";
import { NORMAL_SIZE, type Row } from "../../screen/row.js";
import { Screen } from "../../screen/screen.js";
import { compile, type CompiledTable } from "./compile.js";
import type { Device } from "./device.js";
import { ASCII, type GlyphSet } from "./glyphs.js";
import type { CommonSettings } from "./settings.js";

/** One byte can ask for a screenful. Once a single write has been answered with this much, it is read back no more. */
export const MAX_READ_BACK_BYTES = 1024 * 1024;

/** The machine's own fields that are saved with it. This is a stored format. */
export const REGISTERS = [
  "pen",
  "wrap",
  "wrapPending",
  "insert",
  "top",
  "bottom",
  "lastRow",
  "local",
  "keyboardLocked",
  "keyClick",
  "screenSaver",
  "holding",
  "tableName",
  "glyphsName",
] as const;

/**
 * What a device's commands and keys act on; `t` in their code. Every terminal has the fields here.
 * What only some have goes in `modes`, which must survive JSON.
 */
export class Machine<M = unknown, S = unknown> {
  readonly screen: Screen;
  readonly cursor: Cursor;
  modes!: M;

  /** Attribute bits for the text to come. */
  pen = 0;
  wrap = true;
  /** The last column has been written, on a device that `defersWrap`. Its commands clear this as they see fit. */
  wrapPending = false;
  insert = false;
  /** The first and last rows that scroll. */
  top = 0;
  bottom = 0;
  /** The last row of the main display. A status line lies below it. */
  lastRow = 0;
  /** Off line: keys act on the screen, and nothing is sent. */
  local = false;
  keyboardLocked = false;
  keyClick = false;
  screenSaver = false;
  /** While this is set, input waits. `release` ends it. */
  holding = false;
  tableName = "normal";
  glyphsName = "normal";

  table!: CompiledTable;
  glyphs: GlyphSet = ASCII;
  /** The glyph of each byte that is plain text now, and 0 for the rest. */
  textMap: Uint32Array = ASCII;
  readonly devicePrint: Device["print"];

  readBackLimit = 0;

  // What the terminal has to pass on when the present write or key press is over.
  outgoing = "";
  echoed = "";
  bellRang = false;
  breakPressed = false;

  constructor(
    readonly device: Device,
    public settings: CommonSettings & S,
    scrollbackLines: number,
  ) {
    const { present } = device;
    const presenter: Screen["presenter"] = present && ((stored, shown, carry) => present(this, stored, shown, carry));
    this.screen = new Screen(device.memoryRows ?? device.rows, device.cols, scrollbackLines, presenter);
    this.cursor = this.screen.cursor;
    this.devicePrint = device.print;
    this.reset();
  }

  /** The cursor's row. */
  get row(): Row {
    return this.screen.rows[this.cursor.row];
  }

  get lastCol(): number {
    return (this.row.size === NORMAL_SIZE ? this.screen.cols : this.screen.cols >> 1) - 1;
  }

  useTable(name: string): void {
    this.tableName = name;
    this.table = compile(this.device.tables[name]);
    this.textMap = this.table.textMap(this.glyphs);
  }

  useGlyphs(name: string): void {
    this.glyphsName = name;
    this.glyphs = this.device.glyphs[name];
    this.textMap = this.table.textMap(this.glyphs);
  }

  /** Answers the host; one character a byte. */
  send(bytes: string): void {
    if (!this.local) this.outgoing += bytes;
  }

  /** Answers with something read from the screen: whole, or past `readBackLimit` not at all. */
  readBack(read: () => string): void {
    if (this.outgoing.length < this.readBackLimit) this.send(read());
  }

  /** Sends what a key makes: to the host, and to our own screen when local or echoing. */
  transmit(bytes: string): void {
    this.send(bytes);
    if (this.local || this.settings.localEcho) this.echoed += bytes;
  }

  release(): void {
    if (!this.holding) return;
    this.holding = false;
    this.device.released?.(this);
  }

  /** Returns to the state at power-on. The scrollback stays. */
  reset(): void {
    const { device, screen } = this;
    const memoryRows = device.memoryRows ?? device.rows;
    if (screen.cols === device.cols && screen.rows.length === memoryRows) screen.clearRows(0, memoryRows - 1);
    else screen.resize(memoryRows, device.cols);
    screen.windowTop = 0;
    screen.windowRows = device.rows;
    screen.inverse = false;
    Object.assign(this.cursor, homeCursor());

    this.pen = this.top = 0;
    this.bottom = this.lastRow = device.rows - 1;
    this.wrapPending = this.insert = this.local = this.keyboardLocked = this.holding = false;
    this.keyClick = this.screenSaver = false;
    this.wrap = true;
    this.modes = device.modes() as M;
    this.useTable("normal");
    this.useGlyphs("normal");
    device.powerOn?.(this);
    for (const [name, setting] of Object.entries(device.settings)) setting.apply?.(this, this.setting(name));
  }

  setting(name: string): unknown {
    return (this.settings as Record<string, unknown>)[name];
  }
}
