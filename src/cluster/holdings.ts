import type { SessionDefinition, SessionInfo } from "../protocol/api.js";
import { CLOSE, CLOSE_RESTARTING } from "../protocol/constants.js";
import { type Catalog, type Entry, recordOf } from "../sessions/catalog.js";
import type { Context } from "../sessions/context.js";
import { encodeSnapshot } from "../sessions/journal/snapshot.js";
import { Refusal } from "../sessions/refusal.js";
import { Session } from "../sessions/session.js";
import type { Chunk } from "../store/store.js";
import { Elsewhere } from "./calls.js";
import { Feed, type NumberedItem } from "./feed.js";
import type { Lease } from "./lease.js";
import type { Ledger } from "./ledger.js";

export interface Holding {
  session: Session;
  feed: Feed;
  fence: number;
  entry: Entry;
  /** What was wrong with its journal when it was restored. */
  damage?: string;
}

/** A session as it was when our lease lapsed. */
interface Parked {
  entry: Entry;
  fence: number;
  snapshot?: Chunk;
}

export interface HoldingsParts {
  context: Context;
  catalog: Catalog;
  ledger: Ledger;
  lease: Lease;
  sendItem(id: string, item: NumberedItem, nodes: ReadonlyMap<string, unknown>): void;
}

const MOVING = "the session is moving to another node";

/** The sessions that this node holds, and their coming and going. */
export class Holdings {
  readonly held = new Map<string, Holding>();
  /** No more are taken on. */
  leaving = false;
  private readonly parked = new Map<string, Parked>();
  /** Each session is taken on or given up by one job at a time. */
  private readonly jobs = new Map<string, Promise<unknown>>();

  constructor(private readonly parts: HoldingsParts) {}

  get(id: string): Holding {
    const holding = this.parts.lease.valid ? this.held.get(id) : undefined;
    if (!holding) throw new Elsewhere();
    return holding;
  }

  describe(): SessionInfo[] {
    return [...this.held.values()].map(({ session }) => session.describe());
  }

  /** The claim comes first, so that no other node takes the new session for an orphan. */
  create(definition: SessionDefinition, count: number): Promise<SessionInfo> {
    const { id } = definition;
    const taken = new Refusal("conflict", `there is already a session "${id}"`);
    return this.inTurn(id, async () => {
      if (this.leaving || !this.parts.lease.valid) throw new Elsewhere();
      const session = this.held.has(id)
        ? undefined
        : await this.take(id, () => this.parts.catalog.add(definition, count));
      if (!session) throw taken;
      try {
        await session.station.line.open();
      } catch (error) {
        await this.erase(id);
        throw error;
      }
      return session.describe();
    });
  }

  /** Takes on a session that has no holder, unless another node is quicker. */
  adopt(id: string): Promise<void> {
    return this.inTurn(id, async () => {
      if (this.leaving || this.held.has(id)) return;
      const session = await this.take(id, () => this.parts.catalog.entry(id));
      await session?.openLinkOrWarn();
    });
  }

  /** Also for a session that nobody holds: the claim keeps others from taking it on meanwhile. */
  delete(id: string): Promise<void> {
    const { ledger, lease } = this.parts;
    return this.inTurn(id, async () => {
      if (!this.held.has(id) && !(await ledger.claim(id, lease.address))) throw new Elsewhere();
      await this.erase(id);
    });
  }

  /** Saves a session and lets go of it, for another node to take. */
  handOver(id: string): Promise<void> {
    return this.inTurn(id, () => this.giveUp(id, CLOSE_RESTARTING, MOVING, true));
  }

  async handOverAll(): Promise<void> {
    this.leaving = true;
    await Promise.allSettled([...this.held.keys(), ...this.jobs.keys()].map((id) => this.handOver(id)));
  }

  /** Drops every link at once, and keeps each screen in case nobody else takes the session. */
  park(): void {
    const holdings = [...this.held];
    this.held.clear();
    for (const [, { session }] of holdings) void session.close(CLOSE_RESTARTING, MOVING, false);
    for (const [id, { session, fence, entry, damage }] of holdings) {
      const snapshot: Chunk = { kind: "snapshot", time: Date.now(), data: encodeSnapshot(session.station.terminal) };
      const isDamaged = damage !== undefined && damage === session.describe().storeError;
      const { definition } = session;
      this.parked.set(id, { entry: { ...entry, definition }, fence, snapshot: isDamaged ? undefined : snapshot });
    }
  }

  /** Takes the parked sessions back. The store refuses the old screen of any that another node has had since. */
  async unpark(dataLost: boolean): Promise<void> {
    const { store } = this.parts.context;
    const jobs = [...this.parked].map(async ([id, { entry, fence, snapshot }]) => {
      if (dataLost) await store.addSession(recordOf(entry));
      if (snapshot)
        await store.append([{ sessionId: id, fence, chunks: [snapshot], replace: !entry.definition.record }]);
      this.parked.delete(id);
      await this.adopt(id);
    });
    await Promise.all(jobs);
  }

  private async take(id: string, read: () => Promise<Entry | undefined>): Promise<Session | undefined> {
    const { ledger, lease, context, sendItem } = this.parts;
    const { address } = lease;
    const fence = await ledger.claim(id, address);
    if (!fence) return undefined;
    let session: Session | undefined;
    let entry: Entry | undefined;
    try {
      entry = await read();
      session = entry && (await Session.restore(entry, context, fence));
    } finally {
      if (!session) await ledger.release(id, address);
    }
    if (!entry || !session) return undefined;
    if (!lease.valid || lease.address !== address) {
      await session.close(CLOSE_RESTARTING, MOVING, false);
      throw new Refusal("unavailable", "this node has lost touch with Redis");
    }
    const feed = new Feed(session, context.store, (item, nodes) => sendItem(id, item, nodes));
    this.held.set(id, { session, feed, fence, entry, damage: session.describe().storeError });
    return session;
  }

  private async erase(id: string): Promise<void> {
    await this.parts.context.store.deleteSession(id);
    await this.giveUp(id, CLOSE.deleted, "the session was deleted", false);
  }

  private async giveUp(id: string, code: number, reason: string, save: boolean): Promise<void> {
    const holding = this.held.get(id);
    this.held.delete(id);
    await holding?.session.close(code, reason, save);
    await this.parts.ledger.release(id, this.parts.lease.address);
  }

  private async inTurn<T>(id: string, job: () => Promise<T>): Promise<T> {
    const turn = (this.jobs.get(id) ?? Promise.resolve()).then(job, job);
    this.jobs.set(id, turn);
    try {
      return await turn;
    } finally {
      if (this.jobs.get(id) === turn) this.jobs.delete(id);
    }
  }
}
