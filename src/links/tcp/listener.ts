import { once } from "node:events";
import { createServer, type Server, type Socket } from "node:net";
import { formatAddress } from "../address.js";
import { mayCall } from "../address-rules.js";
import { type Address, ListenError } from "../link.js";
import { BackOff } from "./back-off.js";
import {
  type Connector,
  type ConnectorEvents,
  errorCode,
  ignoreErrors,
  resolveHost,
  SOCKET_OPTIONS,
} from "./connector.js";

/** The host, and callers who are being turned away. Any more are dropped without a word. */
const MAX_CALLERS = 32;
/** A host that hangs up and calls again can arrive before the end of its last call does. */
const BUSY_GRACE_MS = 100;
/** How long a caller has to read why it is turned away. */
const FAREWELL_MS = 1000;

const LISTEN_FAILURES: Record<string, string> = {
  EADDRINUSE: "the port is in use; stop the program that has it, or choose another",
  EACCES: "permission denied; choose a port above 1023",
  EADDRNOTAVAIL: "that is not an address of this machine",
  ENOTFOUND: "the name was not found; check its spelling",
};

export interface ListenerOptions {
  address: Address;
  allowFrom?: readonly string[];
  /** What a second caller is told before it is closed. */
  busyMessage: string;
}

/** Holds a port open for one caller at a time. It is opened once. */
export class Listener implements Connector {
  private readonly backOff = new BackOff();
  private readonly callers = new Set<Socket>();
  private readonly name: string;
  private servers: Server[] = [];
  private binding: Promise<unknown> | undefined;
  private host: Socket | undefined;
  private closed = false;

  constructor(
    private readonly options: ListenerOptions,
    private readonly events: ConnectorEvents,
  ) {
    this.name = formatAddress(options.address);
  }

  async open(): Promise<void> {
    const binding = this.bind();
    this.binding = binding;
    const failure = await binding;
    if (this.closed) return;
    if (failure === undefined) return this.announce();
    const advice = `cannot listen on ${this.name}: ${LISTEN_FAILURES[failure] ?? failure}`;
    this.backOff.retry(() => void this.open().catch(() => {}));
    this.events.onStatus({ state: "waiting", text: `waiting to listen on ${this.name}`, advice });
    throw new ListenError(advice);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.backOff.cancel();
    for (const socket of this.callers) socket.destroy();
    await this.binding;
    await this.unbind();
  }

  /** Resolves with the reason if it fails. */
  private async bind(): Promise<string | undefined> {
    const { host, port } = this.options.address;
    const found = await resolveHost(host).catch(() => []);
    let failure = "ENOTFOUND";
    for (const ip of new Set(found)) {
      const server = createServer(SOCKET_OPTIONS, (socket) => this.answer(socket)).on("error", () => {});
      server.maxConnections = MAX_CALLERS;
      try {
        await once(server.listen(port, ip), "listening");
        this.servers.push(server);
      } catch (error) {
        failure = errorCode(error);
        // A name may have an address in a family that this machine lacks, but half a port would mislead.
        if (failure !== "EADDRINUSE") continue;
        await this.unbind();
        break;
      }
    }
    return this.servers.length > 0 ? undefined : failure;
  }

  private async unbind(): Promise<void> {
    const { servers } = this;
    this.servers = [];
    for (const socket of this.callers) socket.destroy();
    await Promise.all(servers.map((server) => once(server.close(), "close")));
  }

  private answer(socket: Socket): void {
    const { remoteAddress = "", remotePort = 0 } = ignoreErrors(socket);
    if (this.closed || !mayCall(remoteAddress, this.options.allowFrom)) {
      socket.destroy();
      if (remoteAddress) this.announce(`a call from ${remoteAddress} was refused; add it to allowFrom to let it in`);
      return;
    }
    this.callers.add(socket);
    socket.once("close", () => this.callers.delete(socket));
    const peer = formatAddress({ host: remoteAddress, port: remotePort });
    if (this.host) later(socket, BUSY_GRACE_MS, () => (this.host ? this.turnAway(socket) : this.adopt(socket, peer)));
    else this.adopt(socket, peer);
  }

  private adopt(socket: Socket, peer: string): void {
    this.host = socket;
    socket.once("close", () => {
      this.host = undefined;
      this.announce();
    });
    this.events.onSocket(socket, peer);
  }

  private turnAway(socket: Socket): void {
    // Closing with unread input would reset the connection, and the message could be lost.
    socket.resume().end(this.options.busyMessage);
    later(socket, FAREWELL_MS, () => socket.destroy());
  }

  private announce(advice?: string): void {
    if (this.closed || this.host) return;
    this.events.onStatus({ state: "waiting", text: `waiting for a call on ${this.name}`, ...(advice && { advice }) });
  }
}

/** Acts after a delay, unless the socket has gone by then. */
function later(socket: Socket, delayMs: number, act: () => void): void {
  const timer = setTimeout(() => socket.destroyed || act(), delayMs);
  socket.once("close", () => clearTimeout(timer));
}
