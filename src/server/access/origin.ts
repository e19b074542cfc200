// Keeps other sites' pages out: by their Origin, and by a name of theirs that has been pointed at our address.
import type { FastifyRequest } from "fastify";
import ipaddr from "ipaddr.js";
import { isIP } from "node:net";
import { quote } from "../../devices/core/choice-error.js";
import { Refusal } from "../../sessions/refusal.js";
import type { WebOptions } from "../services.js";

const parseUrl = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

export function isLoopback(host: string): boolean {
  const bare = host.toLowerCase().replace(/^\[|\]$/g, "");
  if (isIP(bare)) return ipaddr.process(bare).range() === "loopback";
  return bare === "localhost" || bare.endsWith(".localhost");
}

/** Goes by the Host header itself: a rebound page can forge any forwarded one. */
export function checkHost({ headers: { host = "" } }: FastifyRequest, web: WebOptions): void {
  if (!isLoopback(web.host)) return;
  const name = /[@/\\?#]/.test(host) ? undefined : parseUrl(`http://${host}`)?.hostname;
  if (name && (isLoopback(name) || name === parseUrl(web.publicUrl ?? "")?.hostname)) return;
  throw new Refusal(
    "forbidden",
    `the Host ${quote(host)} is refused, as this server listens on loopback alone; to serve under that name, set publicUrl`,
  );
}

export function checkOrigin(request: FastifyRequest, web: WebOptions): void {
  const { origin, "sec-fetch-site": site } = request.headers;
  if (origin === undefined) {
    // A plain GET has no Origin, and a page on another port of this host would get our cookie sent with it.
    if (site !== "cross-site" && site !== "same-site") return;
    throw new Refusal("forbidden", "the API does not answer requests that another site's page has made");
  }
  const from = parseUrl(origin);
  const isOurs = from && from.host === parseUrl(`${from.protocol}//${request.host}`)?.host;
  if (isOurs || (from && from.origin === parseUrl(web.publicUrl ?? "")?.origin)) return;
  throw new Refusal(
    "forbidden",
    `the Origin ${quote(origin)} is refused; if that is this server's address, set publicUrl`,
  );
}

/** Where links start: `publicUrl`, or else the address that the request came to. */
export function baseUrl(request: FastifyRequest, web: WebOptions): string {
  return web.publicUrl ?? `${request.protocol}://${request.host}`;
}
