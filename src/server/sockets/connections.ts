import type { FastifyRequest } from "fastify";
import { randomBytes } from "node:crypto";
import type { WebSocket } from "ws";
import { CLOSE, CLOSE_RESTARTING } from "../../protocol/constants.js";
import { PUBLIC_PASS } from "../../sessions/handle.js";
import { Refusal } from "../../sessions/refusal.js";
import type { Grant } from "../access/rules.js";
import { PING_INTERVAL_MS, PUBLIC_SHARE_OF_VIEWERS } from "../limits.js";
import type { Services } from "../services.js";
import { Connection } from "./connection.js";

/** While the owner has a socket open, a rotation of the token is looked for this often. */
const ROTATION_CHECK_MS = 1000;

/** Left to itself, the plugin answers the one with an empty 404, and the other by logging the URL, token and all. */
export function checkUpgrade({ ws, routeOptions }: FastifyRequest): void {
  const isSocket = /\/(ws|wall)$/.test(routeOptions.url ?? "");
  if (isSocket && !ws) throw new Refusal("bad_request", "this route is a websocket");
  if (ws && !isSocket) throw new Refusal("not_found", "there is no websocket here");
}

/** All of this process's websockets. Its timers run only while there are any. */
export class Connections {
  private readonly open = new Set<Connection>();
  /** The owner's sockets, each with the token that let it in. */
  private readonly owners = new Map<Connection, string>();
  private timers: NodeJS.Timeout[] = [];

  constructor(private readonly services: Services) {}

  get count(): number {
    return this.open.size;
  }

  checkRoomFor({ role, pass }: Grant): void {
    const limit = Math.ceil(this.services.web.maxViewers * (pass === PUBLIC_PASS ? PUBLIC_SHARE_OF_VIEWERS : 1));
    if (role !== "owner" && this.count >= limit)
      throw new Refusal("too_many", `the server is full, at ${limit} viewers`);
  }

  accept(socket: WebSocket, request: FastifyRequest): Connection {
    const { role, history, pass, expiresAt } = request.grant;
    const connection = new Connection(
      socket,
      request.raw.socket,
      { id: randomBytes(8).toString("hex"), role, history, pass },
      request.log,
    );
    if (this.count === 0) this.startTimers();
    this.open.add(connection);
    if (role === "owner") this.owners.set(connection, this.services.ownerToken());
    if (expiresAt !== undefined) connection.expireAt(expiresAt);
    socket.once("close", () => {
      this.open.delete(connection);
      this.owners.delete(connection);
      if (this.count === 0) for (const timer of this.timers) clearInterval(timer);
    });
    return connection;
  }

  closeAll(): void {
    for (const connection of this.open) connection.close(CLOSE_RESTARTING, "the server is stopping");
  }

  private startTimers(): void {
    this.timers = [
      setInterval(() => this.open.forEach((connection) => connection.checkAlive()), PING_INTERVAL_MS).unref(),
      setInterval(() => this.closeRotatedOut(), ROTATION_CHECK_MS).unref(),
    ];
  }

  private closeRotatedOut(): void {
    if (this.owners.size === 0) return;
    const current = this.services.ownerToken();
    for (const [connection, token] of this.owners) {
      if (token !== current) connection.close(CLOSE.unauthorized, "the owner's token has been rotated");
    }
  }
}
