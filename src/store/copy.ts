import { type Chunk, type SessionRecord, type Store, StoreError } from "./store.js";

/** A session's definition until the rest of it has arrived. No server can start it, and the next copy redoes it. */
const UNFINISHED = JSON.stringify({ unfinishedCopy: "Run `amberline migrate` again." });
const BATCH_BYTES = 1024 * 1024;

export interface CopyResult {
  copied: string[];
  /** The target already had a session with each of these ids. */
  skipped: string[];
}

/** Copies sessions with their shares and journals. A damaged one does not stop the others, but fails the whole. */
export async function copyStore(from: Store, to: Store): Promise<CopyResult> {
  const result: CopyResult = { copied: [], skipped: [] };
  const failures: string[] = [];
  for (const session of await from.listSessions()) {
    const { id, createdAt } = session;
    if ((await to.getSession(id))?.definition === UNFINISHED) await to.deleteSession(id);
    if (!(await to.addSession({ id, createdAt, definition: UNFINISHED }))) {
      result.skipped.push(id);
      continue;
    }
    try {
      await fill(session, from, to);
      result.copied.push(id);
    } catch (error) {
      await to.deleteSession(id);
      failures.push(`"${id}" was not: ${(error as Error).message}`);
    }
  }
  if (failures.length === 0) return result;
  throw new StoreError(`Sessions copied: ${result.copied.length}. ${failures.join(" ")}`);
}

async function fill(session: SessionRecord, from: Store, to: Store): Promise<void> {
  for (const share of await from.listShares(session.id)) await to.addShare(share);
  for await (const chunks of inBatches(from.readJournal(session.id, 0))) {
    await to.append([{ sessionId: session.id, chunks }]);
  }
  if (!(await to.updateSession(session))) throw new StoreError("It was deleted at the target meanwhile.");
}

async function* inBatches(chunks: AsyncIterable<Chunk>): AsyncIterable<Chunk[]> {
  let batch: Chunk[] = [];
  let bytes = 0;
  for await (const chunk of chunks) {
    batch.push(chunk);
    bytes += chunk.data.length;
    if (bytes < BATCH_BYTES) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
