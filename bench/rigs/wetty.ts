// WeTTY is no dependency of ours: it is measured only from a folder that the user has installed it in.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { launch } from "./cleanup.js";
import { announcement, freePort } from "./programs.js";
import { until } from "./timing.js";
import { type Dialect, Stream, Viewer } from "./viewer.js";

/** Reads its input and prints nothing, so that the echo is the pseudo-terminal's own: the quickest that WeTTY can have. */
const COMMAND = "wc";
const PACKET = { open: "0", ping: "2", pong: "3", connect: "40", event: "42" };

/** As much of Socket.IO as a terminal needs. */
class SocketIo extends Stream {
  loggedIn = false;

  override key(character: string): string {
    return PACKET.event + JSON.stringify(["input", character]);
  }

  override read: Dialect["read"] = (message, _isBinary, reply) => {
    const packet = message.toString();
    if (packet.startsWith(PACKET.open)) reply(PACKET.connect);
    if (packet === PACKET.ping) reply(PACKET.pong);
    if (!packet.startsWith(PACKET.event)) return false;
    const [event, text] = JSON.parse(packet.slice(PACKET.event.length)) as string[];
    this.loggedIn ||= event === "login";
    if (event === "data") this.show(text);
    return event === "data";
  };
}

export async function startWetty(): Promise<{ name: string; viewer: Viewer } | { notMeasured: string }> {
  if (!process.env.WETTY) return { notMeasured: "WETTY is not set" };
  const folder = resolve(process.env.WETTY, "node_modules", "wetty");
  if (!existsSync(folder)) return { notMeasured: `there is no ${folder}` };
  if (process.getuid?.() !== 0) return { notMeasured: "WeTTY uses ssh unless it is run as root" };

  const { version, bin } = JSON.parse(readFileSync(resolve(folder, "package.json"), "utf8"));
  const port = await freePort();
  const flags = [
    "--host",
    "127.0.0.1",
    "--port",
    `${port}`,
    "--base",
    "/",
    "--ssh-host",
    "localhost",
    "--command",
    COMMAND,
  ];
  // Its own variables, such as FORCESSH, must not reach it.
  const env = { PATH: process.env.PATH, NODE_ENV: "production" };
  const child = launch(process.execPath, [resolve(folder, bin.wetty ?? bin), ...flags], { cwd: folder, env });
  await announcement(child, /Server started/);

  const dialect = new SocketIo();
  const viewer = await Viewer.open(`ws://127.0.0.1:${port}/socket.io/?EIO=4&transport=websocket`, dialect);
  await until("WeTTY's command to start", () => dialect.loggedIn);
  return { name: `WeTTY ${version}`, viewer };
}
