// A session that was read from the API may be sent back as it is: what only the server can say is left out.
import type { FastifyRequest } from "fastify";
import { sessionSchema } from "../../sessions/definition.js";
import { sessionAnswer } from "./schemas.js";

const onlyIn = (answer: object, input: object): string[] => Object.keys(answer).filter((key) => !(key in input));

const REPORTED = onlyIn(sessionAnswer.shape, sessionSchema.shape);
const REPORTED_OF_LINK = onlyIn(sessionAnswer.shape.link.shape, sessionSchema.shape.link.shape);

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

export async function dropReportedFields({ body }: FastifyRequest): Promise<void> {
  if (!isObject(body)) return;
  for (const key of REPORTED) Reflect.deleteProperty(body, key);
  if (isObject(body.link)) for (const key of REPORTED_OF_LINK) Reflect.deleteProperty(body.link, key);
}
