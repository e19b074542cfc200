import type { ErrorBody } from "../../protocol/api.js";

export class ApiError extends Error {
  /** `status` is 0 if the server did not answer. */
  constructor(
    readonly status: number,
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

/** Resolves a path against the server's root, which a proxy may have put anywhere. Scripts are one folder below it. */
export function urlOf(path: string): string {
  return new URL(`../${path}`, import.meta.url).href;
}

export function sessionPath(id: string): string {
  return `api/sessions/${encodeURIComponent(id)}`;
}

export function terminalUrl(id: string): string {
  return urlOf(`s/${encodeURIComponent(id)}`);
}

function encode(body?: object): RequestInit {
  if (!body) return {};
  return body instanceof Blob
    ? { body, headers: { "Content-Type": "application/octet-stream" } }
    : { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
}

/** Makes a request, and throws the server's own words if it is refused. */
export async function request(method: string, path: string, body?: object): Promise<Response> {
  const response = await fetch(urlOf(path), { method, ...encode(body) }).catch(() => {
    throw new ApiError(0, "The server cannot be reached.");
  });
  if (response.ok) return response;
  const { error } = (await response.json().catch(() => ({}))) as Partial<ErrorBody>;
  throw new ApiError(response.status, error?.message ?? `The server answered ${response.status}.`, error?.code);
}

export async function fetchJson<Answer>(path: string, method = "GET", body?: object): Promise<Answer> {
  return (await (await request(method, path, body)).json()) as Answer;
}
