import type { FastifyReply, FastifyRequest } from "fastify";
import type { WebOptions } from "../services.js";

const COOKIE_SECONDS = 90 * 24 * 60 * 60;

/** Cookies know nothing of ports, so the name keeps two servers on one host apart. Each share has a cookie of its own. */
function cookieName(request: FastifyRequest, sessionId: string | undefined): string {
  return ["amberline", request.port || "", sessionId].filter((part) => part !== undefined).join("_");
}

/** With no Path, a cookie holds for the folder of the login route, under whatever sub-path the browser sees that. */
export function setTokenCookie(reply: FastifyReply, web: WebOptions, token: string, sessionId?: string): void {
  const { request } = reply;
  const isHttps = (url: string | undefined): boolean => url?.startsWith("https:") ?? false;
  const secure = request.protocol === "https" || isHttps(request.headers.origin ?? web.publicUrl);
  reply.setCookie(cookieName(request, sessionId), token, {
    httpOnly: true,
    sameSite: "strict",
    secure,
    maxAge: COOKIE_SECONDS,
  });
}

/** The owner's token and the session's, as far as the browser has them. */
export function cookieTokens(request: FastifyRequest, sessionId: string | undefined): string[] {
  const names = new Set([cookieName(request, undefined), cookieName(request, sessionId)]);
  return [...names].flatMap((name) => request.cookies[name] || []);
}
