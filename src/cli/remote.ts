import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { json } from "node:stream/consumers";
import type { ErrorBody } from "../protocol/api.js";
import { type Flags, loadConfig } from "./config/load.js";
import { EXIT, Failure } from "./failure.js";
import { reasonOf } from "./files.js";
import { storedToken, tokenFromEnvironment } from "./owner-token.js";
import { localUrl } from "./urls.js";

export interface RemoteFlags extends Flags {
  url?: string;
}

/** One session of a running server. */
export class Remote {
  readonly url: string;
  readonly headers: Record<string, string>;

  /** `--url` may be a whole link, the owner's or a share's. */
  constructor(id: string, flags: RemoteFlags) {
    const config = loadConfig(flags);
    const given = flags.url ?? (process.env.AMBERLINE_URL || localUrl(config));
    const written = given.includes("://") ? given : `http://${given}`;
    if (!/^https?:/.test(written) || !URL.canParse(written))
      throw new Failure("--url must be an http or https URL", EXIT.usage);
    const { origin, pathname, hash } = new URL(written);
    const token = new URLSearchParams(hash.slice(1)).get("token") ?? tokenFromEnvironment() ?? storedToken(config.data);
    this.url = `${origin}${pathname.replace(/(\/s\/[^/]+)?\/*$/, "")}/api/sessions/${encodeURIComponent(id)}`;
    this.headers = token ? { authorization: `Bearer ${token}` } : {};
  }

  async call<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    const { origin } = new URL(this.url);
    const response = await this.request(method, path, body).catch((error) => {
      throw new Failure(`cannot reach the server at ${origin}: ${reasonOf(error)}`, EXIT.unreachable);
    });
    const { statusCode = 0 } = response;
    const answer: unknown = await json(response).catch(() => undefined);
    if (statusCode === 204 || (statusCode < 300 && answer)) return answer as Answer;
    const message = (answer as Partial<ErrorBody> | undefined)?.error?.message;
    if (!message) throw new Failure(`${origin} answered ${statusCode}, and not as Amberline does`, EXIT.unreachable);
    const hint = statusCode === 401 ? " (set AMBERLINE_TOKEN, or give the server's --data folder)" : "";
    throw new Failure(message + hint, statusCode === 408 ? EXIT.failed : EXIT.refused);
  }

  /** Not `fetch`, which gives up on an answer after five minutes, and a wait may be longer. */
  private async request(method: string, path: string, body?: object): Promise<http.IncomingMessage> {
    const isFile = body instanceof Uint8Array;
    const request = (this.url.startsWith("https:") ? https : http).request(this.url + path, {
      method,
      headers: this.headers,
    });
    if (body) request.setHeader("content-type", isFile ? "application/octet-stream" : "application/json");
    request.end(isFile ? body : JSON.stringify(body));
    const [response] = (await once(request, "response")) as [http.IncomingMessage];
    return response;
  }
}
