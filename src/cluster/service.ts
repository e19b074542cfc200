import type { SessionDefinition, SessionInfo } from "../protocol/api.js";
import type { Guest, SessionCalls } from "../sessions/handle.js";
import { type Caller, Elsewhere } from "./calls.js";
import type { Holdings } from "./holdings.js";
import type { Lease } from "./lease.js";

/** What one node can ask of another. Every property can be called, so its own fields are truly private. */
export class NodeService {
  readonly #holdings: Holdings;
  readonly #lease: Lease;

  constructor(holdings: Holdings, lease: Lease) {
    this.#holdings = holdings;
    this.#lease = lease;
  }

  async list(): Promise<SessionInfo[]> {
    return this.#holdings.describe();
  }

  create(_: Caller, definition: SessionDefinition, count: number): Promise<SessionInfo> {
    return this.#holdings.create(definition, count);
  }

  delete(_: Caller, id: string): Promise<void> {
    return this.#holdings.delete(id);
  }

  /** There are sessions to take on, which need not wait for the next renewal. */
  nudge(): Promise<void> {
    return this.#lease.renew();
  }

  /** The caller's signal follows the arguments, for the methods that take one. */
  async invoke(
    { signal }: Caller,
    id: string,
    method: keyof SessionCalls,
    args: unknown[],
    withSignal = false,
  ): Promise<unknown> {
    const { session } = this.#holdings.get(id);
    const answer: unknown = await Reflect.apply(session[method], session, withSignal ? [...args, signal] : args);
    const { node } = session.definition;
    if (method === "change" && node && node !== this.#lease.name) await this.#holdings.handOver(id);
    return answer;
  }

  async attach({ address }: Caller, id: string, guests: Guest[]): Promise<void> {
    await this.#holdings.get(id).feed.attach(address, guests);
  }

  async admit({ address }: Caller, id: string, guest: Guest): Promise<void> {
    if (!this.#holdings.get(id).feed.admit(address, guest)) throw new Elsewhere();
  }

  async part({ address }: Caller, id: string, guestId: string): Promise<void> {
    this.#holdings.held.get(id)?.feed.part(address, guestId);
  }

  async detach({ address }: Caller, id: string): Promise<void> {
    this.#holdings.get(id).feed.detach(address);
  }
}
