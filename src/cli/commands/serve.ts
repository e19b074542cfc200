import { hostname } from "node:os";
import type { Logger } from "pino";
import { DEFAULT_DEVICE_ID } from "../../devices/registry.js";
import { formatAddress, parseAddress } from "../../links/address.js";
import { isLoopback } from "../../server/access/origin.js";
import { type RunningServer, type ServerOptions, startServer } from "../../server/start.js";
import { readDefinition } from "../../sessions/definition.js";
import { messageOf } from "../../sessions/refusal.js";
import { type Config, type Flags, loadConfig } from "../config/load.js";
import { readTls } from "../config/tls.js";
import { EXIT, Failure } from "../failure.js";
import { reasonOf } from "../files.js";
import { createLog } from "../log.js";
import { ownerTokenSource, storeToken, tokenFromEnvironment } from "../owner-token.js";
import { untilStopped } from "../until-stopped.js";
import { ownerLink } from "../urls.js";
import { parseSettings } from "./offline.js";

const WEAK_TOKEN_LENGTH = 16;
const EXIT_GRACE_MS = 200;

interface Occasion {
  /** The page that the printed link opens. */
  page?: string;
  /** Where the sessions came from, if not the file. The stored ones then stay asleep. */
  only?: string;
}

function explainListenError(error: unknown, { host, port }: Config): unknown {
  const { syscall, code } = error as NodeJS.ErrnoException;
  if (syscall !== "listen" && syscall !== "getaddrinfo") return error;
  const reason = code === "EADDRINUSE" ? "the port is in use; choose another with --port" : reasonOf(error);
  return new Failure(`cannot listen on ${formatAddress({ host, port })}: ${reason}`);
}

/** In a cluster the token is Redis's. Each node keeps a copy in its data folder, where the other commands look. */
function tokenAndCluster({ data, cluster, port }: Config, log: Logger): Pick<ServerOptions, "ownerToken" | "cluster"> {
  const local = ownerTokenSource(data);
  if (!cluster) return { ownerToken: local };
  const imposed = tokenFromEnvironment() !== undefined;
  let token = local();
  function onOwnerToken(current: string): void {
    token = current;
    try {
      if (!imposed) storeToken(data, current);
    } catch (error) {
      log.warn(messageOf(error));
    }
  }
  const { redis, leaseMs, node: name = `${hostname()}-${port}` } = cluster;
  return { ownerToken: () => token, cluster: { redis, leaseMs, name, ownerToken: { token, imposed }, onOwnerToken } };
}

async function run(config: Config, { page, only }: Occasion = {}): Promise<void> {
  const { host, port, publicUrl, trustProxy, allowDial, limits } = config;
  const stopped = untilStopped();
  const log = await createLog(config.logLevel);
  const { ownerToken, cluster } = tokenAndCluster(config, log);

  const server: RunningServer = await startServer({
    web: { host, publicUrl, trustProxy, tls: readTls(config), maxViewers: limits.viewers },
    sessions: {
      configured: config.sessions,
      configuredIn: only ?? `the configuration file ${config.file}`,
      onlyConfigured: only !== undefined,
      maxSessions: limits.sessions,
    },
    demo: config.demo,
    dataFolder: config.data,
    journalLimits: config.journal,
    ...{ port, ownerToken, cluster, allowDial, log },
  }).catch((error) => {
    throw explainListenError(error, config);
  });

  const token = server.services.ownerToken();
  if (!isLoopback(host) && !config.tls) {
    log.warn(
      "listening beyond loopback without TLS: tokens and keys travel in the clear, unless a TLS proxy is in front",
    );
  }
  for (const warning of config.warnings) log.warn(warning);
  if (token.length < WEAK_TOKEN_LENGTH) log.warn("the owner's token is short enough to guess");
  log.info({ data: config.data }, "ready");
  console.log(
    `\nAmberline is running. Open this link, and keep it to yourself:\n\n  ${ownerLink({ ...config, port: server.port }, token, page)}\n`,
  );

  log.info({ reason: await stopped }, "stopping");
  await server.close();
  // All is saved. Time-outs that are still pending, for a Redis that is away, are not worth waiting for.
  setTimeout(() => process.exit(), EXIT_GRACE_MS).unref();
}

export function serve(flags: Flags): Promise<void> {
  return run(loadConfig(flags));
}

export interface ConnectFlags extends Flags {
  device?: string;
  raw?: boolean;
  set?: string[];
}

function readAddress(text: string): ReturnType<typeof parseAddress> {
  try {
    return parseAddress(text);
  } catch (error) {
    throw new Failure(messageOf(error), EXIT.usage);
  }
}

export function connect(where: string, flags: ConnectFlags): Promise<void> {
  const address = readAddress(where);
  const title = formatAddress(address);
  // Named after the host, so that connecting to it again brings its screen back.
  const id = `host-${title.replace(/\W+/g, "-").slice(-56).replace(/^-/, "")}`;
  const link = { protocol: flags.raw ? "raw" : "telnet", connect: title };
  const given = { title, device: flags.device ?? DEFAULT_DEVICE_ID, settings: parseSettings(flags.set), link };
  const sessions = [readDefinition(given, () => id)];
  return run(
    { ...loadConfig(flags), sessions, demo: false, cluster: undefined },
    { page: `/s/${id}`, only: "the command line" },
  );
}
