// A small host for the first run, reached over TCP like any other.
import { once } from "node:events";
import net from "node:net";
import type { Tour } from "./tour.js";
import { STDCRT_TOUR, VDI_TOUR } from "./tours/colex.js";
import { EXORTERM_TOUR } from "./tours/exorterm150.js";
import { MC00701A_TOUR } from "./tours/mc00701a.js";
import { MT70_TOUR } from "./tours/mt70.js";
import { VT100_TOUR } from "./tours/vt100.js";
import { STEP_MS, STEPS_PER_PAGE, Visit } from "./visit.js";

export const TOURS = [MT70_TOUR, STDCRT_TOUR, VDI_TOUR, MC00701A_TOUR, EXORTERM_TOUR, VT100_TOUR];
export const MAX_CALLERS_PER_TERMINAL = 8;

export interface Demo {
  /** Each wants a raw link to its port of 127.0.0.1. */
  terminals: { device: string; settings: Record<string, unknown>; port: number }[];
  close(): Promise<void>;
}

/** A caller who does not read is neither heard nor sent more, so at most a screenful waits beyond the socket's mark. */
function serve(socket: net.Socket, visit: Visit): void {
  function send(codes: string): void {
    if (codes && !socket.write(codes, "latin1")) socket.pause();
  }
  const timer = setInterval(() => socket.writableNeedDrain || send(visit.step()), STEP_MS);
  socket.on("data", (bytes) => send(visit.hear(bytes.toString("latin1"))));
  socket.on("drain", () => socket.resume());
  socket.on("error", () => socket.destroy());
  socket.on("close", () => clearInterval(timer));
  send(visit.start());
}

export async function startDemo(): Promise<Demo> {
  const servers: net.Server[] = [];
  const callers = new Set<net.Socket>();
  const terminals: Demo["terminals"] = [];

  async function listen(tour: Tour, firstPageSteps: number): Promise<void> {
    const server = net.createServer({ noDelay: true }, (socket) => {
      callers.add(socket.on("close", () => callers.delete(socket)));
      serve(socket, new Visit(tour, firstPageSteps));
    });
    server.maxConnections = MAX_CALLERS_PER_TERMINAL;
    servers.push(server);
    await once(server.listen(0, "127.0.0.1"), "listening");
    // A failed accept, as when file descriptors run out, costs only that caller, who dials again.
    server.on("error", () => {});
    const { port } = server.address() as net.AddressInfo;
    terminals.push({ device: tour.device.id, settings: { ...tour.settings }, port });
  }

  async function close(): Promise<void> {
    const closed = servers.map((server) => new Promise((resolve) => server.close(resolve)));
    for (const socket of callers) socket.destroy();
    await Promise.all(closed);
  }

  try {
    // Staggered, so that at every step some terminal on the wall turns its page.
    for (const [index, tour] of TOURS.entries()) await listen(tour, STEPS_PER_PAGE - 1 + index);
  } catch (error) {
    await close();
    throw error;
  }
  return { terminals, close };
}
