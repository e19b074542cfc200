import { randomBytes } from "node:crypto";
import { z } from "zod";
import { patchSchema, sessionSchema, toDefinition } from "../../sessions/definition.js";
import { summarize } from "../../sessions/summary.js";
import type { App, Services } from "../services.js";
import { dropReportedFields } from "./read-back.js";
import { SESSION, sessionOf } from "./request.js";
import { noContent, sessionAnswer, sessionParams as params, summaryAnswer, viewerAnswer } from "./schemas.js";

const freshId = (deviceId: string): string => `${deviceId}-${randomBytes(3).toString("hex")}`;

export function sessionRoutes(app: App, services: Services): void {
  const { directory } = services;

  app.get(
    "/api/sessions",
    { schema: { summary: "List the sessions", response: { 200: z.array(sessionAnswer) } } },
    () => directory.list(),
  );

  app.post(
    "/api/sessions",
    {
      preValidation: dropReportedFields,
      schema: { summary: "Make a session", body: sessionSchema, response: { 201: sessionAnswer } },
    },
    async (request, reply) => reply.code(201).send(await directory.create(toDefinition(request.body, freshId))),
  );

  app.get(
    SESSION,
    { schema: { summary: "Read a session", params, response: { 200: z.union([sessionAnswer, summaryAnswer]) } } },
    async (request) => {
      const isOwner = request.grant.role === "owner";
      const info = await (await sessionOf(services, request)).info(isOwner);
      return isOwner ? info : summarize(info);
    },
  );

  app.patch(
    SESSION,
    {
      preValidation: dropReportedFields,
      schema: { summary: "Change a session", params, body: patchSchema, response: { 200: sessionAnswer } },
    },
    async (request) => (await sessionOf(services, request)).change(request.body),
  );

  app.delete(
    SESSION,
    { schema: { summary: "Delete a session", params, response: noContent } },
    async (request, reply) => {
      await directory.delete(request.params.id);
      return reply.code(204).send();
    },
  );

  const actions = { reset: "Switch the terminal off and on", redial: "Drop the connection, then dial or listen again" };
  for (const action of ["reset", "redial"] as const) {
    const schema = { summary: actions[action], params, response: noContent };
    app.post(`${SESSION}/${action}`, { schema }, async (request, reply) => {
      await (await sessionOf(services, request))[action]();
      return reply.code(204).send();
    });
  }

  app.get(
    `${SESSION}/viewers`,
    { schema: { summary: "List who is watching", params, response: { 200: z.array(viewerAnswer) } } },
    async (request) => (await sessionOf(services, request)).viewers(),
  );
}
