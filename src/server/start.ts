import type { AddressInfo } from "node:net";
import type { Logger } from "pino";
import { Catalog, type CatalogOptions } from "../sessions/catalog.js";
import { createContext } from "../sessions/context.js";
import { History } from "../sessions/journal/history.js";
import { Shares } from "../sessions/shares.js";
import { SingleNode } from "../sessions/single-node.js";
import { openSqliteStore } from "../store/sqlite/index.js";
import type { JournalLimits } from "../store/store.js";
import { buildApp } from "./app.js";
import type { App, Services, WebOptions } from "./services.js";

export interface ServerOptions {
  web: WebOptions;
  port: number;
  dataFolder: string;
  ownerToken(): string;
  sessions: CatalogOptions;
  journalLimits: JournalLimits;
  allowDial?: readonly string[];
  log: Logger;
}

export interface RunningServer {
  app: App;
  services: Services;
  port: number;
  /** Lets go of hosts and viewers, and saves everything. */
  close(): Promise<void>;
}

/** Opens the store, brings the sessions back, and listens. If any step fails, the earlier ones are undone. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { web, log, journalLimits, allowDial, ownerToken } = options;
  const undo: (() => Promise<void>)[] = [];
  let closing: Promise<void> | undefined;
  async function undoAll(): Promise<void> {
    for (const step of undo.reverse()) await step();
  }

  try {
    const store = await openSqliteStore(options.dataFolder, journalLimits);
    undo.push(() => store.close());
    const context = createContext({ store, log, journalLimits, allowDial });
    const directory = new SingleNode(new Catalog(options.sessions, context), context);
    await directory.restore();

    const services = { web, context, directory, ownerToken, shares: new Shares(store), history: new History(store) };
    const app = await buildApp(services);
    undo.push(
      () => app.close(),
      () => directory.close(),
    );
    // Dropping a link can harm a guest, so none is opened until we know that we are staying.
    await app.listen({ host: web.host, port: options.port });
    await directory.openLinks();
    return { app, services, port: (app.server.address() as AddressInfo).port, close: () => (closing ??= undoAll()) };
  } catch (error) {
    await undoAll();
    throw error;
  }
}
