// The floor: a host's bytes to every websocket and back, with no screen, journal or access check.
import { createServer } from "node:http";
import { connect } from "node:net";
import { WebSocketServer } from "ws";
import { listen } from "../rigs/programs.js";
import { serve } from "../rigs/worker.js";

const functions = {
  start(hostPort: number): Promise<number> {
    const server = createServer();
    const sockets = new WebSocketServer({ server });
    const host = connect({ host: "127.0.0.1", port: hostPort, noDelay: true });
    host.on("data", (bytes) => sockets.clients.forEach((socket) => socket.send(bytes)));
    sockets.on("connection", (socket) => socket.on("message", (bytes: Buffer) => host.write(bytes)));
    return listen(server);
  },
};
export type RelayFunctions = typeof functions;
serve(functions);
