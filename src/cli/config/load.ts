import envPaths from "env-paths";
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import type { SessionDefinition } from "../../protocol/api.js";
import { packagePath } from "../../server/package-files.js";
import { check, describeProblem, InvalidInput, type Problem } from "../../sessions/checking.js";
import { toDefinition } from "../../sessions/definition.js";
import { Failure } from "../failure.js";
import { type ConfigFile, configSchema } from "./schema.js";
import { readYamlFile } from "./yaml-file.js";

export interface Flags {
  config?: string;
  host?: string;
  port?: string;
  data?: string;
}

export interface Config extends Omit<ConfigFile, "sessions" | "data"> {
  file: string;
  warnings: string[];
  data: string;
  sessions: SessionDefinition[];
}

/** The keys that can be set from outside the file. */
const VARIABLES: Record<string, string> = {
  host: "AMBERLINE_HOST",
  port: "AMBERLINE_PORT",
  data: "AMBERLINE_DATA",
  publicUrl: "AMBERLINE_PUBLIC_URL",
  trustProxy: "AMBERLINE_TRUST_PROXY",
  logLevel: "AMBERLINE_LOG_LEVEL",
  "cluster.redis": "AMBERLINE_REDIS",
  "cluster.node": "AMBERLINE_NODE",
};

type Tree = Record<string, unknown>;

const isTree = (value: unknown): value is Tree => typeof value === "object" && value !== null && !Array.isArray(value);

/** Puts the flags and the environment over the file's keys, and returns the name of each one that was used. */
function override(tree: Tree, flags: Flags, env: NodeJS.ProcessEnv): Map<string, string> {
  const sources = new Map<string, string>();
  for (const [key, variable] of Object.entries(VARIABLES)) {
    const flag = flags[key as keyof Flags];
    const value = flag ?? (env[variable] || undefined);
    if (value === undefined) continue;
    const [outer, inner] = key.split(".");
    tree[outer] = inner ? { ...(tree[outer] as Tree), [inner]: value } : value;
    sources.set(key, flag === undefined ? variable : `--${key}`);
  }
  return sources;
}

/** A session without an id is named after its device, so that it has the same one at each start. */
function defineSessions({ sessions, demo, cluster }: ConfigFile): SessionDefinition[] {
  const taken = new Set(sessions.map(({ id }) => id));
  function nameIt(deviceId: string): string {
    let id = deviceId;
    for (let number = 2; taken.has(id); number++) id = `${deviceId}-${number}`;
    taken.add(id);
    return id;
  }

  const problems: Problem[] = [];
  if (demo && cluster) problems.push({ path: ["demo"], message: "the demo runs on a single server, not in a cluster" });
  const definitions = new Map<string, SessionDefinition>();
  const listeners = new Map<string, string>();
  for (const [index, session] of sessions.entries()) {
    try {
      const definition = toDefinition(session, nameIt);
      if (definitions.has(definition.id))
        throw new InvalidInput([{ path: ["id"], message: `"${definition.id}" is used twice` }]);
      if (demo && definition.id.startsWith("demo-")) {
        throw new InvalidInput([
          { path: ["id"], message: "ids that start with demo- are the demo's, while that is on" },
        ]);
      }
      const { listen, enabled } = definition.link;
      // A cluster's nodes each have ports of their own.
      if (listen && enabled && !cluster) {
        const rival = listeners.get(listen);
        if (rival)
          throw new InvalidInput([{ path: ["link", "listen"], message: `"${rival}" listens on ${listen} too` }]);
        listeners.set(listen, definition.id);
      }
      definitions.set(definition.id, definition);
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      problems.push(...error.problems.map(({ path, message }) => ({ path: ["sessions", index, ...path], message })));
    }
  }
  if (problems.length > 0) throw new InvalidInput(problems);
  return [...definitions.values()];
}

/** Flags beat the environment, which beats the file. Paths in the file are relative to it. */
export function loadConfig(flags: Flags, env = process.env): Config {
  const file = flags.config ?? (env.AMBERLINE_CONFIG || packagePath("config/default.yaml"));
  const { value, warnings, placeOf } = readYamlFile(file);
  if (!isTree(value)) throw new Failure(`${file}:1: must hold keys and values, such as "sessions:"`);
  const sources = override(value, flags, env);
  const locate = (path: string, base = dirname(file)): string =>
    resolve(base, path.replace(/^~(?=$|[/\\])/, homedir()));

  try {
    const given = check(configSchema, value);
    const data = given.data ?? envPaths("amberline", { suffix: "" }).data;
    const tls = given.tls && { cert: locate(given.tls.cert), key: locate(given.tls.key) };
    return {
      ...given,
      file,
      warnings,
      tls,
      data: locate(data, sources.has("data") ? "." : undefined),
      sessions: defineSessions(given),
    };
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    const lines = error.problems.map((problem) => {
      const source = sources.get(problem.path.join(".")) ?? sources.get(String(problem.path[0]));
      return source ? `${source}: ${problem.message}` : `${placeOf(problem.path)}: ${describeProblem(problem)}`;
    });
    throw new Failure(lines.join("\n"));
  }
}
