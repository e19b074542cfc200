import { setTimeout as sleep } from "node:timers/promises";
import type { Catalog, Entry } from "../sessions/catalog.js";
import { noSuchSession, Refusal } from "../sessions/refusal.js";
import { type Calls, Elsewhere } from "./calls.js";
import type { Holdings } from "./holdings.js";
import type { Lease } from "./lease.js";
import { type Ledger, nameOf } from "./ledger.js";
import type { NodeService } from "./service.js";

const RETRY_MS = 50;
/** How long a takeover may take once a lease has ended. */
const TAKEOVER_MS = 4000;

export const OUT_OF_TOUCH = "this server has lost touch with Redis; sessions will be back when it is";

/** A session is pinned to a node that is not running. */
export class Stranded extends Refusal {
  constructor(readonly entry: Entry) {
    super("unavailable", "the session is pinned to a node that is not running");
  }
}

/** Finds the node that holds a session, waiting through a takeover if need be. */
export class Router {
  constructor(
    readonly calls: Calls<NodeService>,
    private readonly parts: { holdings: Holdings; ledger: Ledger; lease: Lease; catalog: Catalog },
  ) {}

  checkInTouch(): void {
    if (!this.parts.lease.valid) throw new Refusal("unavailable", OUT_OF_TOUCH);
  }

  /** Tries again for as long as `attempt` finds its node gone. */
  async persist<T>(
    attempt: () => Promise<T>,
    mayRetry = (error: unknown): boolean => error instanceof Elsewhere,
  ): Promise<T> {
    const deadline = performance.now() + this.parts.lease.durationMs + TAKEOVER_MS;
    for (;;) {
      this.checkInTouch();
      try {
        return await attempt();
      } catch (error) {
        if (!mayRetry(error) || performance.now() > deadline) throw error;
      }
      await sleep(RETRY_MS, undefined, { ref: false });
    }
  }

  /** Makes sure that a node is on our roll, so that we notice if it goes. */
  async known(address: string): Promise<string> {
    if (!this.parts.lease.roll.live.includes(address)) await this.parts.lease.renew();
    return address;
  }

  async holderOf(id: string): Promise<string> {
    const { holdings, ledger, lease, catalog } = this.parts;
    const holder = holdings.held.has(id) ? lease.address : await ledger.locate(id);
    if (holder) return this.known(holder);
    const entry = await catalog.entry(id);
    if (!entry) throw noSuchSession(id);
    const { node } = entry.definition;
    throw node && !lease.roll.willing.some((address) => nameOf(address) === node)
      ? new Stranded(entry)
      : new Elsewhere();
  }
}
