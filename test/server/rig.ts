// A server inside the test's own process: quick to start, and open to inspection.
import { pino } from "pino";
import { expect, onTestFinished } from "vitest";
import type { WebOptions } from "../../src/server/services.js";
import { startServer } from "../../src/server/start.js";
import { readDefinition } from "../../src/sessions/definition.js";
import { Session } from "../../src/sessions/session.js";
import { scratchFolder } from "../helpers/programs.js";
import { Client, TOKEN } from "../helpers/server.js";

const MIB = 1024 * 1024;

/** For a session that needs no host. */
export const NO_LINK = { connect: "127.0.0.1:1", enabled: false };

export async function localServer({
  data = scratchFolder(),
  web = {} as Partial<WebOptions>,
  configured = [] as object[],
  maxSessions = 100,
  journal = {},
  ownerToken = (): string => TOKEN,
} = {}) {
  const logged: string[] = [];
  const running = await startServer({
    web: { host: "127.0.0.1", maxViewers: 100, ...web },
    port: 0,
    dataFolder: data,
    ownerToken,
    sessions: {
      configured: configured.map((each) => readDefinition(each, String)),
      configuredIn: "museum.yaml",
      maxSessions,
    },
    journalLimits: { sessionBytes: 16 * MIB, totalBytes: 1024 * MIB, ...journal },
    log: pino({ level: "trace" }, { write: (line) => void logged.push(line) }),
  });
  onTestFinished(running.close);
  const { context, directory } = running.services;
  const client = new Client(`http://127.0.0.1:${running.port}`);

  async function inside(id = "test") {
    const session = await directory.find(id);
    if (session instanceof Session) return session;
    throw new Error(`there is no session ${id}`);
  }

  /** A session whose host can `say` something, and know that the terminal has read it. */
  async function hosted(definition: object = {}) {
    const session = await client.session(definition);
    const { intake } = (await inside(session.id)).station;
    async function say(text: string) {
      const total = context.counters.hostBytes + text.length;
      session.host.send(text);
      await expect.poll(() => context.counters.hostBytes >= total && !intake.busy, { interval: 2 }).toBe(true);
    }
    return { ...session, say };
  }

  async function hostless(definition: object = {}) {
    const given = { id: "test", device: "mt70", link: NO_LINK, ...definition };
    return client.at((await client.call("POST", "/api/sessions", given)).id);
  }

  return Object.assign(client, running, { data, logged, store: context.store, inside, hosted, hostless });
}

export type LocalServer = Awaited<ReturnType<typeof localServer>>;
export type HostedSession = Awaited<ReturnType<LocalServer["hosted"]>>;

export async function hostedSession(definition: object = {}) {
  const server = await localServer();
  return { server, ...(await server.hosted(definition)) };
}

/** Matches an answer that is an error. */
export function refusal(status: number, code: string, words: string | RegExp = "") {
  const message = typeof words === "string" ? expect.stringContaining(words) : expect.stringMatching(words);
  return { status, body: { error: { code, message } } };
}

export const keysOf = (text: string) => ({ keys: [...text].map((key) => ({ key: key === "\n" ? "Enter" : key })) });

export const numbered = (count: number, from = 0) => Array.from({ length: count }, (_, at) => `line ${from + at}`);
export const printed = (lines: string[]) => lines.map((line) => `${line}\r\n`).join("");
