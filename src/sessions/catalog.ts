import { createHash } from "node:crypto";
import type { SessionDefinition } from "../protocol/api.js";
import type { SessionRecord } from "../store/store.js";
import type { Context } from "./context.js";
import { readDefinition } from "./definition.js";
import { messageOf, noSuchSession, Refusal } from "./refusal.js";

export interface Entry extends Omit<SessionRecord, "id" | "definition"> {
  definition: SessionDefinition;
}

export interface CatalogOptions {
  /** The sessions that the configuration lists, and where it came from, in words. */
  configured: readonly SessionDefinition[];
  configuredIn: string;
  /** Leaves the stored sessions that were made through the API asleep. */
  onlyConfigured?: boolean;
  maxSessions: number;
}

export function recordOf({ definition, origin, createdAt }: Entry): SessionRecord {
  return { id: definition.id, definition: JSON.stringify(definition), origin, createdAt };
}

function digestOf(definition: SessionDefinition): string {
  return createHash("sha256").update(JSON.stringify(definition)).digest("hex");
}

/**
 * Which sessions there are: those in the configuration and those made through the API. One that has been taken out of
 * the configuration sleeps in the store, and wakes with its state if it is put back.
 */
export class Catalog {
  private readonly configuredIds: Set<string>;

  constructor(
    private readonly options: CatalogOptions,
    private readonly context: Context,
  ) {
    this.configuredIds = new Set(options.configured.map(({ id }) => id));
  }

  /** Writes the configuration's sessions to the store. Changes made through the API last until an entry changes. */
  async storeConfigured(): Promise<void> {
    const { store } = this.context;
    const stored = new Map((await store.listSessions()).map((record) => [record.id, record]));
    const now = Date.now();
    const writes = this.options.configured.map(async (definition) => {
      const [old, origin] = [stored.get(definition.id), digestOf(definition)];
      if (!old) await store.addSession(recordOf({ definition, origin, createdAt: now }));
      else if (old.origin !== origin) await store.updateSession(recordOf({ ...old, definition, origin }));
    });
    await Promise.all(writes);
  }

  /** The sessions that should be running, the configuration's first. */
  async entries(): Promise<Entry[]> {
    const places = new Map([...this.configuredIds].map((id, place) => [id, place]));
    const placeOf = ({ id }: SessionRecord): number => places.get(id) ?? places.size;
    const records = (await this.context.store.listSessions()).sort((a, b) => placeOf(a) - placeOf(b));
    return records.flatMap((record) => this.awake(record) ?? []);
  }

  async entry(id: string): Promise<Entry | undefined> {
    const record = await this.context.store.getSession(id);
    return record && this.awake(record);
  }

  /** `count` is how many sessions there are already. */
  async add(definition: SessionDefinition, count: number): Promise<Entry> {
    const { store } = this.context;
    const { id } = definition;
    const { maxSessions } = this.options;
    if (count >= maxSessions) throw new Refusal("too_many", `this server holds at most ${maxSessions} sessions`);
    const entry = { definition, createdAt: Date.now() };
    if (await store.addSession(recordOf(entry))) return entry;

    const asleep = !this.configuredIds.has(id) && (await store.getSession(id))?.origin !== undefined;
    const hint = asleep ? ", kept from an earlier configuration; delete it first" : "";
    throw new Refusal("conflict", `there is already a session "${id}"${hint}`);
  }

  /** Refuses unless the session exists, awake or not, and may be deleted. */
  async checkDeletable(id: string): Promise<void> {
    if (this.configuredIds.has(id)) {
      throw new Refusal("conflict", `"${id}" is listed in ${this.options.configuredIn}; take it out there and restart`);
    }
    if (!(await this.context.store.getSession(id))) throw noSuchSession(id);
  }

  private awake(record: SessionRecord): Entry | undefined {
    const { id, origin, createdAt } = record;
    if (!this.configuredIds.has(id) && (origin !== undefined || this.options.onlyConfigured)) return undefined;
    try {
      return { definition: { ...readDefinition(JSON.parse(record.definition), () => id), id }, origin, createdAt };
    } catch (error) {
      this.context.log.error(
        { session: id, reason: messageOf(error) },
        "a stored session is damaged, and is left as it is",
      );
      return undefined;
    }
  }
}
