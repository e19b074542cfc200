import type { FastifyRequest } from "fastify";
import ipaddr from "ipaddr.js";
import { timingSafeEqual } from "node:crypto";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { OWNER_PASS, PUBLIC_PASS } from "../../sessions/handle.js";
import { Refusal } from "../../sessions/refusal.js";
import { hashToken } from "../../sessions/shares.js";
import { MAX_FAILED_TOKENS_PER_MINUTE, REQUEST_POINTS_PER_10_SECONDS } from "../limits.js";
import type { Services } from "../services.js";
import { cookieTokens } from "./cookies.js";
import { Expiries } from "./expiries.js";
import { checkHost, checkOrigin } from "./origin.js";
import { allows, type Grant, type Rule, ruleFor, whyNot } from "./rules.js";

declare module "fastify" {
  interface FastifyRequest {
    /** Set on every route that needs a token. */
    grant: Grant;
  }
}

/** A grant, and the one session that it is for unless it is the owner's. */
interface Holder extends Grant {
  sessionId?: string;
}

const OWNER: Holder = { role: "owner", history: true, pass: OWNER_PASS };
const PUBLIC: Grant = { role: "view", history: false, pass: PUBLIC_PASS };

/** Points for the requests that take real work. */
const COSTS = { history: 40, scrollback: 20, other: 2 };

/** One subscriber has a whole /64 of IPv6. */
function addressKey({ ip }: FastifyRequest): string {
  const address = ipaddr.isValid(ip) ? ipaddr.process(ip) : undefined;
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(":") : String(address);
}

const sessionIdOf = (request: FastifyRequest): string | undefined => (request.params as { id?: string }).id;

function ruleOf({ method, routeOptions, query }: FastifyRequest): Rule {
  const rule = ruleFor(method, routeOptions.url ?? "", query as Record<string, unknown>);
  if (!rule) throw new Refusal("forbidden", "this route has no access rule, so it is closed");
  return rule;
}

/** Decides for every request who is asking, and whether they may. */
export class Guard {
  private readonly failures = new RateLimiterMemory({ points: MAX_FAILED_TOKENS_PER_MINUTE, duration: 60 });
  private readonly requests = new RateLimiterMemory({ points: REQUEST_POINTS_PER_10_SECONDS, duration: 10 });
  private readonly expiries: Expiries;

  constructor(private readonly services: Services) {
    this.expiries = new Expiries(services);
  }

  async check(request: FastifyRequest): Promise<void> {
    checkHost(request, this.services.web);
    if (request.is404) return;
    const route = request.routeOptions.url ?? "";
    const rule = ruleOf(request);
    if (rule !== "anyone" || request.method === "POST") checkOrigin(request, this.services.web);
    if (rule === "anyone") return;

    const grant = await this.grantFor(request, rule);
    request.grant = grant;
    if (grant.role === "owner") return;
    const cost = rule === "history" ? COSTS.history : route.endsWith("/scrollback") ? COSTS.scrollback : COSTS.other;
    await this.requests.consume(`${grant.pass} ${addressKey(request)}`, cost).catch(() => {
      throw new Refusal("too_many", "too many requests from this link; wait ten seconds");
    });
  }

  /** A body can take minutes to come, and its link may have been revoked meanwhile. */
  async checkAgain(request: FastifyRequest): Promise<void> {
    if (request.grant && request.body !== undefined) request.grant = await this.grantFor(request, ruleOf(request));
  }

  /** Refuses unless the request's credentials meet the rule at this moment. */
  async grantFor(request: FastifyRequest, rule: Rule): Promise<Grant> {
    const sessionId = sessionIdOf(request);
    const { authorization } = request.headers;
    const bearer = authorization === undefined ? undefined : /^Bearer(?: +(.*))?$/i.exec(authorization);
    const tokens = bearer ? [bearer[1] ?? ""] : cookieTokens(request, sessionId);
    let holder: Holder | undefined;
    for (const token of tokens) holder ??= await this.identify(token);

    const isHere = holder && (holder.role === "owner" || rule === "token" || holder.sessionId === sessionId);
    if (holder && isHere && allows(holder, rule)) return holder;
    if (!holder && bearer) return this.refuseToken(request);
    if (rule === "view" && sessionId !== undefined && (await this.isPublic(sessionId))) return PUBLIC;
    if (holder) throw new Refusal("forbidden", whyNot(isHere || rule === "owner" ? rule : "view"));
    if (tokens.length > 0) return this.refuseToken(request);
    throw new Refusal(
      "unauthorized",
      "this needs a token: open the link that the server printed, or one shared with you",
    );
  }

  async identify(token: string): Promise<Holder | undefined> {
    const digest = (text: string): Buffer => Buffer.from(hashToken(text));
    if (token === "") return undefined;
    if (timingSafeEqual(digest(token), digest(this.services.ownerToken()))) return OWNER;
    const share = await this.services.shares.find(token);
    if (!share) return undefined;
    const { role, history, id, sessionId, expiresAt } = share;
    if (expiresAt !== undefined) this.expiries.watch(sessionId, id, expiresAt);
    return { role, history, pass: id, sessionId, expiresAt };
  }

  /** Only bad tokens are counted, and only bad ones are ever refused for it. */
  async refuseToken(request: FastifyRequest): Promise<never> {
    await this.failures.consume(addressKey(request)).catch(() => {
      throw new Refusal("too_many", "too many bad tokens from this address; wait a minute");
    });
    throw new Refusal("unauthorized", "the token is wrong, or its link has been revoked or has expired");
  }

  async isPublic(sessionId: string): Promise<boolean> {
    const session = await this.services.directory.find(sessionId);
    return (await session?.info())?.public ?? false;
  }
}
