import { lookup } from "node:dns/promises";
import type { Socket } from "node:net";
import type { LinkStatus } from "../link.js";

/** TCP's own probes find a dead host. A telnet NOP would eat a key on SIMH. */
const KEEP_ALIVE_MS = 30_000;

export const SOCKET_OPTIONS = { noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS };

/** Finds one connection at a time, and looks for the next when that one closes. */
export interface Connector {
  open(): Promise<void>;
  /** Also destroys the present connection. */
  close(): Promise<void>;
}

export interface ConnectorEvents {
  /** The socket's errors are handled: `close` is the only end to listen for. */
  onSocket(socket: Socket, peer: string): void;
  /** There is no connection, and this is why. */
  onStatus(status: LinkStatus): void;
}

/** `localhost` means both families, whatever the system's hosts file says. */
export async function resolveHost(host: string): Promise<string[]> {
  if (host === "localhost") return ["127.0.0.1", "::1"];
  return (await lookup(host, { all: true })).map(({ address }) => address);
}

export function errorCode(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code ?? message;
}

export function ignoreErrors(socket: Socket): Socket {
  return socket.on("error", () => {});
}
