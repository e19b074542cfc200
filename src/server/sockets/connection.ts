import type { FastifyBaseLogger } from "fastify";
import type { Duplex } from "node:stream";
import type { WebSocket } from "ws";
import type { z } from "zod";
import { CLOSE, CLOSE_RESTARTING } from "../../protocol/constants.js";
import type { ServerMessage } from "../../protocol/messages.js";
import { check } from "../../sessions/checking.js";
import type { Guest, Viewer } from "../../sessions/handle.js";
import { Refusal } from "../../sessions/refusal.js";
import { atTime } from "../access/expiries.js";
import { refusalFor } from "../errors.js";
import { LAG_BYTES, MAX_BUFFERED_BYTES, MAX_MESSAGES_PER_SECOND } from "../limits.js";

/** The system's buffers hide megabytes of lag, so after this many bytes a ping asks how far the viewer has read. */
const PROBE_BYTES = LAG_BYTES / 4;
/** How long a peer has to answer our close before it is cut off. */
const CLOSE_GRACE_MS = 1000;

const BINARY_MESSAGE = 0x82;
const [MAX_SHORT_LENGTH, LONG_LENGTH_FOLLOWS, MAX_LONG_LENGTH] = [125, 126, 0xffff];

export function readMessage<Schema extends z.ZodType>(schema: Schema, text: string): z.output<Schema> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Refusal("bad_request", "a message must be JSON text");
  }
  return check(schema, json);
}

let lastFrame: Uint8Array | undefined;
let lastWire = Buffer.alloc(0);

/** A frame with its websocket header (RFC 6455, 5.2), made once for all the viewers who get it in a row. */
function onTheWire(frame: Uint8Array): Buffer {
  if (frame === lastFrame) return lastWire;
  const headerBytes = frame.length > MAX_SHORT_LENGTH ? 4 : 2;
  const wire = Buffer.allocUnsafe(headerBytes + frame.length);
  wire[0] = BINARY_MESSAGE;
  wire[1] = headerBytes === 2 ? frame.length : LONG_LENGTH_FOLLOWS;
  if (headerBytes === 4) wire.writeUInt16BE(frame.length, 2);
  wire.set(frame, headerBytes);
  lastFrame = frame;
  return (lastWire = wire);
}

/** One websocket: how far behind it is, whether it is alive, and how fast it may speak. */
export class Connection implements Viewer {
  onCaughtUp: (() => void) | undefined;
  private sentBytes = 0;
  private probedBytes = 0;
  private readBytes = 0;
  private answeredPing = true;
  private second = 0;
  private messagesThisSecond = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly socket: WebSocket,
    /** The connection under the websocket. */
    private readonly wire: Duplex,
    readonly guest: Guest,
    private readonly log: FastifyBaseLogger,
  ) {
    socket.on("pong", (data) => this.withinRate() && this.onPong(Number(data.toString())));
    socket.on("ping", () => this.withinRate());
    socket.once("close", () => clearTimeout(this.timer));
  }

  get open(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  get lagging(): boolean {
    return this.sentBytes - this.readBytes > LAG_BYTES;
  }

  sendFrame(frame: Uint8Array): void {
    this.send(frame);
  }

  sendText(text: string): void {
    this.send(text);
  }

  /** Hands each message to `handle`, and tells the sender of each one that is refused. */
  listen(handle: (text: string) => Promise<void>): void {
    const tellOf = (error: unknown): unknown => this.tellOf(error);
    this.socket.on("message", (data, isBinary) => {
      if (this.open && this.withinRate()) handle(isBinary ? "" : (data as Buffer).toString()).catch(tellOf);
    });
  }

  close(code: number, reason: string): void {
    if (!this.open) return;
    this.socket.close(code, reason);
    this.timer = setTimeout(() => this.socket.terminate(), CLOSE_GRACE_MS).unref();
  }

  /** Closes after a failure to get in, with a code that says whether to try again. */
  fail(error: unknown): void {
    const code = this.tellOf(error);
    if (code === "unauthorized" || code === "forbidden")
      this.close(CLOSE.unauthorized, "this link no longer opens the session");
    else if (code === "not_found") this.close(CLOSE.deleted, "the session was deleted");
    else this.close(CLOSE_RESTARTING, "the session cannot be reached just now");
  }

  expireAt(time: number): void {
    const cancel = atTime(time, () => this.close(CLOSE.unauthorized, "this link has expired"));
    this.socket.once("close", cancel);
  }

  /** Call at intervals. A peer that has not answered since the last call is cut off. */
  checkAlive(): void {
    if (!this.answeredPing) return this.socket.terminate();
    this.answeredPing = false;
    this.probe();
  }

  private send(data: Uint8Array | string): void {
    if (!this.open) return;
    if (this.wire.writableLength > MAX_BUFFERED_BYTES) return this.socket.terminate();
    // With no compression, ws writes each message at once and whole, so ours can go in between.
    if (typeof data === "string" || data.length > MAX_LONG_LENGTH) this.socket.send(data);
    else this.wire.write(onTheWire(data));
    this.sentBytes += data.length;
    if (this.sentBytes - this.probedBytes >= PROBE_BYTES) this.probe();
  }

  private probe(): void {
    this.probedBytes = this.sentBytes;
    if (this.open) this.socket.ping(String(this.sentBytes));
  }

  private onPong(readBytes: number): void {
    const wasLagging = this.lagging;
    this.answeredPing = true;
    if (readBytes > this.readBytes && readBytes <= this.probedBytes) this.readBytes = readBytes;
    if (wasLagging && !this.lagging) this.onCaughtUp?.();
  }

  private withinRate(): boolean {
    if (this.guest.role === "owner") return true;
    const second = Math.floor(performance.now() / 1000);
    this.messagesThisSecond = second === this.second ? this.messagesThisSecond + 1 : 1;
    this.second = second;
    if (this.messagesThisSecond <= MAX_MESSAGES_PER_SECOND) return true;
    this.close(CLOSE.limit, `more than ${MAX_MESSAGES_PER_SECOND} messages in a second`);
    // Reading on would cost us more than it costs the sender.
    this.socket.pause();
    return false;
  }

  private tellOf(error: unknown): string {
    const refusal = refusalFor(error, this.guest.role === "owner");
    if (!refusal) this.log.error({ err: error }, "a websocket message failed");
    const { code, message } = refusal ?? { code: "internal", message: "the server failed; its log says why" };
    if (!this.lagging) this.sendText(JSON.stringify({ type: "error", code, message } satisfies ServerMessage));
    return code;
  }
}
