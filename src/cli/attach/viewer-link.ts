import { WebSocket } from "ws";
import { CLOSE } from "../../protocol/constants.js";
import type { ServerMessage, ViewerMessage } from "../../protocol/messages.js";
import { PING_INTERVAL_MS } from "../../server/limits.js";
import { messageOf } from "../../sessions/refusal.js";
import { EXIT, Failure } from "../failure.js";
import type { Remote } from "../remote.js";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;
const HANDSHAKE_MS = 10_000;
/** A server that has missed two pings is gone, though the connection may never say so. */
const SILENCE_MS = 2.5 * PING_INTERVAL_MS;
/** How long the last keys have to get out. */
const CLOSE_GRACE_MS = 500;
const MAX_MESSAGE_BYTES = 4 * 1024 * 1024;

/** By HTTP status or close code: the reasons not to try again. */
const ENDINGS: Record<number, string | undefined> = {
  401: "the server no longer accepts this token",
  403: "this token does not open the session",
  404: "the server no longer has this session",
  [CLOSE.unauthorized]: "this link has been revoked or has expired",
  [CLOSE.removed]: "the owner removed you from the session",
  [CLOSE.deleted]: "the session was deleted",
};

export interface LinkHandlers {
  onFrame: (frame: Uint8Array) => void;
  onMessage: (message: ServerMessage) => void;
  /** The connection is lost, and will be tried again. */
  onDown: (why: string) => void;
  onEnd: (failure: Failure) => void;
}

/** A session's websocket, which connects again by itself until the server says that there is no point. */
export class ViewerLink {
  private socket: WebSocket;
  private retryMs = FIRST_RETRY_MS;
  private retry: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    private readonly remote: Remote,
    private readonly handlers: LinkHandlers,
  ) {
    this.socket = this.connect();
  }

  /** Says whether the message left. */
  send(message: ViewerMessage): boolean {
    if (this.socket.readyState !== WebSocket.OPEN) return false;
    this.socket.send(JSON.stringify(message));
    return true;
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.retry);
    this.socket.close();
    setTimeout(() => this.socket.terminate(), CLOSE_GRACE_MS).unref();
  }

  private connect(): WebSocket {
    const { url, headers } = this.remote;
    const options = { headers, handshakeTimeout: HANDSHAKE_MS, maxPayload: MAX_MESSAGE_BYTES };
    const socket = new WebSocket(`${url.replace(/^http/, "ws")}/ws`, options);
    const silence = setTimeout(() => socket.terminate(), SILENCE_MS).unref();
    let status: number | undefined;
    socket.on("unexpected-response", (_, response) => {
      status = response.statusCode;
      socket.terminate();
    });
    socket.on("ping", () => silence.refresh());
    socket.on("message", (data: Buffer, isBinary) => {
      silence.refresh();
      this.receive(data, isBinary);
    });
    // Every error is followed by a close.
    socket.on("error", () => {});
    socket.on("close", (code) => {
      clearTimeout(silence);
      this.lost(status ?? code);
    });
    return socket;
  }

  private receive(data: Buffer, isBinary: boolean): void {
    if (this.closed) return;
    this.retryMs = FIRST_RETRY_MS;
    try {
      if (isBinary) this.handlers.onFrame(data);
      else this.handlers.onMessage(JSON.parse(data.toString()) as ServerMessage);
    } catch (error) {
      this.handlers.onEnd(new Failure(`cannot understand the server: ${messageOf(error)}`, EXIT.unreachable));
    }
  }

  private lost(code: number): void {
    if (this.closed) return;
    const ending = ENDINGS[code];
    if (ending) return this.handlers.onEnd(new Failure(ending, EXIT.refused));
    const limited = code === CLOSE.limit || code === 429;
    if (limited) this.retryMs = LONGEST_RETRY_MS;
    this.handlers.onDown(limited ? "over the server's limit; trying again soon" : "reconnecting to the server");
    // The spread keeps a restarted server from meeting all its viewers at once.
    this.retry = setTimeout(() => (this.socket = this.connect()), this.retryMs * (0.5 + Math.random() / 2));
    this.retryMs = Math.min(this.retryMs * 2, LONGEST_RETRY_MS);
  }
}
