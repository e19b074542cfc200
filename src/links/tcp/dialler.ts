import { connect, type Socket } from "node:net";
import { formatAddress } from "../address.js";
import { mayDial } from "../address-rules.js";
import type { Address } from "../link.js";
import { BackOff } from "./back-off.js";
import { type Connector, type ConnectorEvents, errorCode, resolveHost, SOCKET_OPTIONS } from "./connector.js";

const CONNECT_TIMEOUT_MS = 5000;
/** A host that hangs up sooner than this is dialled less and less often, like one that refuses. */
const STEADY_MS = 1000;

export interface DiallerOptions {
  address: Address;
  allowDial?: readonly string[];
  /** How to get something to listen there. */
  remedy: string;
}

/** Dials one address until it is closed. It is opened once. */
export class Dialler implements Connector {
  private readonly backOff = new BackOff();
  private readonly name: string;
  private socket: Socket | undefined;
  private closed = false;

  constructor(
    private readonly options: DiallerOptions,
    private readonly events: ConnectorEvents,
  ) {
    this.name = formatAddress(options.address);
  }

  async open(): Promise<void> {
    this.events.onStatus({ state: "connecting", text: `connecting to ${this.name}` });
    void this.dial();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.backOff.cancel();
    this.socket?.destroy();
  }

  /** Skips the rest of the wait before the next attempt. */
  hurry(): void {
    if (!this.backOff.pending) return;
    this.backOff.cancel();
    void this.dial();
  }

  private async dial(): Promise<void> {
    const { address, allowDial } = this.options;
    const found = await resolveHost(address.host).catch(() => []);
    if (found.length === 0) return this.retry(`the name ${address.host} was not found; check its spelling`);
    // The address that passed is the one dialled: a second look-up could answer differently.
    const allowed = found.filter((ip) => mayDial(ip, allowDial));
    if (allowed.length === 0) return this.retry(`dialling ${found[0]} is not allowed; add it to allowDial`);

    const failures: string[] = [];
    for (const ip of allowed) {
      if (this.closed) return;
      const failure = await this.attempt(ip);
      if (failure === undefined) return;
      failures.push(failure);
    }
    this.retry(this.explain(failures));
  }

  /** Resolves with the reason if it fails. */
  private attempt(host: string): Promise<string | undefined> {
    const socket = connect({ host, port: this.options.address.port, timeout: CONNECT_TIMEOUT_MS, ...SOCKET_OPTIONS });
    this.socket = socket;
    return new Promise((settle) => {
      let failure = "ETIMEDOUT";
      socket.on("error", (error) => (failure = errorCode(error)));
      socket.once("timeout", () => socket.destroy());
      socket.once("close", () => settle(failure));
      socket.once("connect", () => {
        // Dialling a free local port for long enough ends with the system picking that port for our own end.
        if (socket.localPort === socket.remotePort && socket.localAddress === socket.remoteAddress) {
          socket.destroy(new Error("ECONNREFUSED"));
          return;
        }
        settle(undefined);
        this.adopt(socket);
      });
    });
  }

  private adopt(socket: Socket): void {
    const since = performance.now();
    socket.setTimeout(0);
    socket.once("close", () => {
      if (performance.now() - since >= STEADY_MS) this.backOff.reset();
      this.retry("the connection was closed; dialling again");
    });
    this.events.onSocket(socket, this.name);
  }

  private explain(failures: string[]): string {
    const { address, remedy } = this.options;
    if (failures.includes("ECONNREFUSED")) return `nothing is listening on ${address.port}; ${remedy}`;
    return `${address.host} cannot be reached (${failures[0]}); check the address, the network and any firewall`;
  }

  private retry(advice: string): void {
    if (this.closed) return;
    this.backOff.retry(() => void this.dial());
    this.events.onStatus({ state: "waiting", text: `waiting for ${this.name}`, advice });
  }
}
