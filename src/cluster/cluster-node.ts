import type { Redis } from "ioredis";
import type { SessionDefinition, SessionInfo } from "../protocol/api.js";
import { type Catalog, type Entry, recordOf } from "../sessions/catalog.js";
import type { Context } from "../sessions/context.js";
import { applyPatch, type SessionPatch } from "../sessions/definition.js";
import type { Directory, SessionHandle } from "../sessions/handle.js";
import { noSuchSession, Refusal } from "../sessions/refusal.js";
import { Bus } from "./bus.js";
import { Calls } from "./calls.js";
import { feedChannel, type NumberedItem } from "./feed.js";
import { Gallery } from "./gallery.js";
import { Holdings } from "./holdings.js";
import { Lease, type Tenant } from "./lease.js";
import { Ledger } from "./ledger.js";
import { describeUnheld, type Reach, RoutedSession } from "./routed-session.js";
import { OUT_OF_TOUCH, Router } from "./router.js";
import { NodeService } from "./service.js";
import { Sweep } from "./sweep.js";

/** A node that takes longer than this to list its sessions has them shown as moving. */
const LIST_TIMEOUT_MS = 1500;

export interface NodeOptions {
  name: string;
  leaseMs: number;
  /** Becomes the cluster's if it has none yet, or in any case if it is `imposed`. */
  ownerToken: { token: string; imposed: boolean };
  /** Hears the cluster's token, at the start and after each rotation. */
  onOwnerToken(token: string): void;
}

/** One of several identical servers: it holds some of the sessions, and can reach all. */
export class ClusterNode implements Directory, Reach {
  readonly router: Router;
  private readonly ledger: Ledger;
  private readonly bus: Bus;
  private readonly lease: Lease;
  private readonly calls: Calls<NodeService>;
  private readonly holdings: Holdings;
  private readonly sweep: Sweep;
  private readonly galleries = new Map<string, Gallery>();
  private started = false;
  private lastToken = "";
  private lastLive: string[] = [];

  constructor(
    connections: { commands: Redis; subscriptions: Redis },
    private readonly options: NodeOptions,
    private readonly catalog: Catalog,
    private readonly context: Context,
  ) {
    this.ledger = new Ledger(connections.commands);
    this.bus = new Bus(connections.commands, connections.subscriptions);
    this.lease = new Lease(this.ledger, options.name, options.leaseMs, options.ownerToken.token, this.tenant());
    const parts = { context, catalog, ledger: this.ledger, lease: this.lease };
    this.holdings = new Holdings({ ...parts, sendItem: (id, item, nodes) => this.sendItem(id, item, nodes) });
    this.sweep = new Sweep(this.holdings, parts);
    this.calls = new Calls(this.bus, new NodeService(this.holdings, this.lease), context.log);
    this.router = new Router(this.calls, { ...parts, holdings: this.holdings });
    this.bus.onGap = () => this.galleries.forEach((gallery) => gallery.mend());
    context.mayWriteToHosts = () => this.lease.valid;
  }

  async restore(): Promise<void> {
    const { token, imposed } = this.options.ownerToken;
    if (imposed) await this.ledger.setOwnerToken(token);
    await this.catalog.storeConfigured();
    await this.lease.start();
  }

  async openLinks(): Promise<void> {
    this.started = true;
    await this.ledger.announceVacancy();
    await this.lease.renew();
    await this.sweep.runIfDue();
  }

  held(): SessionInfo[] {
    return this.holdings.describe();
  }

  async list(): Promise<SessionInfo[]> {
    this.router.checkInTouch();
    await this.lease.renew();
    const asked = this.lease.roll.live.map((node) =>
      this.calls.call(node, "list", [], AbortSignal.timeout(LIST_TIMEOUT_MS)),
    );
    const [entries, ...lists] = await Promise.all([
      this.catalog.entries(),
      ...asked.map((list) => list.catch(() => [])),
    ]);
    const held = new Map(lists.flat().map((info) => [info.id, info]));
    return entries.map((entry) => held.get(entry.definition.id) ?? describeUnheld(entry));
  }

  async find(id: string): Promise<SessionHandle | undefined> {
    this.router.checkInTouch();
    const known = this.holdings.held.has(id) || this.galleries.has(id) || (await this.catalog.entry(id));
    return known ? new RoutedSession(id, this) : undefined;
  }

  create(definition: SessionDefinition): Promise<SessionInfo> {
    const make = async (count: number): Promise<SessionInfo> => {
      const node = await this.ledger.choose(definition.node);
      if (node) return this.calls.call(await this.router.known(node), "create", [definition, count]);
      const entry = await this.catalog.add(definition, count);
      await this.ledger.announceVacancy();
      return describeUnheld(entry);
    };
    return this.router.persist(() => this.ledger.withPlaceFor(definition.id, make));
  }

  delete(id: string): Promise<void> {
    return this.router.persist(async () => {
      await this.catalog.checkDeletable(id);
      await this.calls.call(await this.router.known((await this.ledger.locate(id)) ?? this.lease.address), "delete", [
        id,
      ]);
    });
  }

  async changeUnheld(entry: Entry, patch: SessionPatch): Promise<SessionInfo> {
    const changed = { ...entry, definition: applyPatch(entry.definition, patch) };
    if (!(await this.context.store.updateSession(recordOf(changed)))) throw noSuchSession(entry.definition.id);
    await this.ledger.announceVacancy();
    return describeUnheld(changed);
  }

  gallery(id: string): Gallery | undefined {
    return this.galleries.get(id);
  }

  openGallery(id: string): Gallery {
    const { router, bus, lease, context } = this;
    const gallery =
      this.galleries.get(id) ??
      new Gallery(id, { router, bus, lease, counters: context.counters }, () => this.galleries.delete(id));
    this.galleries.set(id, gallery);
    return gallery;
  }

  /** Hands every session over, and leaves. If Redis is away, the lease will see to it. */
  async close(): Promise<void> {
    const { holdings, lease, calls } = this;
    holdings.leaving = true;
    for (const gallery of this.galleries.values()) gallery.giveUp(new Refusal("unavailable", "the server is stopping"));
    await lease.whileValid(() => this.handOver());
    await lease.end().catch(() => {});
    calls.forget(() => true);
  }

  private async handOver(): Promise<void> {
    const { holdings, lease, calls } = this;
    await lease.renew().catch(() => {});
    await holdings.handOverAll();
    const others = lease.valid ? lease.roll.willing : [];
    await Promise.allSettled(others.map((node) => calls.call(node, "nudge", [], AbortSignal.timeout(LIST_TIMEOUT_MS))));
  }

  private sendItem(id: string, item: NumberedItem, nodes: ReadonlyMap<string, unknown>): void {
    const { address } = this.lease;
    const here = nodes.has(address);
    // Those who miss an item see the gap in the numbers.
    if (nodes.size > Number(here)) this.bus.publish(feedChannel(address, id), item).catch(() => {});
    const gallery = this.galleries.get(id);
    if (here && gallery?.holder === address) gallery.take(item);
  }

  private onRenewed(): void {
    const { live, ownerToken } = this.lease.roll;
    if (ownerToken !== this.lastToken) this.options.onOwnerToken((this.lastToken = ownerToken));
    this.bus.checkAlive();
    if (this.started) void this.sweep.runIfDue();
    const gone = this.lastLive.filter((node) => !live.includes(node));
    this.lastLive = live;
    if (gone.length === 0) return;
    this.calls.forget((node) => gone.includes(node));
    for (const { feed } of this.holdings.held.values()) for (const node of gone) feed.detach(node);
    for (const gallery of this.galleries.values()) if (gone.includes(gallery.holder ?? "")) gallery.mend();
  }

  private tenant(): Tenant {
    const { log } = this.context;
    return {
      load: () => (this.started && !this.holdings.leaving ? this.holdings.held.size : Infinity),
      prepare: (address) => this.calls.moveTo(address),
      onRenewed: () => this.onRenewed(),
      onJoined: (dataLost) => {
        if (!this.started) return;
        log.info(dataLost ? "Redis is back, but empty: putting back the sessions that we held" : "back in the cluster");
        this.sweep.recover(dataLost);
      },
      onLapsed: () => {
        log.error("the lease could not be renewed, so this node has let go of its hosts");
        for (const gallery of this.galleries.values()) gallery.giveUp(new Refusal("unavailable", OUT_OF_TOUCH));
        this.holdings.park();
        this.calls.forget(() => true);
      },
    };
  }
}
