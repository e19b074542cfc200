import { z } from "zod";
import { wholeNumber } from "../../sessions/checking.js";
import { Refusal } from "../../sessions/refusal.js";
import { setTokenCookie } from "../access/cookies.js";
import type { Guard } from "../access/guard.js";
import { baseUrl } from "../access/origin.js";
import type { App, Services } from "../services.js";
import { SESSION, sessionOf } from "./request.js";
import { loginAnswer, noContent, sessionParams as params, shareAnswer, timeInput } from "./schemas.js";

const TEN_YEARS_IN_SECONDS = 10 * 366 * 24 * 60 * 60;

const shareBody = z.strictObject({
  role: z.enum(["view", "type"]),
  label: z.string().max(200).default(""),
  history: z.boolean().default(false),
  expiresAt: timeInput.nullish(),
  expiresInSeconds: wholeNumber(1, TEN_YEARS_IN_SECONDS).optional(),
});

function expiryOf({ expiresAt, expiresInSeconds }: z.output<typeof shareBody>): number | undefined {
  if (typeof expiresAt !== "number") return expiresInSeconds && Date.now() + expiresInSeconds * 1000;
  if (expiresInSeconds) throw new Refusal("bad_request", "give expiresAt or expiresInSeconds, not both");
  if (expiresAt <= Date.now()) throw new Refusal("bad_request", "expiresAt: must be in the future");
  return expiresAt;
}

/** Making, using and revoking links. */
export function shareRoutes(app: App, services: Services, guard: Guard): void {
  const { shares, web } = services;

  const login = z.strictObject({ token: z.string().max(1024) });
  app.post(
    "/api/login",
    { schema: { summary: "Trade a token for a cookie", security: [], body: login, response: { 200: loginAnswer } } },
    async (request, reply) => {
      const { token } = request.body;
      const { role, sessionId } = (await guard.identify(token)) ?? (await guard.refuseToken(request));
      setTokenCookie(reply, web, token, sessionId);
      return { role, session: sessionId };
    },
  );

  const created = shareAnswer.extend({ token: z.string(), url: z.string() });
  app.post(
    `${SESSION}/shares`,
    { schema: { summary: "Make a link", params, body: shareBody, response: { 201: created } } },
    async (request, reply) => {
      const { id } = request.params;
      const { role, label, history } = request.body;
      await sessionOf(services, request);
      const share = await shares.create(id, { role, label, history, expiresAt: expiryOf(request.body) });
      return reply.code(201).send({ ...share, url: `${baseUrl(request, web)}/s/${id}#token=${share.token}` });
    },
  );

  app.get(
    `${SESSION}/shares`,
    { schema: { summary: "List the links", params, response: { 200: z.array(shareAnswer) } } },
    async (request) => {
      await sessionOf(services, request);
      return shares.list(request.params.id);
    },
  );

  app.delete(
    `${SESSION}/shares/:shareId`,
    { schema: { summary: "Revoke a link", params: params.extend({ shareId: z.string() }), response: noContent } },
    async (request, reply) => {
      const { id, shareId } = request.params;
      const session = await sessionOf(services, request);
      await shares.revoke(id, shareId);
      await session.revoke(shareId);
      return reply.code(204).send();
    },
  );
}
