import type { FastifyReply } from "fastify";
import { Readable } from "node:stream";
import { z } from "zod";
import { wholeNumber } from "../../sessions/checking.js";
import { Refusal } from "../../sessions/refusal.js";
import { MAX_HISTORY_READS_PER_LINK, MAX_WAIT_MS, MAX_WAIT_TEXT_LENGTH } from "../limits.js";
import type { App, Services } from "../services.js";
import { asDownload, SESSION, sessionOf, untilHangUp, whenOver } from "./request.js";
import { noContent, screenAnswer, sessionParams as params, timeInput } from "./schemas.js";

const DEFAULT_WAIT_MS = 30_000;

const waitBody = z.strictObject({
  text: z.string().min(1).max(MAX_WAIT_TEXT_LENGTH),
  timeoutMs: wholeNumber(0, MAX_WAIT_MS).default(DEFAULT_WAIT_MS),
  since: z.enum(["now", "input"]).optional(),
});

const RECORDINGS = {
  asciicast: ["application/x-asciicast", "cast"],
  text: ["text/plain; charset=utf-8", "txt"],
  raw: ["application/octet-stream", "bin"],
} as const;

/** The screen, now and in the past. */
export function screenRoutes(app: App, services: Services): void {
  const { history } = services;
  const readsByPass = new Map<string, number>();

  /** Reading history runs a terminal over it, so a link may not have many reads going at once. */
  function countHistoryRead(reply: FastifyReply): void {
    const { pass, role } = reply.request.grant;
    const reads = readsByPass.get(pass) ?? 0;
    if (reads >= MAX_HISTORY_READS_PER_LINK && role !== "owner") {
      throw new Refusal("too_many", `a link may read the history at most ${MAX_HISTORY_READS_PER_LINK} times at once`);
    }
    readsByPass.set(pass, reads + 1);
    whenOver(reply, () => {
      const left = (readsByPass.get(pass) ?? 1) - 1;
      if (left > 0) readsByPass.set(pass, left);
      else readsByPass.delete(pass);
    });
  }

  app.get(
    `${SESSION}/screen`,
    {
      schema: {
        summary: "The screen, now or at a kept moment",
        params,
        querystring: z.strictObject({ at: timeInput.optional() }),
        response: { 200: screenAnswer },
      },
    },
    async (request, reply) => {
      const { at } = request.query;
      if (at !== undefined) countHistoryRead(reply);
      const session = await sessionOf(services, request);
      return at === undefined ? session.screen() : history.screenAt(session, at);
    },
  );

  app.get(
    `${SESSION}/scrollback`,
    {
      schema: {
        summary: "Lines that have scrolled off",
        params,
        response: { 200: z.object({ lines: z.array(z.string()) }) },
      },
    },
    async (request) => ({ lines: await (await sessionOf(services, request)).scrollback() }),
  );

  app.post(
    `${SESSION}/wait`,
    { schema: { summary: "Wait for text to show", params, body: waitBody, response: { 200: screenAnswer } } },
    async (request, reply) => {
      const hangUp = untilHangUp(reply);
      return (await sessionOf(services, request)).wait(request.body, request.grant.pass, hangUp);
    },
  );

  const span = z.object({ from: z.string().optional(), to: z.string().optional(), bytes: z.number() });
  app.get(
    `${SESSION}/history`,
    { schema: { summary: "The span of history that is kept", params, response: { 200: span } } },
    async (request) => history.span(await sessionOf(services, request)),
  );

  app.delete(
    `${SESSION}/history`,
    { schema: { summary: "Clear history and scrollback", params, response: noContent } },
    async (request, reply) => {
      await (await sessionOf(services, request)).clearHistory();
      return reply.code(204).send();
    },
  );

  const querystring = z.strictObject({ format: z.enum(["asciicast", "text", "raw"]).default("asciicast") });
  app.get(
    `${SESSION}/recording`,
    { exposeHeadRoute: false, schema: { summary: "Export the history", params, querystring } },
    async (request, reply) => {
      const { format } = request.query;
      countHistoryRead(reply);
      const parts = await history.recording(await sessionOf(services, request), format);
      const [type, extension] = RECORDINGS[format];
      return asDownload(reply, type, extension).send(Readable.from(parts, { objectMode: false }));
    },
  );
}
