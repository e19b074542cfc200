// The built server, started by its command and driven through its API. All limits and the journal are as shipped.
import type { ChildProcess } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { Agent, type IncomingMessage, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { launch, scratchFolder, stop } from "./cleanup.js";
import { Host } from "./host.js";
import { announcement, profilerFlags } from "./programs.js";
import { expectSame, fullLines, printed, screenAfter, scrollbackAfter } from "./text.js";
import { mapFew, until, within } from "./timing.js";
import { Frames, Viewer } from "./viewer.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const TOKEN = randomBytes(24).toString("hex");

export interface Address {
  url: string;
  token: string;
}

export interface SessionOptions {
  link?: { protocol?: "raw" | "telnet"; baud?: number };
  node?: string;
}

export class Api {
  private readonly headers: Record<string, string>;
  private readonly agent = new Agent({ keepAlive: true });

  constructor(readonly address: Address) {
    this.headers = { authorization: `Bearer ${address.token}` };
  }

  /** `path` follows /api/sessions. */
  async call<T>(method: string, path: string, body?: object): Promise<T> {
    const headers = { ...this.headers, ...(body && { "content-type": "application/json" }) };
    const sent = request(`${this.address.url}/api/sessions${path}`, { method, headers, agent: this.agent });
    sent.end(JSON.stringify(body));
    const [response] = (await within(`${method} ${path}`, once(sent, "response"))) as [IncomingMessage];
    const answer = await text(response);
    if (Number(response.statusCode) >= 300) throw new Error(`${method} ${path}: ${response.statusCode} ${answer}`);
    return answer && JSON.parse(answer);
  }

  /** Closes the HTTP connections that are being kept for later calls. */
  disconnect(): void {
    this.agent.destroy();
  }

  /** Makes a VT100 session, and waits until it is linked to its host. */
  async connect(id: string, host: Host, { link, node }: SessionOptions = {}): Promise<void> {
    await this.call("POST", "", { id, device: "vt100", node, link: { protocol: "raw", connect: host.port, ...link } });
    await host.called();
  }

  async watch(id: string): Promise<Viewer> {
    const url = `${this.address.url.replace("http", "ws")}/api/sessions/${id}/ws`;
    const viewer = await Viewer.open(url, new Frames(), this.headers);
    await viewer.joined();
    return viewer;
  }

  /** A viewer of a new session, whose host echoes. */
  async echoing(id: string, options?: SessionOptions): Promise<Viewer> {
    await this.connect(id, await Host.start({ echo: true }), options);
    return this.watch(id);
  }

  /** Makes a session for each host, named by its number, and fills its screen and scrollback. */
  async fill(hosts: Host[], first = 0): Promise<void> {
    await mapFew(hosts, async (host, index) => {
      const [id, lines] = [`${first + index}`, fullLines(first + index)];
      await this.connect(id, host);
      host.send(printed(lines));
      await this.call("POST", `/${id}/wait`, { text: lines.at(-1) });
    });
  }

  async expectScreen(id: string, lines: string[]): Promise<void> {
    expectSame(`the screen of ${id}`, await this.linesOf(id, "screen"), screenAfter(lines));
  }

  /** The screen and the scrollback. */
  async expectPrinted(id: string, lines: string[]): Promise<void> {
    await this.expectScreen(id, lines);
    expectSame(`the scrollback of ${id}`, await this.linesOf(id, "scrollback"), scrollbackAfter(lines));
  }

  expectJournal(id: string): Promise<void> {
    return until(
      `a journal of ${id}`,
      async () => (await this.call<{ bytes: number }>("GET", `/${id}/history`)).bytes > 0,
    );
  }

  private async linesOf(id: string, route: string): Promise<string[]> {
    return (await this.call<{ lines: string[] }>("GET", `/${id}/${route}`)).lines;
  }
}

export class Amberline extends Api {
  readonly pid: number;

  constructor(
    url: string,
    private readonly child: ChildProcess,
  ) {
    super({ url, token: TOKEN });
    this.pid = Number(child.pid);
  }

  stop(signal: NodeJS.Signals): Promise<void> {
    return stop(this.child, signal);
  }
}

export async function startAmberline(
  { profile }: { profile?: string },
  { folder = scratchFolder(), config = {} } = {},
): Promise<Amberline> {
  const file = join(folder, "config.yaml");
  writeFileSync(file, JSON.stringify({ sessions: [], logLevel: "warn", ...config }));
  const flags = ["--config", file, "--data", join(folder, "data"), "--host", "127.0.0.1", "--port", "0"];
  // The user's own settings could point the server at their real data.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("AMBERLINE_"));
  const child = launch(process.execPath, [...profilerFlags(profile), COMMAND, "serve", ...flags], {
    env: { ...Object.fromEntries(inherited), AMBERLINE_TOKEN: TOKEN },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [, url] = await announcement(child, /(http:\/\/127\.0\.0\.1:\d+)\S*#token=/);
  return new Amberline(url, child);
}
