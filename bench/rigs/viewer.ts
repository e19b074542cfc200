// The one websocket client, for us and for the peers. Only the meaning of the messages differs.
import { once } from "node:events";
import type { Socket } from "node:net";
import { isDeepStrictEqual } from "node:util";
import { WebSocket } from "ws";
import { applyFrame } from "#dist/protocol/frame-decoder.js";
import { trimmedTextOf } from "#dist/screen/cell.js";
import { Picture } from "#dist/screen/picture.js";
import { defer } from "./cleanup.js";
import { COLS, expectSame, ROWS, screenAfter } from "./text.js";
import { now, within } from "./timing.js";

export interface Dialect {
  /** The message for a typed character. */
  key(character: string): string;
  /** Says whether the message was for the screen. */
  read(message: Buffer, isBinary: boolean, reply: (message: string) => void): boolean;
  /** The text of the cursor's row, or of the one so far above it. */
  line(above: number): string | undefined;
  lines(): string[];
}

const NAMED_KEYS: Record<string, object> = { "\r": { key: "Enter" }, "\x03": { key: "c", ctrl: true } };

/** Ours. */
export class Frames implements Dialect {
  private readonly picture = new Picture();

  key(character: string): string {
    return JSON.stringify({ type: "key", key: character, ...NAMED_KEYS[character] });
  }

  read(message: Buffer, isBinary: boolean): boolean {
    if (isBinary) applyFrame(this.picture, message);
    return isBinary;
  }

  line(above: number): string | undefined {
    const row = this.picture.rows[this.picture.cursor.row - above];
    return row && trimmedTextOf(row.cells);
  }

  lines(): string[] {
    return this.picture.rows.map((row) => trimmedTextOf(row.cells));
  }
}

/** The host's own bytes, of which it keeps a screenful. They must be plain lines. */
export class Stream implements Dialect {
  private tail = "";

  key(character: string): string {
    return character;
  }

  read: Dialect["read"] = (message) => {
    this.show(message.toString("latin1"));
    return true;
  };

  line(above: number): string | undefined {
    return this.tail.split("\r\n").at(-1 - above);
  }

  lines(): string[] {
    return screenAfter(this.tail.split("\r\n").slice(0, -1));
  }

  protected show(text: string): void {
    this.tail += text;
    if (this.tail.length > 4 * ROWS * COLS) this.tail = this.tail.slice(-2 * ROWS * COLS);
  }
}

export class Viewer {
  private readonly socket: WebSocket;
  private wire: Socket | undefined;
  private lastUpdateAt = 0;
  private onChange: (() => void) | undefined;
  private ended: string | undefined;
  private readonly forget = defer(() => this.close());

  private constructor(
    url: string,
    private readonly dialect: Dialect,
    headers: Record<string, string>,
  ) {
    const socket = (this.socket = new WebSocket(url, { headers }));
    const reply = (message: string): void => socket.send(message);
    socket.on("upgrade", (response) => (this.wire = response.socket));
    socket.on("error", (error) => this.end(error.message)).on("close", (code) => this.end(`closed with ${code}`));
    socket.on("message", (message: Buffer, isBinary) => {
      const arrival = now();
      if (!dialect.read(message, isBinary, reply)) return;
      this.lastUpdateAt = arrival;
      this.onChange?.();
    });
  }

  static async open(url: string, dialect: Dialect, headers: Record<string, string> = {}): Promise<Viewer> {
    const viewer = new Viewer(url, dialect, headers);
    await within(`${url} to open`, once(viewer.socket, "open"));
    return viewer;
  }

  /** All that has come over TCP, with websocket headers and pings. */
  get wireBytes(): number {
    return this.wire?.bytesRead ?? 0;
  }

  press(character: string): void {
    this.socket.send(this.dialect.key(character));
  }

  /** Waits for a row to show a text, and returns when the message that did it arrived. */
  async seesLine(text: string, above = 0): Promise<number> {
    await this.sees(`"${text}"`, () => this.dialect.line(above) === text);
    return this.lastUpdateAt;
  }

  /** Waits for the screen that these lines leave, and returns when the message that completed it arrived. */
  async seesPrinted(lines: string[]): Promise<number> {
    const expected = screenAfter(lines);
    const isRight = (): boolean =>
      this.dialect.line(1) === lines.at(-1) && isDeepStrictEqual(this.dialect.lines(), expected);
    await this.sees("the last screen", isRight).catch((error) => {
      expectSame(`${error.message}: a viewer's screen`, this.dialect.lines(), expected);
      throw error;
    });
    return this.lastUpdateAt;
  }

  /** Waits for anything at all on the screen's behalf. */
  joined(): Promise<void> {
    return this.sees("a first screen", () => this.lastUpdateAt > 0);
  }

  close({ politely = false } = {}): void {
    if (politely) this.socket.close();
    else this.socket.terminate();
    this.forget();
  }

  private end(reason: string): void {
    this.ended ??= reason;
    this.onChange?.();
  }

  private sees(what: string, holds: () => boolean): Promise<void> {
    const seen = new Promise<void>((resolve, reject) => {
      this.onChange = () => {
        if (holds()) resolve();
        else if (this.ended) reject(new Error(`a viewer's socket ended before it saw ${what}: ${this.ended}`));
      };
      this.onChange();
    });
    return within(`a viewer to see ${what}`, seen).finally(() => (this.onChange = undefined));
  }
}
