import { createHash, randomBytes } from "node:crypto";
import type { ShareInfo } from "../protocol/api.js";
import type { ShareRecord, Store } from "../store/store.js";
import { Refusal } from "./refusal.js";

const TOKEN_BYTES = 24;
export const MAX_SHARES_PER_SESSION = 5000;

export type ShareRequest = Pick<ShareRecord, "role" | "history" | "label" | "expiresAt">;

/** 192 random bits. */
export function newToken(): string {
  return randomBytes(TOKEN_BYTES).toString("hex");
}

export function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

const expired = ({ expiresAt = Infinity }: ShareRecord): boolean => expiresAt <= Date.now();

function describeShare({ id, role, label, history, createdAt, expiresAt }: ShareRecord): ShareInfo {
  const expiry = expiresAt === undefined ? undefined : new Date(expiresAt).toISOString();
  return { id, role, label, history, createdAt: new Date(createdAt).toISOString(), expiresAt: expiry };
}

/** Links that let others into one session. Only a token's hash is kept, and it is all that a look-up compares. */
export class Shares {
  constructor(private readonly store: Store) {}

  async create(sessionId: string, request: ShareRequest): Promise<ShareInfo & { token: string }> {
    if ((await this.list(sessionId)).length >= MAX_SHARES_PER_SESSION) {
      throw new Refusal("too_many", `a session may have at most ${MAX_SHARES_PER_SESSION} shares`);
    }
    const token = newToken();
    const id = randomBytes(6).toString("hex");
    const record = { ...request, id, sessionId, tokenHash: hashToken(token), createdAt: Date.now() };
    await this.store.addShare(record);
    return { ...describeShare(record), token };
  }

  async list(sessionId: string): Promise<ShareInfo[]> {
    const live: ShareInfo[] = [];
    for (const record of await this.store.listShares(sessionId)) {
      if (expired(record)) await this.store.deleteShare(sessionId, record.id);
      else live.push(describeShare(record));
    }
    return live;
  }

  async find(token: string): Promise<ShareRecord | undefined> {
    const record = await this.store.findShare(hashToken(token));
    return record && !expired(record) ? record : undefined;
  }

  async revoke(sessionId: string, id: string): Promise<void> {
    if (!(await this.store.deleteShare(sessionId, id))) throw new Refusal("not_found", "the session has no such share");
  }
}
