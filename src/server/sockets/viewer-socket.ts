import type { FastifyRequest } from "fastify";
import type { WebSocket } from "ws";
import { asPlainKey, viewerMessageSchema } from "../../protocol/messages.js";
import type { SessionHandle } from "../../sessions/handle.js";
import { Refusal } from "../../sessions/refusal.js";
import type { Guard } from "../access/guard.js";
import { allows, MESSAGE_RULES, whyNot } from "../access/rules.js";
import { SESSION, sessionOf } from "../routes/request.js";
import type { App, Services } from "../services.js";
import { readMessage } from "./connection.js";
import type { Connections } from "./connections.js";

export function viewerSocket(app: App, services: Services, guard: Guard, connections: Connections): void {
  async function beforeUpgrade(request: FastifyRequest): Promise<void> {
    await sessionOf(services, request);
    connections.checkRoomFor(request.grant);
  }

  function watch(socket: WebSocket, request: FastifyRequest): void {
    const connection = connections.accept(socket, request);
    const { grant } = request;

    async function join(): Promise<SessionHandle | undefined> {
      const session = await sessionOf(services, request);
      if (!connection.open) return undefined;
      socket.once("close", () => session.leave(connection));
      await session.join(connection);
      // A link that was revoked between the guard and here would otherwise have slipped in behind the sweep.
      if (grant.role !== "owner" && (await guard.grantFor(request, "view")).pass !== grant.pass) {
        throw new Refusal("unauthorized", "the link has been revoked");
      }
      return session;
    }

    let seated: SessionHandle | undefined;
    const joined = join().then(
      (session) => (seated = session),
      (error) => connection.fail(error),
    );
    connection.listen(async (text) => {
      const message = asPlainKey(text) ?? readMessage(viewerMessageSchema, text);
      const rule = MESSAGE_RULES[message.type];
      if (!allows(grant, rule)) throw new Refusal("forbidden", whyNot(rule));
      await (seated ?? (await joined))?.receive(connection.guest.id, message);
    });
  }

  app.get(`${SESSION}/ws`, { websocket: true, preHandler: beforeUpgrade }, watch);
}
