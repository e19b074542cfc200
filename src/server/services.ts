import type { FastifyBaseLogger, FastifyInstance, RawServerDefault } from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Context } from "../sessions/context.js";
import type { Directory } from "../sessions/handle.js";
import type { History } from "../sessions/journal/history.js";
import type { Shares } from "../sessions/shares.js";

export type App = FastifyInstance<
  RawServerDefault,
  IncomingMessage,
  ServerResponse,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** How the server is reached. */
export interface WebOptions {
  host: string;
  /** Without a trailing slash. */
  publicUrl?: string;
  /** Proxies whose forwarded headers are believed. */
  trustProxy?: readonly string[];
  tls?: { cert: Buffer; key: Buffer };
  maxViewers: number;
}

/** All that the routes work with. */
export interface Services {
  web: WebOptions;
  context: Context;
  directory: Directory;
  shares: Shares;
  history: History;
  /** Asked at each use, so that a rotation counts at once. */
  ownerToken(): string;
}
