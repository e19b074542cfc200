// The store in a data folder. SQLite runs in a worker thread, so that no write ever holds up an echo.
import { resolve } from "node:path";
import { packChunks, packedLength, unpackChunks } from "../blocks.js";
import { prepareDataFolder } from "../data-folder.js";
import { type JournalLimits, type JournalWrite, type Store, StoreError } from "../store.js";
import type { Batch, Operations } from "./engine.js";
import { Thread } from "./thread.js";

function toBatch(writes: JournalWrite[]): Batch {
  return {
    sessionIds: writes.map(({ sessionId }) => sessionId),
    replace: new Uint8Array(writes.map(({ replace }) => (replace ? 1 : 0))),
    lengths: new Uint32Array(writes.map(({ chunks }) => packedLength(chunks))),
    packed: packChunks(writes.flatMap(({ chunks }) => chunks)),
  };
}

export async function openSqliteStore(folder: string, limits: JournalLimits): Promise<Store> {
  prepareDataFolder(folder);
  const options = { folder: resolve(folder), limits };
  let thread = new Thread(options);
  let closing: Promise<void> | undefined;
  try {
    await thread.opened;
  } catch (error) {
    await thread.stop();
    throw error;
  }

  async function call<Name extends keyof Operations>(
    name: Name,
    values: Parameters<Operations[Name]>,
    transfer?: ArrayBuffer[],
  ): Promise<ReturnType<Operations[Name]>> {
    if (closing) throw new StoreError("The store is closed.");
    if (thread.failure) {
      thread = new Thread(options);
      // The call below rejects for the same reason.
      thread.opened.catch(() => {});
    }
    return (await thread.ask([name, ...values], transfer)) as ReturnType<Operations[Name]>;
  }

  async function close(): Promise<void> {
    try {
      if (!thread.failure) await thread.ask(["close"]);
    } finally {
      await thread.stop();
    }
  }

  return {
    listSessions: () => call("listSessions", []),
    getSession: (id) => call("getSession", [id]),
    addSession: (record) => call("addSession", [record]),
    updateSession: (record) => call("updateSession", [record]),
    deleteSession: (id) => call("deleteSession", [id]),
    listShares: (sessionId) => call("listShares", [sessionId]),
    findShare: (tokenHash) => call("findShare", [tokenHash]),
    addShare: (record) => call("addShare", [record]),
    deleteShare: (sessionId, id) => call("deleteShare", [sessionId, id]),
    async append(writes) {
      const batch = toBatch(writes);
      return call("append", [batch], [batch.packed.buffer as ArrayBuffer]);
    },
    async *readJournal(sessionId, time) {
      let page = await call("firstPage", [sessionId, time]);
      for (;;) {
        for (const chunk of unpackChunks(page.packed)) yield chunk;
        if (!page.next) return;
        page = await call("nextPage", [sessionId, page.next]);
      }
    },
    journalExtent: (sessionId) => call("journalExtent", [sessionId]),
    close: () => (closing ??= close()),
  };
}
