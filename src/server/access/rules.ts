// Who may do what. This is the only place that says so, and whatever it does not list is closed to all.
import type { Role } from "../../protocol/api.js";
import type { ViewerMessage } from "../../protocol/messages.js";

/** What a token allows at one session, or everywhere if it is the owner's. */
export interface Grant {
  role: Role;
  history: boolean;
  pass: string;
  expiresAt?: number;
}

/** `token` takes any good token; `view`, `type` and `history` need one for the session in the path. */
export type Rule = "anyone" | "token" | "view" | "type" | "history" | "owner";

type Query = Record<string, unknown>;

const SESSION = "/api/sessions/:id";

const ROUTE_RULES: Record<string, Rule | ((query: Query) => Rule)> = {
  "GET /": "anyone",
  "GET /s/:id": "anyone",
  "GET /assets/*": "anyone",
  "GET /healthz": "anyone",
  "POST /api/login": "anyone",

  "GET /api/devices": "token",
  "GET /api/openapi.json": "token",

  [`GET ${SESSION}`]: "view",
  [`GET ${SESSION}/screen`]: ({ at }) => (at === undefined ? "view" : "history"),
  [`GET ${SESSION}/scrollback`]: "view",
  [`GET ${SESSION}/ws`]: "view",
  [`POST ${SESSION}/wait`]: "view",

  [`POST ${SESSION}/keys`]: "type",
  [`POST ${SESSION}/paste`]: "type",
  [`GET ${SESSION}/paste`]: "type",
  [`DELETE ${SESSION}/paste`]: "type",
  [`PUT ${SESSION}/xmodem`]: "type",
  [`GET ${SESSION}/xmodem`]: "type",
  [`DELETE ${SESSION}/xmodem`]: "type",

  [`GET ${SESSION}/history`]: "history",
  // Raw bytes can hold the text of non-display fields.
  [`GET ${SESSION}/recording`]: ({ format = "asciicast" }) =>
    format === "asciicast" || format === "text" ? "history" : "owner",

  "GET /metrics": "owner",
  "GET /api/server": "owner",
  "GET /api/wall": "owner",
  "GET /api/sessions": "owner",
  "POST /api/sessions": "owner",
  [`PATCH ${SESSION}`]: "owner",
  [`DELETE ${SESSION}`]: "owner",
  [`POST ${SESSION}/reset`]: "owner",
  [`POST ${SESSION}/redial`]: "owner",
  [`GET ${SESSION}/viewers`]: "owner",
  [`DELETE ${SESSION}/history`]: "owner",
  [`GET ${SESSION}/shares`]: "owner",
  [`POST ${SESSION}/shares`]: "owner",
  [`DELETE ${SESSION}/shares/:shareId`]: "owner",
};

export const MESSAGE_RULES: Record<ViewerMessage["type"], Rule> = {
  name: "view",
  key: "type",
  askKeyboard: "type",
  releaseKeyboard: "type",
  giveKeyboard: "type",
  remove: "owner",
  monitor: "owner",
};

export function ruleFor(method: string, route: string, query: Query): Rule | undefined {
  const rule = ROUTE_RULES[`${method === "HEAD" ? "GET" : method} ${route}`];
  return typeof rule === "function" ? rule(query) : rule;
}

export function allows({ role, history }: Grant, rule: Rule): boolean {
  if (role === "owner") return true;
  if (rule === "type") return role === "type";
  return rule === "history" ? history : rule !== "owner";
}

const NEEDS: Partial<Record<Rule, string>> = {
  type: "this link is for watching only",
  history: "this link does not include the session's history",
  owner: "only the owner may do that",
};

export function whyNot(rule: Rule): string {
  return NEEDS[rule] ?? "this link is for another session";
}
