import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Ledger, Roll } from "./ledger.js";

const RENEWALS_PER_LEASE = 20;
/** We let go this share of a lease early, for clocks that run at different speeds and for a busy event loop. */
const SAFETY_MARGIN = 0.08;

export interface Tenant {
  /** How many sessions it holds; Infinity if it wants no more. */
  load(): number;
  /** Called with each new address, before any other node can know of it. */
  prepare(address: string): Promise<void>;
  /** There is a lease again. `dataLost` says that Redis has come back empty. */
  onJoined(dataLost: boolean): void;
  onRenewed(): void;
  /** Everything must be let go of, at once. */
  onLapsed(): void;
}

/** Keeps this node's lease, knows without asking Redis when it has run out, and takes out another. */
export class Lease {
  address = "";
  roll: Roll;
  private validUntil = 0;
  private joined = false;
  private epoch: string | undefined;
  private deadline: NodeJS.Timeout | undefined;
  private stopWaiting: (() => void) | undefined;
  private readonly ending = new AbortController();

  constructor(
    private readonly ledger: Ledger,
    readonly name: string,
    readonly durationMs: number,
    ownerToken: string,
    private readonly tenant: Tenant,
  ) {
    this.roll = { live: [], willing: [], vacancies: "", ownerToken };
  }

  /** Asked before every use: a process that wakes from a freeze gets to its sockets before its timers. */
  get valid(): boolean {
    if (this.joined && performance.now() >= this.validUntil) this.lapse();
    return this.joined;
  }

  async start(): Promise<void> {
    await this.join();
    void this.keep();
  }

  async renew(): Promise<void> {
    const { address } = this;
    const sentAt = performance.now();
    const roll = await this.ledger.renew(address, this.durationMs, this.tenant.load(), this.roll.ownerToken);
    if (!this.valid || address !== this.address) return;
    if (!roll) return this.lapse();
    this.roll = roll;
    this.extendFrom(sentAt);
    this.tenant.onRenewed();
  }

  /** Waits for a last job, but not past the lease: after that it could do nothing but wait for Redis. */
  async whileValid(job: () => Promise<void>): Promise<void> {
    if (this.valid) await Promise.race([new Promise<void>((resolve) => (this.stopWaiting = resolve)), job()]);
  }

  async end(): Promise<void> {
    const wasValid = this.valid;
    this.ending.abort();
    this.joined = false;
    clearTimeout(this.deadline);
    if (wasValid) await this.ledger.leave(this.address);
  }

  private async keep(): Promise<void> {
    const { signal } = this.ending;
    while (!signal.aborted) {
      // A failure needs no handling: either a later try succeeds, or the deadline comes.
      await sleep(this.durationMs / RENEWALS_PER_LEASE, undefined, { signal })
        .then(() => (this.valid ? this.renew() : this.join()))
        .catch(() => {});
    }
  }

  private async join(): Promise<void> {
    const address = `${this.name}/${randomBytes(6).toString("hex")}`;
    await this.tenant.prepare(address);
    const sentAt = performance.now();
    const epoch = await this.ledger.join(address, this.durationMs, this.address);
    if (this.ending.signal.aborted) return;
    const dataLost = this.epoch !== undefined && epoch !== this.epoch;
    [this.address, this.epoch, this.joined] = [address, epoch, true];
    this.extendFrom(sentAt);
    this.tenant.onJoined(dataLost);
    await this.renew();
  }

  /** Counts from when we asked, which is no later than when Redis started to count. */
  private extendFrom(sentAt: number): void {
    this.validUntil = Math.max(this.validUntil, sentAt + this.durationMs * (1 - SAFETY_MARGIN));
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => this.lapse(), this.validUntil - performance.now());
  }

  private lapse(): void {
    if (!this.joined) return;
    this.joined = false;
    clearTimeout(this.deadline);
    this.tenant.onLapsed();
    this.stopWaiting?.();
  }
}
