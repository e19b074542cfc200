import fastifyCookie from "@fastify/cookie";
import fastifyHelmet from "@fastify/helmet";
import fastifySwagger from "@fastify/swagger";
import fastifyWebsocket from "@fastify/websocket";
import fastify, { type FastifyBaseLogger, type FastifyServerOptions, LogController } from "fastify";
import { jsonSchemaTransform, serializerCompiler, type ZodTypeProvider } from "fastify-type-provider-zod";
import { z } from "zod";
import { check } from "../sessions/checking.js";
import { Refusal } from "../sessions/refusal.js";
import { Guard } from "./access/guard.js";
import { readBodies } from "./bodies.js";
import { handleError } from "./errors.js";
import { MAX_BODY_BYTES, MAX_MESSAGE_BYTES, REQUEST_TIMEOUT_MS, SPARE_CONNECTIONS } from "./limits.js";
import { VERSION } from "./package-files.js";
import { aboutRoutes } from "./routes/about.js";
import { pageRoutes, securityHeaders } from "./routes/pages.js";
import { errorAnswer } from "./routes/schemas.js";
import { screenRoutes } from "./routes/screen.js";
import { sessionRoutes } from "./routes/sessions.js";
import { shareRoutes } from "./routes/shares.js";
import { typingRoutes } from "./routes/typing.js";
import type { App, Services } from "./services.js";
import { checkUpgrade, Connections } from "./sockets/connections.js";
import { viewerSocket } from "./sockets/viewer-socket.js";
import { wallSocket } from "./sockets/wall-socket.js";

function createFastify({ web, context }: Services): App {
  const subPath = web.publicUrl ? new URL(web.publicUrl).pathname.replace(/\/$/, "") : "";
  const options: FastifyServerOptions = {
    loggerInstance: context.log as FastifyBaseLogger,
    // Someone may paste a token into a URL.
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    forceCloseConnections: true,
    trustProxy: web.trustProxy && [...web.trustProxy],
    // A proxy may pass the sub-path on or strip it.
    rewriteUrl: ({ url = "/" }) => (subPath && url.startsWith(`${subPath}/`) ? url.slice(subPath.length) : url),
    frameworkErrors(error, request, reply) {
      // No hook runs for these, so a refused upgrade would stay open, and keep the server from ever stopping.
      reply.raw.setHeader("connection", "close").once("finish", () => request.raw.socket.destroySoon());
      handleError(error, request, reply);
    },
  };
  const app = fastify({ ...options, ...(web.tls && { https: web.tls }) } as FastifyServerOptions);
  app.server.maxConnections = web.maxViewers + SPARE_CONNECTIONS;
  app.setNotFoundHandler((request, reply) => {
    if (request.url === subPath) return reply.redirect(`${subPath}/`);
    throw new Refusal("not_found", "there is no such route; /api/openapi.json lists them");
  });
  return app.withTypeProvider<ZodTypeProvider>();
}

async function useSchemas(app: App): Promise<void> {
  app.setValidatorCompiler<z.ZodType>(({ schema }) => (input: unknown) => {
    try {
      if (input instanceof Uint8Array)
        throw new Refusal("bad_request", "send the body with Content-Type: application/json");
      return { value: check(schema, input ?? {}) };
    } catch (error) {
      return { error: error as Error };
    }
  });
  app.setSerializerCompiler(serializerCompiler);
  await app.register(fastifySwagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Amberline", version: VERSION },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: [{ token: [] }],
    },
    transform(route) {
      const answers = route.schema?.response ?? { 200: z.unknown().describe("As the summary says") };
      const response = { ...answers, default: errorAnswer };
      return jsonSchemaTransform({ ...route, schema: { ...route.schema, response } });
    },
  });
}

/** The whole web side, not yet listening. */
export async function buildApp(services: Services, onRoute?: (method: string, url: string) => void): Promise<App> {
  const app = createFastify(services);
  const guard = new Guard(services);
  const connections = new Connections(services);
  app.addHook("onRoute", ({ method, url }) => [method].flat().forEach((each) => onRoute?.(each, url)));
  app.setErrorHandler(handleError);
  readBodies(app);
  await useSchemas(app);
  await app.register(fastifyHelmet, securityHeaders(false));
  await app.register(fastifyCookie);
  await app.register(fastifyWebsocket, {
    options: { maxPayload: MAX_MESSAGE_BYTES, clientTracking: false },
    // After a fault in its protocol, ws has already closed the socket with the right code.
    errorHandler: (error) => app.log.debug({ reason: error.message }, "a websocket failed"),
    preClose: async () => connections.closeAll(),
  });
  app.addHook("onRequest", (request, reply) => {
    if (!request.url.startsWith("/assets/")) reply.header("cache-control", "no-store");
    return guard.check(request);
  });
  app.addHook("preValidation", (request) => guard.checkAgain(request));
  app.addHook("preValidation", async (request) => checkUpgrade(request));

  await pageRoutes(app, guard);
  aboutRoutes(app, services, () => connections.count);
  sessionRoutes(app, services);
  screenRoutes(app, services);
  typingRoutes(app, services);
  shareRoutes(app, services, guard);
  viewerSocket(app, services, guard, connections);
  wallSocket(app, services, connections);
  return app;
}
