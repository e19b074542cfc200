import { createHash } from "node:crypto";
import { messageOf } from "../sessions/refusal.js";
import type { Holdings, HoldingsParts } from "./holdings.js";
import { nameOf } from "./ledger.js";

/** A session that its rightful node has not taken in this time is anyone's. */
const PATIENCE_MS = 2000;
/** After an outage, each node has this long to take its own sessions back. */
const GRACE_MS = 1500;
const ADOPTION_BATCH = 50;

/** Rendezvous hashing: every node names the same heir, and the sessions of a lost node spread over the rest. */
function heirOf(id: string, nodes: readonly string[]): string | undefined {
  const scored = nodes.map((node) => [createHash("sha256").update(`${node} ${id}`).digest("hex"), node]);
  return scored.sort()[0]?.[1];
}

/** Finds the sessions that have no holder, and takes on this node's share. It reads nothing while nothing changes. */
export class Sweep {
  private lastState = "";
  private running: Promise<void> | undefined;
  private notBefore = 0;
  private recovery: { dataLost: boolean } | undefined;
  private orphanedAt = new Map<string, number>();

  constructor(
    private readonly holdings: Holdings,
    private readonly parts: Omit<HoldingsParts, "sendItem">,
  ) {}

  /** Call when the lease is back after a lapse. */
  recover(dataLost: boolean): void {
    this.notBefore = performance.now() + GRACE_MS;
    this.recovery = { dataLost: dataLost || (this.recovery?.dataLost ?? false) };
  }

  runIfDue(): Promise<void> {
    return (this.running ??= this.run().finally(() => (this.running = undefined)));
  }

  private async run(): Promise<void> {
    const { lease, context } = this.parts;
    const state = JSON.stringify([lease.roll.live, lease.roll.willing, lease.roll.vacancies]);
    if (this.holdings.leaving || (state === this.lastState && !this.recovery)) return;
    try {
      const { recovery } = this;
      if (recovery) await this.holdings.unpark(recovery.dataLost);
      if (recovery?.dataLost) await this.parts.catalog.storeConfigured();
      if (this.recovery === recovery) this.recovery = undefined;
      this.lastState = performance.now() >= this.notBefore && (await this.adoptOrphans()) ? state : "";
    } catch (error) {
      context.log.warn({ reason: messageOf(error) }, "cannot take on sessions just now");
    }
  }

  /** True if there were none. */
  private async adoptOrphans(): Promise<boolean> {
    const { catalog, ledger, lease } = this.parts;
    const { live, willing } = lease.roll;
    const [entries, holders] = await Promise.all([catalog.entries(), ledger.holders()]);
    const now = performance.now();
    const orphans = entries
      .map(({ definition }) => definition)
      .filter(({ id, node }) => !this.holdings.held.has(id) && (node ?? lease.name) === lease.name)
      .filter(({ id }) => holders.get(id) === lease.address || !live.includes(holders.get(id) ?? ""));
    this.orphanedAt = new Map(orphans.map(({ id }) => [id, this.orphanedAt.get(id) ?? now]));

    const ours = orphans.filter(({ id, node }) => {
      const able = willing.filter((address) => !node || nameOf(address) === node);
      return heirOf(id, able) === lease.address || now - (this.orphanedAt.get(id) ?? now) > PATIENCE_MS;
    });
    let failure: unknown;
    for (let at = 0; at < ours.length; at += ADOPTION_BATCH) {
      const batch = ours.slice(at, at + ADOPTION_BATCH);
      await Promise.all(batch.map(({ id }) => this.holdings.adopt(id).catch((error) => (failure = error))));
    }
    if (failure) throw failure;
    return orphans.length === 0;
  }
}
