import type { ViewerInfo } from "../../protocol/api.js";
import { TYPING_NOTICE_MS } from "../../protocol/constants.js";
import { type Guest, OWNER_PASS } from "../handle.js";
import { Refusal } from "../refusal.js";
import type { Broadcast } from "./broadcast.js";

/** A presence message names this many viewers at most, typists first. */
export const MAX_NAMED_VIEWERS = 50;
/** Changes are gathered for this long, plus a millisecond for each viewer, as each of them hears of all. */
const ANNOUNCE_AFTER_MS = 20;

interface Person extends Guest {
  name: string;
  toldTypingAt: number;
}

const ROLE_ORDER = { owner: 0, type: 1, view: 2 };

/** Who is at a session, and who has the keyboard. */
export class Presence {
  private readonly people = new Map<string, Person>();
  private readonly asking = new Set<Person>();
  private holder: Person | undefined;
  private arrivals = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly broadcast: Broadcast,
    private readonly oneKeyboard: () => boolean,
  ) {}

  get count(): number {
    return this.people.size;
  }

  guests(): Guest[] {
    return [...this.people.values()];
  }

  list(): ViewerInfo[] {
    const rank = (person: Person): number =>
      person === this.holder || this.asking.has(person) ? -1 : ROLE_ORDER[person.role];
    return [...this.people.values()]
      .sort((a, b) => rank(a) - rank(b))
      .map(({ id, name, role }) => ({ id, name, role }));
  }

  add(guest: Guest): void {
    const name = guest.role === "owner" ? "Owner" : `Guest ${++this.arrivals}`;
    this.people.set(guest.id, { ...guest, name, toldTypingAt: -Infinity });
    this.announce();
  }

  remove(id: string): void {
    this.release(id);
    this.people.delete(id);
  }

  has(id: string): boolean {
    return this.people.has(id);
  }

  find(id: string): Person {
    const person = this.people.get(id);
    if (!person) throw new Refusal("not_found", "that viewer is no longer here");
    return person;
  }

  rename(id: string, name: string): void {
    // Control and direction codes could make one name pass for another, or disturb an attached terminal.
    const clean = name.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "").trim();
    if (clean) this.find(id).name = clean;
    this.announce();
  }

  /** A viewer is about to press a key. With one keyboard, that picks it up if it is free. */
  typing(id: string): void {
    const person = this.find(id);
    if (this.oneKeyboard() && !this.holder) this.handTo(person);
    if (this.holder && this.holder !== person) throw this.heldBy(this.holder);
    if (this.count < 2 || performance.now() - person.toldTypingAt < TYPING_NOTICE_MS) return;
    person.toldTypingAt = performance.now();
    this.broadcast.tell({ type: "typing", viewer: id }, { except: id });
  }

  /** A request has no seat, so it goes by the link that it came with. */
  checkMayType(pass: string): void {
    if (this.holder && pass !== OWNER_PASS && pass !== this.holder.pass) throw this.heldBy(this.holder);
  }

  ask(id: string): void {
    const person = this.find(id);
    this.checkOneKeyboard();
    if (!this.holder) this.handTo(person);
    else if (this.holder !== person) this.asking.add(person);
    this.announce();
  }

  release(id: string): void {
    const person = this.find(id);
    this.asking.delete(person);
    if (this.holder === person) this.holder = undefined;
    this.announce();
  }

  give(giverId: string, takerId: string): void {
    const [giver, taker] = [this.find(giverId), this.find(takerId)];
    this.checkOneKeyboard();
    if (giver.role !== "owner" && giver !== this.holder) {
      throw new Refusal("forbidden", "only the owner, or whoever has the keyboard, can give it");
    }
    if (taker.role === "view") throw new Refusal("conflict", `${taker.name} has a link for watching only`);
    this.handTo(taker);
  }

  /** The session's keyboard mode has changed. */
  freeKeyboard(): void {
    this.holder = undefined;
    this.asking.clear();
    this.announce();
  }

  private checkOneKeyboard(): void {
    if (!this.oneKeyboard()) throw new Refusal("conflict", "the keyboard is shared: every typist has it");
  }

  private heldBy(holder: Person): Refusal {
    return new Refusal("keyboard_held", `${holder.name} has the keyboard`);
  }

  private handTo(person: Person): void {
    this.holder = person;
    this.asking.delete(person);
    this.announce();
  }

  private announce(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.broadcast.tell({
        type: "presence",
        count: this.count,
        viewers: this.list().slice(0, MAX_NAMED_VIEWERS),
        holder: this.holder?.id,
        asking: [...this.asking].slice(0, MAX_NAMED_VIEWERS).map(({ id }) => id),
      });
    }, ANNOUNCE_AFTER_MS + this.count).unref();
  }
}
