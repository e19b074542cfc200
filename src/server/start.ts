import type { AddressInfo } from "node:net";
import type { Logger } from "pino";
import type { ClusterOptions } from "../cluster/join.js";
import { startDemo } from "../demo/index.js";
import { findDevice } from "../devices/registry.js";
import type { SessionDefinition } from "../protocol/api.js";
import { Catalog, type CatalogOptions } from "../sessions/catalog.js";
import { type Context, createContext } from "../sessions/context.js";
import { readDefinition } from "../sessions/definition.js";
import type { Directory } from "../sessions/handle.js";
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
  cluster?: ClusterOptions;
  demo?: boolean;
  log: Logger;
}

export interface RunningServer {
  app: App;
  services: Services;
  port: number;
  /** Lets go of hosts and viewers, and saves everything. */
  close(): Promise<void>;
}

type Step = () => Promise<void> | void;

interface Opened {
  directory: Directory & { restore(): Promise<void>; openLinks(): Promise<void> };
  context: Context;
}

/** Starts the demo host, and gives a session for each terminal that it tours. */
async function demoSessions(onClose: (step: Step) => void): Promise<SessionDefinition[]> {
  const demo = await startDemo();
  onClose(() => demo.close());
  return demo.terminals.map(({ device, settings, port }) => {
    const given = {
      title: `Demo: ${findDevice(device).name}`,
      device,
      settings,
      link: { protocol: "raw", connect: port },
    };
    return readDefinition(given, () => `demo-${device}`);
  });
}

async function openDirectory(options: ServerOptions, onClose: (step: Step) => void): Promise<Opened> {
  const { cluster, journalLimits, allowDial, log } = options;
  if (cluster) {
    const { joinCluster } = await import("../cluster/join.js");
    return joinCluster({ ...options, cluster }, onClose);
  }
  const store = await openSqliteStore(options.dataFolder, journalLimits);
  onClose(() => store.close());
  const context = createContext({ store, log, journalLimits, allowDial });
  return { directory: new SingleNode(new Catalog(options.sessions, context), context), context };
}

/** Opens the store, brings the sessions back, and listens. If any step fails, the earlier ones are undone. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { web, ownerToken } = options;
  const undo: Step[] = [];
  let closing: Promise<void> | undefined;
  async function undoAll(): Promise<void> {
    for (const step of undo.reverse()) await step();
  }

  try {
    const onClose = (step: Step): void => void undo.push(step);
    const configured = [...options.sessions.configured, ...(options.demo ? await demoSessions(onClose) : [])];
    const sessions = { ...options.sessions, configured };
    const { directory, context } = await openDirectory({ ...options, sessions }, onClose);
    const { store } = context;
    undo.push(() => directory.close());
    await directory.restore();

    const services = { web, context, directory, ownerToken, shares: new Shares(store), history: new History(store) };
    const app = await buildApp(services);
    // The door shuts first, so that no request comes in while the sessions are being put away.
    undo.push(() => app.close());
    // Dropping a link can harm a guest, so none is opened until we know that we are staying.
    await app.listen({ host: web.host, port: options.port });
    await directory.openLinks();
    return { app, services, port: (app.server.address() as AddressInfo).port, close: () => (closing ??= undoAll()) };
  } catch (error) {
    await undoAll();
    throw error;
  }
}
