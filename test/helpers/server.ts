// The one client for every test of a running server.
import { type ChildProcess, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { applyFrame } from "../../src/protocol/frame-decoder.js";
import { describePicture } from "../../src/screen/describe.js";
import { Picture } from "../../src/screen/picture.js";
import { freePort, listeningHost } from "./network.js";
import { launch, scratchFolder, stop } from "./programs.js";

export const TOKEN = "the-owner-0123456789abcdef0123456789";
export const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

type Environment = Record<string, string | undefined>;
// Answers are checked by the tests that read them.
type Json = ReturnType<typeof JSON.parse>;

/** Runs the built command to its end. */
export function amberline(args: string[], { env = {} as Environment, input = "" as string | Buffer } = {}) {
  const options = { encoding: "utf8", input, env: { ...process.env, AMBERLINE_TOKEN: TOKEN, ...env } } as const;
  return spawnSync(process.execPath, [COMMAND, ...args], options);
}

/** A viewer on a real websocket. */
export class TestViewer {
  readonly picture = new Picture();
  readonly frames: Buffer[] = [];
  readonly messages: Json[] = [];
  closeCode: number | undefined;

  constructor(readonly socket: WebSocket) {
    socket.on("error", () => {}).on("close", (code) => (this.closeCode = code));
    socket.on("message", (data: Buffer, isBinary) => {
      if (!isBinary) return void this.messages.push(JSON.parse(data.toString()));
      this.frames.push(data);
      if (!socket.url.endsWith("/wall")) applyFrame(this.picture, data);
    });
  }

  get id(): string {
    return this.last("hello").viewer;
  }

  screen() {
    return describePicture(this.picture);
  }

  last(type: string): Json {
    return this.messages.findLast((message) => message.type === type);
  }

  send(message: object) {
    this.socket.send(JSON.stringify(message));
  }

  type(text: string) {
    for (const key of text) this.send({ type: "key", key: key === "\n" ? "Enter" : key });
  }

  sees(text: string) {
    return expect.poll(() => this.screen().lines.join("\n")).toContain(text);
  }

  /** Waits until the last message of a type has these fields. */
  isTold(type: string, fields: object = {}) {
    return expect.poll(() => this.last(type)).toMatchObject({ type, ...fields });
  }

  isClosed(code: number) {
    return expect.poll(() => this.closeCode).toBe(code);
  }
}

export interface RequestOptions {
  /** `null` sends none. */
  token?: string | null;
  headers?: Record<string, string>;
}

export class Client {
  constructor(readonly url: string) {}

  /** A body of bytes goes as a file, and any other as JSON. */
  async request(method: string, path: string, body?: unknown, options: RequestOptions = {}) {
    const isFile = body instanceof Uint8Array;
    const type = body === undefined ? {} : { "content-type": isFile ? "application/octet-stream" : "application/json" };
    const response = await fetch(this.url + path, {
      method,
      headers: { ...type, ...this.headers(options) } as Record<string, string>,
      body: isFile ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get("content-type")?.startsWith("application/json") && bytes.length > 0;
    const answer: Json = isJson ? JSON.parse(bytes.toString()) : bytes.toString();
    return { status: response.status, headers: response.headers, body: answer, bytes };
  }

  /** As the owner; throws unless it succeeds. */
  async call(method: string, path: string, body?: unknown): Promise<Json> {
    const answer = await this.request(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  /** Rejects, naming the status, if the socket is refused. */
  async open(path: string, options: RequestOptions = {}) {
    const socket = new WebSocket(this.url.replace("http", "ws") + path, { headers: this.headers(options) });
    onTestFinished(() => socket.terminate());
    const viewer = new TestViewer(socket);
    await once(socket, "open");
    return viewer;
  }

  async watch(id: string, options?: RequestOptions) {
    const viewer = await this.open(`/api/sessions/${id}/ws`, options);
    await viewer.isTold("panel");
    return viewer;
  }

  /** Shorthand for one session's routes. */
  at(id: string) {
    const path = `/api/sessions/${id}`;
    const call = (method: string, route = "", body?: unknown) => this.call(method, path + route, body);
    return {
      id,
      call,
      request: (method: string, route = "", body?: unknown, options?: RequestOptions) =>
        this.request(method, path + route, body, options),
      watch: (options?: RequestOptions) => this.watch(id, options),
      share: (role: string, more: object = {}) => call("POST", "/shares", { role, ...more }),
      lines: async (): Promise<string[]> => (await call("GET", "/screen")).lines,
      shows: (text: string) => call("POST", "/wait", { text, timeoutMs: 30_000 }),
      isLinked: (state = "connected") => expect.poll(async () => (await call("GET")).link.state).toBe(state),
    };
  }

  /** Makes a session on a raw link to a host of its own, and waits for the call. */
  async session({ id = "test", echo = false, link = {}, ...more }: Json = {}) {
    const listener = await listeningHost({ echo });
    const definition = { id, device: "mt70", link: { protocol: "raw", connect: listener.address, ...link }, ...more };
    await this.call("POST", "/api/sessions", definition);
    const session = this.at(id);
    await session.isLinked();
    return { ...session, listener, host: await listener.caller() };
  }

  private headers({ token = TOKEN, headers }: RequestOptions) {
    return { ...(token !== null && { authorization: `Bearer ${token}` }), ...headers };
  }
}

export interface ServerOptions {
  /** `null` gives no file, so that the default one applies. */
  config?: object | null;
  data?: string;
  port?: number;
  env?: Environment;
  /** In place of `serve`. */
  args?: string[];
  command?: string;
  cwd?: string;
}

export class TestServer extends Client {
  stdout = "";
  stderr = "";

  constructor(
    readonly child: ChildProcess,
    readonly options: ServerOptions & { data: string; port: number },
  ) {
    super(`http://127.0.0.1:${options.port}`);
    child.stdout?.on("data", (text) => (this.stdout += text));
    child.stderr?.on("data", (text) => (this.stderr += text));
  }

  /** The link that it printed. */
  get link(): string {
    return /http\S+#token=\S+/.exec(this.stdout)?.[0] ?? "";
  }

  stop(signal: NodeJS.Signals = "SIGTERM") {
    return stop(this.child, signal);
  }

  /** Stops it if need be, and starts another on the same port and data. */
  async restart(signal?: NodeJS.Signals, changes: ServerOptions = {}) {
    await this.stop(signal);
    return startServer({ ...this.options, ...changes });
  }
}

/** The built server, in a process of its own, until the test ends. */
export async function startServer(given: ServerOptions = {}): Promise<TestServer> {
  const options = { ...given, data: given.data ?? scratchFolder(), port: given.port ?? (await freePort()) };
  const { config = { sessions: [] }, args = ["serve"], command = COMMAND, data, port, cwd } = options;
  const flags = ["--port", String(port), "--data", data];
  if (config) {
    flags.push("--config", join(scratchFolder(), "config.yaml"));
    writeFileSync(flags.at(-1)!, JSON.stringify(config));
  }
  const env = { ...process.env, AMBERLINE_TOKEN: TOKEN, ...options.env };
  const child = launch(process.execPath, [command, ...args, ...flags], { env, cwd, stdio: ["ignore", "pipe", "pipe"] });
  const server = new TestServer(child, options);
  await new Promise<void>((resolve, reject) => {
    child.stdout?.on("data", () => server.link && resolve());
    child.on("close", (code) => reject(new Error(`the server exited with ${code}: ${server.stderr}`)));
  });
  return server;
}
