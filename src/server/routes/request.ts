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

/** Aborts when the client hangs up before it has its answer. */
export function untilHangUp({ raw }: FastifyReply): AbortSignal {
  const hangUp = new AbortController();
  raw.once("close", () => raw.writableFinished || hangUp.abort());
  return hangUp.signal;
}

/** Session ids are safe in a header as they are. */
export function asDownload(reply: FastifyReply, type: string, extension: string): FastifyReply {
  const { id } = reply.request.params as { id: string };
  return reply.type(type).header("content-disposition", `attachment; filename="${id}.${extension}"`);
}
