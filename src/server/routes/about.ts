import { z } from "zod";
import { devices } from "../../devices/registry.js";
import { describeDevice } from "../../sessions/device-info.js";
import { isLoopback } from "../access/origin.js";
import { createMetrics } from "../metrics.js";
import { VERSION } from "../package-files.js";
import type { App, Services } from "../services.js";
import { deviceAnswer } from "./schemas.js";

/** What the server says of itself. */
export function aboutRoutes(app: App, services: Services, viewerCount: () => number): void {
  const { host, publicUrl } = services.web;

  const health = z.object({ status: z.literal("ok") });
  app.get("/healthz", { schema: { summary: "Liveness", security: [], response: { 200: health } } }, async () => ({
    status: "ok" as const,
  }));

  const about = z.object({ version: z.string(), loopbackOnly: z.boolean(), publicUrl: z.string().optional() });
  app.get("/api/server", { schema: { summary: "The version and address", response: { 200: about } } }, async () => ({
    version: VERSION,
    loopbackOnly: isLoopback(host) && !publicUrl,
    publicUrl,
  }));

  app.get(
    "/api/devices",
    { schema: { summary: "The terminals", response: { 200: z.array(deviceAnswer) } } },
    async () => devices.map(describeDevice),
  );

  app.get("/api/openapi.json", { schema: { summary: "This description" } }, async () => app.swagger());

  const { registry, stop } = createMetrics(services, viewerCount);
  app.addHook("onClose", async () => stop());
  app.get("/metrics", { schema: { summary: "Prometheus metrics" } }, async (_, reply) =>
    reply.type(registry.contentType).send(await registry.metrics()),
  );
}
