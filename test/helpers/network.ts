// Loopback ports and stand-in hosts.
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import net from "node:net";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { ROOT } from "./checkout.js";

// Below the range that the system hands out, and apart for each worker, so that nobody takes a port before its test does.
const PORTS_PER_WORKER = 1000;
const firstPort = 10_000 + (Number(process.env.VITEST_POOL_ID ?? 0) % 20) * PORTS_PER_WORKER;
// SIMH cannot open a port that was in use a minute ago, so the count carries on from one test file to the next.
const countFile = join(ROOT, "node_modules", `.test-ports-${firstPort}`);

function nextPort(): number {
  const count = existsSync(countFile) ? Number(readFileSync(countFile, "utf8")) : 0;
  writeFileSync(countFile, String(count + 1));
  return firstPort + (count % PORTS_PER_WORKER);
}

export async function freePort(): Promise<number> {
  for (;;) {
    const port = nextPort();
    const probe = net.createServer().listen(port, "127.0.0.1");
    if (await once(probe, "listening").catch(() => false)) {
      await new Promise((closed) => probe.close(closed));
      return port;
    }
  }
}

/** One end of a TCP connection. Text is one character a byte. */
export class Peer {
  received = "";
  closed = false;

  constructor(readonly socket: net.Socket) {
    socket.setNoDelay(true);
    socket.on("data", (bytes) => (this.received += bytes.toString("latin1")));
    socket.on("error", () => {}).on("close", () => (this.closed = true));
  }

  send(text: string | Uint8Array) {
    this.socket.write(typeof text === "string" ? Buffer.from(text, "latin1") : text);
  }

  /** Waits until exactly this has been received, in all. */
  hears(text: string) {
    return expect.poll(() => this.received).toBe(text);
  }
}

/** A host that listens until the test ends. */
export async function listeningHost({ port = 0, echo = false, host = "127.0.0.1" } = {}) {
  const callers: Peer[] = [];
  const server = net.createServer((socket) => {
    callers.push(new Peer(socket));
    if (echo) socket.pipe(socket);
  });
  await once(server.listen(port, host), "listening");
  async function close() {
    for (const { socket } of callers) socket.destroy();
    await new Promise((closed) => server.close(closed));
  }
  onTestFinished(close);
  /** Waits for a caller; the first is 0. */
  async function caller(index = 0) {
    await expect.poll(() => callers.length).toBeGreaterThan(index);
    return callers[index];
  }
  const taken = (server.address() as net.AddressInfo).port;
  return { port: taken, address: `127.0.0.1:${taken}`, callers, caller, close };
}

/** A host that dials. */
export async function dial(port: number): Promise<Peer> {
  const socket = net.connect(port, "127.0.0.1");
  onTestFinished(() => void socket.destroy());
  const peer = new Peer(socket);
  await once(socket, "connect");
  return peer;
}
