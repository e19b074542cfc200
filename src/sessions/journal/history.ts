import type { HistoryInfo } from "../../protocol/api.js";
import type { ScreenDescription } from "../../screen/describe.js";
import { type Store, StoreError } from "../../store/store.js";
import type { SessionHandle } from "../handle.js";
import { messageOf, Refusal } from "../refusal.js";
import { asciicast, rawBytes, transcript } from "./exports.js";
import { stateAt } from "./replay.js";

export type RecordingFormat = "asciicast" | "raw" | "text";

const iso = (time: number): string => new Date(time).toISOString();

function refuseAsDamaged(error: unknown): never {
  if (error instanceof StoreError) throw error;
  throw new Refusal("conflict", `the history is damaged (${messageOf(error)}); clearing it starts a new one`);
}

async function* orDamaged<Part>(parts: AsyncIterable<Part>): AsyncGenerator<Part> {
  try {
    yield* parts;
  } catch (error) {
    refuseAsDamaged(error);
  }
}

/** A session's past. It is read from the store, so any node can answer for any session. */
export class History {
  constructor(private readonly store: Store) {}

  async span(session: SessionHandle): Promise<HistoryInfo> {
    const { id, record } = await session.info();
    await session.flush();
    const extent = record ? await this.store.journalExtent(id) : undefined;
    return extent
      ? { from: iso(extent.from), to: iso(Math.max(extent.to, Date.now())), bytes: extent.bytes }
      : { bytes: 0 };
  }

  async screenAt(session: SessionHandle, time: number): Promise<ScreenDescription> {
    const { id } = await this.recorded(session);
    const state = await stateAt(this.store, id, time, 0).catch(refuseAsDamaged);
    if (state) return state.terminal.screen();
    const { from } = await this.span(session);
    throw new Refusal("not_found", `${iso(time)} is not kept; the history starts at ${from ?? "no time yet"}`);
  }

  async recording(session: SessionHandle, format: RecordingFormat): Promise<AsyncIterable<Uint8Array | string>> {
    const { id, title } = await session.info();
    await session.flush();
    if (format === "raw") return orDamaged(rawBytes(this.store, id));
    return orDamaged(format === "text" ? transcript(this.store, id) : asciicast(this.store, id, title));
  }

  private async recorded(session: SessionHandle): Promise<{ id: string }> {
    const info = await session.info();
    if (!info.record) throw new Refusal("not_found", "this session keeps no history, as `record` is false");
    await session.flush();
    return info;
  }
}
