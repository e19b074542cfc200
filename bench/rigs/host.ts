import net from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { defer } from "./cleanup.js";
import { listen } from "./programs.js";
import { mapFew, now, range, until } from "./timing.js";

/** A stand-in for an old computer, with one line on a port of its own. */
export class Host {
  port = 0;
  onInput: ((bytes: Buffer) => void) | undefined;
  private socket: net.Socket | undefined;
  private readonly forget = defer(() => this.close());
  private readonly server = net.createServer({ noDelay: true }, (socket) => {
    this.hangUp();
    this.socket = socket.on("data", (bytes) => this.onInput?.(bytes)).on("error", () => {});
  });

  static async start({ echo = false } = {}): Promise<Host> {
    const host = new Host();
    if (echo) host.onInput = (bytes) => host.send(bytes.toString("latin1").replaceAll("\r", "\r\n"));
    host.port = await listen(host.server);
    return host;
  }

  called(): Promise<void> {
    return until("a call to the host", () => this.socket?.writable === true);
  }

  /** `onTaken` is called once the system has taken the bytes, or refused them. */
  send(bytes: Uint8Array | string, onTaken?: (error?: Error | null) => void): void {
    if (!this.socket) throw new Error("nobody has called the host");
    this.socket.write(bytes, onTaken);
  }

  hangUp(): void {
    this.socket?.destroy();
  }

  close(): void {
    this.hangUp();
    this.server.close();
    this.forget();
  }
}

export const startHosts = (count: number): Promise<Host[]> => mapFew(range(count), () => Host.start());

export interface Pace {
  bytesPerSecond: number;
  writesPerSecond: number;
}

export const AT_9600_BAUD: Pace = { bytesPerSecond: 960, writesPerSecond: 20 };
const PACE_TICK_MS = 5;

/** Has each host print its output at a steady rate. Their writes are spread out, as those of separate machines are. */
export async function printSteadily(hosts: Host[], outputs: Buffer[], pace: Pace): Promise<void> {
  const writeBytes = Math.round(pace.bytesPerSecond / pace.writesPerSecond);
  const sent = hosts.map(() => 0);
  const start = now();
  while (sent.some((bytes, index) => bytes < outputs[index].length)) {
    await sleep(PACE_TICK_MS);
    const writes = ((now() - start) / 1000) * pace.writesPerSecond;
    hosts.forEach((host, index) => {
      const due = Math.min(Math.floor(writes + index / hosts.length) * writeBytes, outputs[index].length);
      if (due > sent[index]) host.send(outputs[index].subarray(sent[index], due));
      sent[index] = due;
    });
  }
}
