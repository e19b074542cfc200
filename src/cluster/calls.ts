import type { Logger } from "pino";
import { Refusal, type RefusalCode } from "../sessions/refusal.js";
import { StoreError } from "../store/store.js";
import type { Bus } from "./bus.js";
import { Post } from "./post.js";

/** For calls that have no signal to end them. */
const ANSWER_TIMEOUT_MS = 15_000;

export interface Caller {
  address: string;
  signal: AbortSignal;
}

/** The node is not there, or does not hold the session. It has done nothing, so another can be tried. */
export class Elsewhere extends Refusal {
  constructor() {
    super("unavailable", "the session is moving to another node");
  }
}

type Methods<Service> = { [Name in keyof Service]: (caller: Caller, ...args: never[]) => Promise<unknown> };
type ArgumentsOf<Method> = Method extends (caller: Caller, ...args: infer Rest) => unknown ? Rest : never;
type Fault =
  { kind: "elsewhere" } | { kind: "store"; message: string } | { kind: "refusal"; code: RefusalCode; message: string };
type Letter =
  | { kind: "call"; id: number; method: string; args: unknown[] }
  | { kind: "abort"; id: number }
  | { kind: "answer"; id: number; value?: unknown; fault?: Fault };

interface Pending {
  to: string;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

function errorOf(fault: Fault): Error {
  if (fault.kind === "elsewhere") return new Elsewhere();
  return fault.kind === "store" ? new StoreError(fault.message) : new Refusal(fault.code, fault.message);
}

const NEVER = new AbortController().signal;

/** Calls the methods of a service on any node, this one included, and serves them to the others. */
export class Calls<Service extends Methods<Service>> {
  private readonly post: Post<Letter>;
  private readonly pending = new Map<number, Pending>();
  private readonly serving = new Map<string, { from: string; stop: AbortController }>();
  private callsMade = 0;

  constructor(
    bus: Bus,
    private readonly service: Service,
    private readonly log: Logger,
  ) {
    this.post = new Post(bus, (letter, from) => this.onLetter(letter, from));
  }

  moveTo(address: string): Promise<void> {
    return this.post.moveTo(address);
  }

  call<Name extends keyof Service & string>(
    to: string,
    method: Name,
    args: ArgumentsOf<Service[Name]>,
    signal?: AbortSignal,
  ): ReturnType<Service[Name]> {
    const answer =
      to === this.post.address
        ? this.run(method, args, { address: to, signal: signal ?? NEVER })
        : this.callAway(to, method, args, signal);
    return answer as ReturnType<Service[Name]>;
  }

  /** Ends the calls to and from the nodes that have gone. */
  forget(isGone: (address: string) => boolean): void {
    for (const { to, reject } of this.pending.values()) {
      if (isGone(to)) reject(new Refusal("unavailable", "the node that held the session has been lost"));
    }
    for (const { from, stop } of this.serving.values()) if (isGone(from)) stop.abort();
    this.post.forget(isGone);
  }

  private run(method: string, args: unknown[], caller: Caller): Promise<unknown> {
    return this.service[method as keyof Service](caller, ...(args as never[]));
  }

  private async callAway(to: string, method: string, args: unknown[], signal?: AbortSignal): Promise<unknown> {
    if (signal?.aborted) throw new Refusal("unavailable", "the request was given up");
    const id = ++this.callsMade;
    const giveUp = (): void => {
      this.pending.get(id)?.reject(new Refusal("unavailable", "the node that holds the session does not answer"));
      this.post.send(to, { kind: "abort", id }).catch(() => {});
    };
    const timer = signal ? undefined : setTimeout(giveUp, ANSWER_TIMEOUT_MS);
    signal?.addEventListener("abort", giveUp);
    try {
      return await new Promise((resolve, reject) => {
        this.pending.set(id, { to, resolve, reject });
        this.post
          .send(to, { kind: "call", id, method, args })
          .then((heard) => heard || reject(new Elsewhere()), reject);
      });
    } finally {
      this.pending.delete(id);
      clearTimeout(timer);
      signal?.removeEventListener("abort", giveUp);
    }
  }

  private onLetter(letter: Letter, from: string): void {
    if (letter.kind === "call") void this.serve(letter, from);
    else if (letter.kind === "abort") this.serving.get(`${from} ${letter.id}`)?.stop.abort();
    else if (letter.fault) this.pending.get(letter.id)?.reject(errorOf(letter.fault));
    else this.pending.get(letter.id)?.resolve(letter.value);
  }

  private async serve({ id, method, args }: Extract<Letter, { kind: "call" }>, from: string): Promise<void> {
    const stop = new AbortController();
    this.serving.set(`${from} ${id}`, { from, stop });
    let answer: Letter;
    try {
      answer = { kind: "answer", id, value: await this.run(method, args, { address: from, signal: stop.signal }) };
    } catch (error) {
      answer = { kind: "answer", id, fault: this.faultOf(error) };
    }
    this.serving.delete(`${from} ${id}`);
    // If it cannot be sent, the caller's own time-out covers it.
    await this.post.send(from, answer).catch(() => {});
  }

  private faultOf(error: unknown): Fault {
    if (error instanceof Elsewhere) return { kind: "elsewhere" };
    if (error instanceof StoreError) return { kind: "store", message: error.message };
    if (error instanceof Refusal) return { kind: "refusal", code: error.code, message: error.message };
    this.log.error({ err: error }, "a call from another node failed");
    return {
      kind: "refusal",
      code: "unavailable",
      message: "the node that holds the session failed; its log says why",
    };
  }
}
