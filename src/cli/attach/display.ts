import type { WriteStream } from "node:tty";
import { applyFrame } from "../../protocol/frame-decoder.js";
import { AnsiPainter } from "../../screen/ansi.js";
import { Picture } from "../../screen/picture.js";
import { makePrintable, printable } from "./printable.js";

const NOTICE_MS = 4000;
/** For a terminal that does not know its size, as on a serial line. */
const USUAL_SIZE = { rows: 24, columns: 80 };
const LEAVE_HINT = "Ctrl-] leaves";
const ALL_HINTS = `Alt-\\ BREAK | Alt-] sends ^] | ${LEAVE_HINT}`;

function statusText(message: string, width: number): string {
  const words = [...` ${printable(message)} `];
  // Only the way out matters more than the message.
  const hint = ` ${words.length + ALL_HINTS.length + 2 <= width ? ALL_HINTS : LEAVE_HINT} `.slice(0, width);
  const shown = words.slice(0, width - hint.length);
  return shown.join("") + hint.padStart(width - shown.length);
}

/** The session's screen in the user's window, over a status line. That covers a row only when it has urgent news. */
export class Display {
  private readonly picture = new Picture();
  private painter = new AnsiPainter();
  private drawnShape = "";
  private drawnStatus = "";
  /** The first row in view, in a window that is too short. */
  private top = 0;
  private state = "connecting to the server";
  private stateIsUrgent = false;
  private notice = "";
  private noticeTimer: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(private readonly output: WriteStream) {
    output.on("resize", this.redraw);
  }

  showFrame(frame: Uint8Array): void {
    applyFrame(this.picture, frame);
    makePrintable(this.picture);
    this.draw();
  }

  showState(state: string, { urgent = false } = {}): void {
    this.state = state;
    this.stateIsUrgent = urgent;
    this.draw();
  }

  /** Takes the state's place for a few seconds. */
  showNotice(notice: string): void {
    clearTimeout(this.noticeTimer);
    this.notice = notice;
    if (notice) this.noticeTimer = setTimeout(() => this.showNotice(""), NOTICE_MS).unref();
    this.draw();
  }

  /** Where there will be no status line, shows one for a while, so that the user has seen how to leave. */
  greet(): void {
    if (!this.hasRoom) this.showNotice("Attached");
  }

  ring(): void {
    this.output.write("\x07");
  }

  close(): void {
    this.closed = true;
    this.output.off("resize", this.redraw);
  }

  private get height(): number {
    return this.output.rows || USUAL_SIZE.rows;
  }

  private get hasRoom(): boolean {
    return this.height > this.picture.rows.length;
  }

  private readonly redraw = (): void => {
    this.drawnShape = "";
    this.draw();
  };

  private draw(): void {
    if (this.closed) return;
    const { height } = this;
    const width = this.output.columns || USUAL_SIZE.columns;
    const hasStatus = this.hasRoom || this.stateIsUrgent || this.notice !== "";
    const view = this.view(height - Number(hasStatus), width);
    const shape = `${view.rows.length} ${hasStatus}`;
    let codes = "";
    if (shape !== this.drawnShape) {
      codes = "\x1b[2J";
      this.painter = new AnsiPainter(height, width);
      this.drawnShape = shape;
      this.drawnStatus = "";
    }
    codes += this.painter.paint(view);
    const status = hasStatus ? statusText((!this.stateIsUrgent && this.notice) || this.state, width) : "";
    if (status !== this.drawnStatus) codes += `\x1b7\x1b[${height}H\x1b[2K\x1b[7m${status}\x1b[m\x1b8`;
    this.drawnStatus = status;
    if (codes) this.output.write(codes);
  }

  /** As many rows as fit, moving no further than it takes to keep the cursor's among them. */
  private view(height: number, width: number): Picture {
    const { rows, cols, cursor, inverse } = this.picture;
    this.top = Math.max(0, cursor.row - height + 1, Math.min(this.top, cursor.row, rows.length - height));
    const view = Object.assign(new Picture(0, cols), { rows: rows.slice(this.top, this.top + height), inverse });
    const visible = cursor.visible && cursor.col < width;
    Object.assign(view.cursor, cursor, { row: Math.max(0, cursor.row - this.top), visible });
    return view;
  }
}
