import type { FastifyReply, FastifyRequest } from "fastify";
import type { SessionHandle } from "../../sessions/handle.js";
import { noSuchSession } from "../../sessions/refusal.js";
import type { Services } from "../services.js";

export const SESSION = "/api/sessions/:id";

export async function sessionOf({ directory }: Services, request: FastifyRequest): Promise<SessionHandle> {
  const { id } = request.params as { id: string };
  const session = await directory.find(id);
  if (!session) throw noSuchSession(id);
  return session;
}

/** Calls back once the answer has gone or the client has, which may be so already. */
export function whenOver({ raw }: FastifyReply, callback: () => void): void {
  if (raw.destroyed) callback();
  else raw.once("close", callback);
}

/** Aborts when the client hangs up before it has its answer. */
export function untilHangUp(reply: FastifyReply): AbortSignal {
  const hangUp = new AbortController();
  whenOver(reply, () => reply.raw.writableFinished || hangUp.abort());
  return hangUp.signal;
}

/** Session ids are safe in a header as they are. */
export function asDownload(reply: FastifyReply, type: string, extension: string): FastifyReply {
  const { id } = reply.request.params as { id: string };
  return reply.type(type).header("content-disposition", `attachment; filename="${id}.${extension}"`);
}
