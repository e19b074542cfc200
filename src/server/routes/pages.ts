import fastifyStatic from "@fastify/static";
import type { FastifyHelmetOptions } from "@fastify/helmet";
import type { FastifyReply } from "fastify";
import { readFile } from "node:fs/promises";
import type { Guard } from "../access/guard.js";
import { packagePath } from "../package-files.js";
import type { App } from "../services.js";

export function securityHeaders(frameable: boolean): FastifyHelmetOptions {
  const directives = {
    defaultSrc: ["'self'"],
    baseUri: ["'none'"],
    objectSrc: ["'none'"],
    formAction: ["'self'"],
    frameAncestors: [frameable ? "*" : "'none'"],
  };
  return {
    contentSecurityPolicy: { useDefaults: false, directives },
    xFrameOptions: !frameable && { action: "deny" },
    // The first would bind every other service of the host to HTTPS; browsers complain of the others over plain HTTP.
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
  };
}

async function sendPage(reply: FastifyReply, file: string): Promise<FastifyReply> {
  return reply.type("text/html; charset=utf-8").send(await readFile(packagePath(`public/${file}`)));
}

/** The two pages, which are the same for everyone, and their files. */
export async function pageRoutes(app: App, guard: Guard): Promise<void> {
  await app.register(fastifyStatic, {
    root: packagePath("public/assets"),
    prefix: "/assets/",
    preCompressed: true,
    index: false,
  });

  app.get("/", { schema: { hide: true } }, (_, reply) => sendPage(reply, "index.html"));

  app.get<{ Params: { id: string } }>("/s/:id", { schema: { hide: true } }, async (request, reply) => {
    if (await guard.isPublic(request.params.id).catch(() => false)) {
      reply.raw.removeHeader("x-frame-options");
      await reply.helmet(securityHeaders(true));
    }
    return sendPage(reply, "terminal.html");
  });
}
