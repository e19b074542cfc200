import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import type { ErrorBody } from "../protocol/api.js";
import { Refusal, type RefusalCode } from "../sessions/refusal.js";
import { StoreError } from "../store/store.js";

const STATUS: Record<RefusalCode, number> = {
  bad_request: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  timeout: 408,
  conflict: 409,
  no_host: 409,
  display_only: 409,
  host_busy: 409,
  busy: 409,
  keyboard_held: 409,
  transfer_failed: 409,
  too_large: 413,
  too_many: 429,
  unavailable: 503,
};

/** The refusal that an error amounts to, unless it is a fault of ours. Only the owner hears why the store failed. */
export function refusalFor(error: unknown, forOwner: boolean): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (!(error instanceof StoreError)) return undefined;
  return new Refusal("unavailable", forOwner ? error.message : "the server cannot reach its store");
}

function requestRefusal({ statusCode = 500, message }: FastifyError, request: FastifyRequest): Refusal | undefined {
  if (statusCode === 413)
    return new Refusal("too_large", `the body may be at most ${request.routeOptions.bodyLimit} bytes`);
  if (statusCode === 415)
    return new Refusal(
      "bad_request",
      "send the body with Content-Type: application/json, or a file as application/octet-stream",
    );
  return statusCode < 500 ? new Refusal("bad_request", message) : undefined;
}

export function handleError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const refusal = refusalFor(error, request.grant?.role === "owner") ?? requestRefusal(error, request);
  if (!refusal) request.log.error({ err: error, route: request.routeOptions.url }, "a request failed");
  const { code, message } = refusal ?? { code: "internal", message: "the server failed; its log says why" };
  const body: ErrorBody = { error: { code, message } };
  if (code === "unauthorized") reply.header("www-authenticate", "Bearer");
  reply.removeHeader("content-disposition");
  reply
    .code(refusal ? STATUS[refusal.code] : 500)
    .type("application/json")
    .send(JSON.stringify(body));
}
