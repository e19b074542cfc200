import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import xterm from "@xterm/headless";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { lacks, launch, scratchFolder } from "../helpers/programs.js";
import { amberline, COMMAND, startServer, TOKEN } from "../helpers/server.js";

const LEAVE = "\x1d";

/** The built command on a real pty, in a shell that reports how it left the tty, and seen through xterm.js. */
function attach(url: string, { id = "test", token = TOKEN, rows = 26, cols = 100 } = {}) {
  const folder = scratchFolder();
  const script = `
    stty rows ${rows} cols ${cols}; tty > tty; before=$(stty -g); echo "the shell's screen"
    sh -c 'echo $$ > pid; exec "$NODE" "$COMMAND" attach ${id} --url ${url} --data .'
    status=$?; [ "$(stty -g)" = "$before" ] && echo "exit $status, tty as before"; read line`;
  writeFileSync(join(folder, "run.sh"), script);
  const env = { ...process.env, AMBERLINE_TOKEN: token, NODE: process.execPath, COMMAND };
  const socat = launch("socat", ["-", "EXEC:sh run.sh,pty,setsid,ctty,stderr"], { cwd: folder, env, stdio: "pipe" });
  const terminal = new xterm.Terminal({ rows, cols, allowProposedApi: true });
  const seen = { output: "", bells: 0 };
  terminal.onBell(() => seen.bells++);
  socat.stdout!.on("data", (bytes) => {
    seen.output += bytes;
    terminal.write(bytes);
  });
  const read = (name: string) => readFileSync(join(folder, name), "utf8").trim();
  const line = (row: number) => terminal.buffer.active.getLine(row)!;
  const lines = () => Array.from({ length: terminal.rows }, (_, row) => line(row).translateToString(true));
  const shows = (text: string | RegExp) => expect.poll(() => lines().join("\n")).toMatch(text);
  return {
    ...{ terminal, seen, line, lines, shows },
    type: (text: string) => socat.stdin!.write(text),
    signal: (signal: string) => process.kill(Number(read("pid")), signal),
    resize(newRows: number, newCols: number) {
      terminal.resize(newCols, newRows);
      spawnSync("stty", ["-F", read("tty"), "rows", String(newRows), "cols", String(newCols)]);
    },
    async endsWith(status: number, message = "") {
      await shows(`the shell's screen\n${message && `amberline: ${message}\n`}exit ${status}, tty as before`);
      expect(terminal.buffer.active.type).toBe("normal");
      expect(terminal.modes).toMatchObject({ bracketedPasteMode: false, wraparoundMode: true });
      expect(seen.output.lastIndexOf("\x1b[?25h")).toBeGreaterThanOrEqual(seen.output.lastIndexOf("\x1b[?25l"));
    },
  };
}

async function attached(definition = {}, options = {}) {
  const server = await startServer();
  const session = await server.session(definition);
  session.host.send("A>");
  const user = attach(server.url, options);
  await user.shows(/^A>[^]*Ctrl-] leaves/);
  return { server, session, host: session.host, user };
}

test("attach says that it needs a terminal", () => {
  expect(amberline(["attach", "test"])).toMatchObject({ status: 2, stderr: expect.stringMatching(/needs a terminal/) });
});

describe.skipIf(lacks({ socat: "socat" }))("attach, on a pty", () => {
  test("draws the screen, rings, types, pastes and leaves", async () => {
    const { host, user } = await attached({ paste: { pacing: "off" } });
    expect(user.terminal.buffer.active.type).toBe("alternate");
    host.send('\x1b=""\x1bG4bar\x1bG0\x1b$EJF\x1b%\x07\x1b"6');
    await user.shows("\n  bar┌─┐");
    expect(user.line(2).getCell(2)!.isInverse()).toBeTruthy();
    expect(user.terminal.buffer.active).toMatchObject({ cursorY: 2, cursorX: 8 });
    await expect.poll(() => user.seen.bells).toBe(1);
    await user.shows(/test \| connected/);

    let expected = "";
    for (const [typed, sent] of [
      ["aZ \r\t\x7f", "aZ \r\t\b"],
      ["\x03\x1a\x13\0\n\x1c", "\x03\x1a\x13\0\n\x1c"],
      ["\x1b[A\x1b[1;2B\x1bOP\x1b[15;5~\x1b[Z", "\x1cJ\x1ck\x1c@\x1c\x04\x1c\x1a"],
      ["\x1b", "\x1b"],
      ["\x1b\x1b", "\x1b\x1b"],
      // Alt with x, with 1 (the FA key) and with ]; then a sequence that is no key.
      ["\x1bx\x1b1\x1b]\x1b[99~", "\x1bx\x1c\x1c\x1d"],
      [`\x1b[200~one\rtwo\x1b[201~`, "one\rtwo"],
    ]) {
      user.type(typed);
      await host.hears((expected += sent));
    }
    user.type(`\x1b[200~${"x".repeat(1024 * 1024 + 1)}\x1b[201~`);
    await user.shows("at most 1 MiB");
    user.type(`bye${LEAVE}`);
    await user.endsWith(0);
    await host.hears(`${expected}bye`);
  });

  test("sends BREAK, and a paste as a paste", async () => {
    const { session, host, user } = await attached({ link: { protocol: "telnet" } });
    user.type("\x1b\\");
    await expect.poll(() => host.received).toContain("\xff\xf3");
    user.type("\x1b[200~pasted\x1b[201~");
    await expect.poll(async () => (await session.call("GET")).job).toMatchObject({ kind: "paste", total: 6 });
  });

  test("clips to a small window, follows the cursor, and redraws on a resize", async () => {
    const { host, user } = await attached({}, { rows: 10, cols: 30 });
    const rows = Array.from({ length: 24 }, (_, row) => `row ${row} `.padEnd(70, "x"));
    host.send(`\x1a${rows.join("\r\n")}`);
    await expect.poll(user.lines).toEqual(rows.slice(14).map((row) => row.slice(0, 30)));
    user.resize(25, 80);
    await expect.poll(user.lines).toEqual([...rows, expect.stringContaining("Ctrl-] leaves")]);
  });

  test("waits out a restart, and stops when its token is no longer good", async () => {
    const { server, session, user } = await attached({}, { rows: 24, cols: 80 });
    await server.stop();
    await user.shows("reconnecting to the server");
    const again = await server.restart();
    (await session.listener.caller(1)).send("back");
    await user.shows("A>back");
    user.type("k");
    await session.listener.callers[1].hears("k");

    await again.restart("SIGKILL", { env: { AMBERLINE_TOKEN: `${TOKEN}-new` } });
    await user.endsWith(4, "the server no longer accepts this token");
  });

  test("stops when its link is revoked, it is removed, or the session is deleted", async () => {
    const { server, session, user } = await attached();
    const [first, second] = [await session.share("view"), await session.share("type")];
    const [revoked, removed] = [first, second].map(({ token }) => attach(server.url, { token }));
    await Promise.all([revoked.shows("view only"), removed.shows("A>")]);
    revoked.type("x");
    await expect.poll(() => revoked.lines().at(-1)).not.toContain("view only");
    await session.call("DELETE", `/shares/${first.id}`);
    await revoked.endsWith(4, "this link has been revoked or has expired");

    const owner = await session.watch();
    await owner.isTold("presence", { count: 3 });
    const guest = owner.last("presence").viewers.find(({ role }: { role: string }) => role === "type");
    owner.send({ type: "remove", viewer: guest.id });
    await removed.endsWith(4, "the owner removed you from the session");
    await session.call("DELETE");
    await user.endsWith(4, "the session was deleted");
  });

  test("restores the terminal on a signal, and on leaving while the server is away", async () => {
    const { server, user } = await attached();
    await Promise.all(
      Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 }).map(async ([signal, status]) => {
        const signalled = attach(server.url);
        await signalled.shows("A>");
        signalled.signal(signal);
        await signalled.endsWith(status);
      }),
    );
    await server.stop("SIGKILL");
    await user.shows("reconnecting");
    user.type(LEAVE);
    await user.endsWith(0);
  });

  test("reports a wrong id or token without touching the screen", async () => {
    const server = await startServer();
    const [lost, stranger] = [attach(server.url, { id: "nope" }), attach(server.url, { token: "wrong" })];
    await lost.shows(/amberline: .*nope[^]*exit 4/);
    await stranger.shows(/AMBERLINE_TOKEN[^]*exit 4/);
    expect(lost.seen.output + stranger.seen.output).not.toContain("\x1b");
  });

  test("passes on none of a server's control codes, and stops at a frame that it cannot read", async () => {
    const title = "\x1b]0;owned\x07\x9b2J";
    const mock = http.createServer((request, response) => {
      response.statusCode = request.url!.endsWith("/test") ? 200 : 404;
      response.end(JSON.stringify({ error: { message: title } }));
    });
    const sockets = new WebSocketServer({ server: mock });
    onTestFinished(() => void mock.close());
    await once(mock.listen(0, "127.0.0.1"), "listening");
    const url = `http://127.0.0.1:${(mock.address() as AddressInfo).port}`;
    const [user, refused] = [attach(url), attach(url, { id: "other" })];
    const [socket] = await once(sockets, "connection");

    // A whole frame of 24 by 80, with a run of cells at the top left.
    socket.send(Buffer.concat([Buffer.of(3, 1, 24, 80, 3, 0, 0, 0, title.length), Buffer.from(title)]));
    socket.send(JSON.stringify({ type: "session", session: { title, link: { text: "up" } } }));
    await user.shows(/^�]0;owned��2J[^]* �]0;owned��2J \| up/);
    socket.send(Buffer.of(4));
    await user.endsWith(3, "cannot understand the server: cannot read frames of version 2");
    await refused.endsWith(4, "�]0;owned��2J");
  });
});
