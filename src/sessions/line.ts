import { isDeepStrictEqual } from "node:util";
import { parseAddress } from "../links/address.js";
import { createLink } from "../links/create-link.js";
import { type Link, type LinkEnd, type LinkStatus, ListenError, type SendResult } from "../links/link.js";
import type { LinkDefinition } from "../protocol/api.js";
import { Refusal } from "./refusal.js";

const OFF: LinkStatus = { state: "off", text: "the link is off" };

const REFUSALS: Record<Exclude<SendResult, "sent">, ConstructorParameters<typeof Refusal>> = {
  "no-host": ["no_host", "there is no host, so the keys were dropped"],
  full: ["host_busy", "the host is not reading, so the keys were dropped"],
  "no-break": ["conflict", "a raw link has no way to send BREAK; telnet has"],
  "display-only": ["display_only", "on an HP-IL loop this terminal is display-only"],
};

export function checkSent(result: SendResult): void {
  if (result !== "sent") throw new Refusal(...REFUSALS[result]);
}

async function openOrRefuse(link: Link | undefined): Promise<void> {
  try {
    await link?.open();
  } catch (error) {
    throw error instanceof ListenError ? new Refusal("conflict", error.message) : error;
  }
}

/** A session's link, through every change to its definition. */
export class Line {
  link: Link | undefined;
  private paused = false;

  constructor(
    private definition: LinkDefinition,
    private readonly end: LinkEnd,
    private readonly allowDial: readonly string[] | undefined,
  ) {}

  get status(): LinkStatus {
    return this.link?.status ?? OFF;
  }

  get baud(): number | undefined {
    return this.definition.baud;
  }

  /** Whether bytes would reach a host now. */
  get readiness(): SendResult {
    if (this.definition.protocol === "hpil") return "display-only";
    return this.status.state === "connected" ? "sent" : "no-host";
  }

  /** A port that cannot be opened is refused, though the link goes on trying until it is closed. */
  async open(): Promise<void> {
    this.use(this.create(this.definition));
    await openOrRefuse(this.link);
  }

  async close(): Promise<void> {
    const { link } = this;
    this.link = undefined;
    await link?.close();
  }

  /** Keeps the connection unless it must change. If the new port cannot be opened, all stays as it was. */
  async change(next: LinkDefinition): Promise<void> {
    const [before, old] = [this.definition, this.link];
    if (isDeepStrictEqual({ ...before, baud: 0 }, { ...next, baud: 0 })) {
      this.definition = next;
      return old?.setBaud(next.baud);
    }

    const portOf = ({ listen }: LinkDefinition): number | undefined => (listen ? parseAddress(listen).port : undefined);
    const mustCloseFirst = portOf(next) === undefined || portOf(next) === portOf(before);
    if (mustCloseFirst) await this.close();
    const link = this.create(next);
    try {
      await openOrRefuse(link);
    } catch (error) {
      await link?.close();
      if (mustCloseFirst) await this.open();
      throw error;
    }
    this.definition = next;
    this.use(link);
    if (!mustCloseFirst) await old?.close();
  }

  send(bytes: Uint8Array): SendResult {
    return this.link?.send(bytes) ?? "no-host";
  }

  sendBreak(): SendResult {
    return this.link?.sendBreak() ?? "no-host";
  }

  setPaused(paused: boolean): void {
    if (paused === this.paused) return;
    this.paused = paused;
    if (paused) this.link?.pause();
    else this.link?.resume();
  }

  private create({ protocol, connect, listen, baud, allowFrom, enabled }: LinkDefinition): Link | undefined {
    if (!enabled) return undefined;
    const addresses = {
      connect: connect ? parseAddress(connect) : undefined,
      listen: listen ? parseAddress(listen) : undefined,
    };
    return createLink({ protocol, ...addresses, baud, allowFrom, allowDial: this.allowDial }, this.end);
  }

  private use(link: Link | undefined): void {
    this.link = link;
    if (this.paused) link?.pause();
  }
}
