import { CLOSE } from "../../protocol/constants.js";
import type { Ending } from "../ui/gate.js";
import { type ApiError, request, urlOf } from "./api.js";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;

const ENDINGS: Record<number, Ending | undefined> = {
  401: "unauthorized",
  403: "unauthorized",
  404: "missing",
  [CLOSE.unauthorized]: "revoked",
  [CLOSE.removed]: "removed",
  [CLOSE.deleted]: "missing",
};

export interface SocketOptions<Incoming> {
  path: string;
  /** A route with the same access rule. Browsers hide why a websocket was refused, so this is asked instead. */
  probePath: string;
  onMessage: (message: Incoming) => void;
  onBinary: (bytes: Uint8Array) => void;
  /** The connection is lost, and will be tried again. */
  onDown: (why: string) => void;
  onEnd: (ending: Ending) => void;
}

/** A websocket that connects again by itself, until the server says that there is no point. */
export class LastingSocket<Incoming, Outgoing> {
  private socket?: WebSocket;
  private retryMs = FIRST_RETRY_MS;

  constructor(private readonly options: SocketOptions<Incoming>) {}

  connect(): void {
    const { path, onMessage, onBinary } = this.options;
    const socket = (this.socket = new WebSocket(urlOf(path).replace(/^http/, "ws")));
    socket.binaryType = "arraybuffer";
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      this.retryMs = FIRST_RETRY_MS;
      if (typeof data === "string") onMessage(JSON.parse(data) as Incoming);
      else onBinary(new Uint8Array(data));
    };
    socket.onclose = ({ code }) => this.lost(code);
  }

  /** Says whether the message left. */
  send(message: Outgoing): boolean {
    if (this.socket?.readyState !== WebSocket.OPEN) return false;
    this.socket.send(JSON.stringify(message));
    return true;
  }

  private lost(code: number): void {
    const ending = ENDINGS[code];
    if (ending) return this.options.onEnd(ending);
    const limited = code === CLOSE.limit;
    if (limited) this.retryMs = LONGEST_RETRY_MS;
    this.options.onDown(limited ? "over the server's limit; trying again soon" : "reconnecting to the server");
    // The spread keeps a restarted server from meeting all its viewers at once.
    setTimeout(() => this.retry(), this.retryMs * (0.5 + Math.random() / 2));
    this.retryMs = Math.min(this.retryMs * 2, LONGEST_RETRY_MS);
  }

  private retry(): void {
    request("GET", this.options.probePath).then(
      () => this.connect(),
      (error: ApiError) => this.lost(error.status),
    );
  }
}
