import { once } from "node:events";
import type { Socket } from "node:net";
import { type Codec, RAW } from "./codec.js";
import { Inbox } from "./inbox.js";
import { type Link, type LinkEnd, type LinkStatus, MAX_QUEUED_BYTES, type SendResult } from "./link.js";
import { Outbox, type Outgoing } from "./outbox.js";
import { StatusBoard } from "./status-board.js";
import type { Connector, ConnectorEvents } from "./tcp/connector.js";
import { TelnetCodec } from "./telnet/telnet-codec.js";

/** Reading stops while this much waits for the terminal, and TCP then holds the host back. */
const READ_AHEAD_BYTES = 4 * 1024;
/** The most that broken connections may leave behind for a terminal that is not taking any. */
const MAX_SALVAGED_BYTES = 256 * 1024;
/** After a read this large, other sockets get their turn. Node would read 2 MiB from a flooding host first. */
const FLOOD_BYTES = 32 * 1024;

/** How long a host has to answer our goodbye, and how much more of its output we take. */
const FINISH_MS = 200;
const FINISH_BYTES = 256 * 1024;

const SILENT: LinkStatus = {
  state: "connected",
  text: "connected, host silent",
  advice: "press Enter; if nothing comes, the guest may be stopped, or another client may have its console",
};
/** IAC, then WILL, WONT, DO or DONT. */
const TELNET_GREETING = /^\xff[\xfb-\xfe]/;

interface Connection {
  readonly socket: Socket;
  readonly codec: Codec;
}

/** A raw or telnet link. */
export class StreamLink implements Link {
  private readonly board: StatusBoard;
  private readonly inbox: Inbox;
  private readonly outbox = new Outbox((item) => this.write(item));
  private connector: Connector | undefined;
  private connection: Connection | undefined;
  private givingWay = false;
  /** Once we are finishing, how far we will read. */
  private lastByte = Infinity;

  constructor(
    private readonly protocol: "raw" | "telnet",
    private readonly createConnector: (events: ConnectorEvents) => Connector,
    private readonly end: LinkEnd,
  ) {
    this.board = new StatusBoard(end);
    this.inbox = new Inbox(
      (bytes) => end.onData(bytes),
      () => this.regulate(),
    );
  }

  get status(): LinkStatus {
    return this.board.status;
  }

  get queuedBytes(): number {
    return this.outbox.bytes + (this.connection?.socket.writableLength ?? 0);
  }

  get notBinary(): string | undefined {
    return this.connection ? this.connection.codec.notBinary : "no host is connected";
  }

  async open(): Promise<void> {
    if (this.connector) return;
    this.connector = this.createConnector({
      onSocket: (socket, peer) => this.attach(socket, peer),
      onStatus: (status) => this.board.show(status),
    });
    await this.connector.open();
  }

  async finish(): Promise<void> {
    const socket = this.connection?.socket;
    this.lastByte = (socket?.bytesRead ?? 0) + FINISH_BYTES;
    this.inbox.setBaud(undefined);
    this.inbox.setPaused(false);
    if (socket) await once(socket.end(), "close", { signal: AbortSignal.timeout(FINISH_MS) }).catch(() => {});
  }

  async close(): Promise<void> {
    const { connector } = this;
    this.connector = this.connection = undefined;
    this.inbox.clear();
    this.outbox.clear();
    this.board.switchOff();
    await connector?.close();
  }

  redial(): void {
    this.connection?.socket.destroy();
  }

  send(bytes: Uint8Array): SendResult {
    // A copy, because the caller may reuse its buffer while these bytes wait.
    const copy = Buffer.allocUnsafe(bytes.length);
    copy.set(bytes);
    return this.enqueue(copy, bytes.length);
  }

  sendBreak(): SendResult {
    return this.connection && !this.connection.codec.breakSignal ? "no-break" : this.enqueue("break", 1);
  }

  pause(): void {
    this.inbox.setPaused(this.lastByte === Infinity);
  }

  resume(): void {
    this.inbox.setPaused(false);
  }

  setBaud(baud: number | undefined): void {
    this.inbox.setBaud(baud);
    this.outbox.setBaud(baud);
  }

  resized(): void {
    this.connection?.codec.resized();
  }

  private enqueue(item: Outgoing, length: number): SendResult {
    if (!this.connection?.socket.writable) return "no-host";
    if (this.queuedBytes + length > MAX_QUEUED_BYTES) return "full";
    if (length > 0) this.outbox.add(item);
    return "sent";
  }

  private write(item: Outgoing): void {
    if (!this.connection?.socket.writable) return;
    const { socket, codec } = this.connection;
    const wire = item === "break" ? codec.breakSignal : codec.encode(item);
    if (wire) socket.write(wire);
  }

  private attach(socket: Socket, peer: string): void {
    const reply = (wire: Uint8Array): void => {
      // A host that asks and never reads goes unanswered.
      if (socket.writable && socket.writableLength < MAX_QUEUED_BYTES) socket.write(wire);
    };
    const connection = { socket, codec: this.protocol === "raw" ? RAW : new TelnetCodec(this.end, reply) };
    this.connection = connection;
    socket.once("data", (wire: Buffer) => this.connection === connection && this.greet(wire, peer));
    socket.on("data", (wire: Buffer) => this.receive(connection, wire));
    // Ahead of the connector's listener, so that the host's last words come before the news that it has gone.
    socket.prependOnceListener("close", () => this.detach(connection));
    this.regulate();
    this.board.show(SILENT);
  }

  private greet(wire: Buffer, peer: string): void {
    const status: LinkStatus = { state: "connected", text: `connected to ${peer}` };
    if (this.protocol === "raw" && TELNET_GREETING.test(wire.toString("latin1", 0, 2))) {
      status.advice = "the host seems to speak telnet; set the link's protocol to telnet";
    }
    this.board.show(status);
  }

  private receive(connection: Connection, wire: Buffer): void {
    if (this.connection !== connection) return;
    const { socket, codec } = connection;
    const portion = codec.portion(wire);
    if (portion < wire.length || portion >= FLOOD_BYTES) this.giveWay();
    if (portion < wire.length) socket.unshift(wire.subarray(portion));
    this.inbox.add(codec.decode(portion < wire.length ? wire.subarray(0, portion) : wire));
  }

  /** Stops reading until the next turn of the event loop. */
  private giveWay(): void {
    this.givingWay = true;
    this.regulate();
    setImmediate(() => {
      this.givingWay = false;
      this.regulate();
    });
  }

  private regulate(): void {
    const socket = this.connection?.socket;
    const finished = this.lastByte < Infinity && (socket?.bytesRead ?? 0) > this.lastByte;
    if (this.givingWay || finished || this.inbox.bytes >= READ_AHEAD_BYTES) socket?.pause();
    else socket?.resume();
  }

  private detach(connection: Connection): void {
    if (this.connection !== connection) return;
    this.connection = undefined;
    this.outbox.clear();
    // A reset closes a paused socket with bytes still in its buffer.
    const unread = connection.socket.pause().read() as Buffer | null;
    if (unread && this.inbox.bytes < MAX_SALVAGED_BYTES) this.inbox.add(connection.codec.decode(unread));
  }
}
