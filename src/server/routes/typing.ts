import { z } from "zod";
import { MAX_FILE_BYTES, MAX_PASTE_BYTES } from "../../protocol/constants.js";
import { keySchema } from "../../protocol/messages.js";
import { check } from "../../sessions/checking.js";
import { pacingSchema } from "../../sessions/definition.js";
import { Refusal } from "../../sessions/refusal.js";
import { readTextFile } from "../../sessions/typing/paste-text.js";
import { MAX_KEYS_PER_REQUEST } from "../limits.js";
import type { App, Services } from "../services.js";
import { asDownload, SESSION, sessionOf, untilHangUp } from "./request.js";
import { jobAnswer, noContent, sessionParams as params } from "./schemas.js";

/** JSON may spell a byte as `\u001b`. */
const MAX_PASTE_BODY_BYTES = 6 * MAX_PASTE_BYTES + 1024;

const keysBody = z.strictObject({ keys: z.array(keySchema).max(MAX_KEYS_PER_REQUEST) });
const pasteBody = pacingSchema.extend({ text: z.string() });

function checkPasteSize(bytes: number): void {
  if (bytes > MAX_PASTE_BYTES)
    throw new Refusal("too_large", `a paste may be at most 1 MiB, and this is ${bytes} bytes`);
}

/** Keys, pastes and files. */
export function typingRoutes(app: App, services: Services): void {
  app.post(
    `${SESSION}/keys`,
    { schema: { summary: "Press keys", params, body: keysBody, response: noContent } },
    async (request, reply) => {
      await (await sessionOf(services, request)).keys(request.body.keys, request.grant.pass);
      return reply.code(204).send();
    },
  );

  app.post(
    `${SESSION}/paste`,
    {
      bodyLimit: MAX_PASTE_BODY_BYTES,
      schema: {
        summary: "Type text at the guest's pace",
        description: "An application/octet-stream or text/plain body is read as a text file, with pacing in the query.",
        params,
        querystring: pacingSchema,
        body: pasteBody,
        response: { 202: jobAnswer },
      },
      async preValidation(request) {
        const file: unknown = request.body;
        if (!(file instanceof Uint8Array)) return checkPasteSize(Buffer.byteLength(check(pasteBody, file).text));
        checkPasteSize(file.length);
        request.body = { text: readTextFile(file) };
      },
    },
    async (request, reply) => {
      const { text, ...pacing } = request.body;
      const session = await sessionOf(services, request);
      return reply.code(202).send(await session.paste(text, { ...request.query, ...pacing }, request.grant.pass));
    },
  );

  app.get(
    `${SESSION}/paste`,
    { schema: { summary: "The paste under way, or else the last", params, response: { 200: jobAnswer } } },
    async (request) => {
      const { job } = await (await sessionOf(services, request)).info();
      if (job?.kind !== "paste") throw new Refusal("not_found", "the session's last job was not a paste");
      return job;
    },
  );

  app.put(
    `${SESSION}/xmodem`,
    {
      bodyLimit: MAX_FILE_BYTES,
      schema: {
        summary: "Send the application/octet-stream body to the host",
        params,
        querystring: z.strictObject({ blockSize: z.enum(["128", "1024"]).default("128") }),
        response: { 200: jobAnswer },
      },
    },
    async (request, reply) => {
      const { body, query, grant } = request;
      if (!(body instanceof Uint8Array)) throw new Refusal("bad_request", "send the file as application/octet-stream");
      const hangUp = untilHangUp(reply);
      return (await sessionOf(services, request)).sendFile(
        body,
        query.blockSize === "128" ? 128 : 1024,
        grant.pass,
        hangUp,
      );
    },
  );

  const querystring = z.strictObject({ check: z.enum(["crc", "checksum"]).default("crc") });
  app.get(
    `${SESSION}/xmodem`,
    { exposeHeadRoute: false, schema: { summary: "Receive a file from the host", params, querystring } },
    async (request, reply) => {
      const hangUp = untilHangUp(reply);
      const file = await (
        await sessionOf(services, request)
      ).receiveFile(request.query.check, request.grant.pass, hangUp);
      return asDownload(reply, "application/octet-stream", "bin").send(file);
    },
  );

  for (const [path, what] of [
    ["paste", "paste"],
    ["xmodem", "transfer"],
  ] as const) {
    const schema = { summary: `Cancel the ${what}`, params, response: noContent };
    app.delete(`${SESSION}/${path}`, { schema }, async (request, reply) => {
      await (await sessionOf(services, request)).cancel(what, request.grant.pass);
      return reply.code(204).send();
    });
  }
}
