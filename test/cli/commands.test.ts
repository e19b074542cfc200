import { execFile } from "node:child_process";
import { statSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { examples, readPage } from "../helpers/docs.js";
import { freePort, listeningHost } from "../helpers/network.js";
import { lacks, scratchFolder } from "../helpers/programs.js";
import { amberline, COMMAND, startServer, TOKEN } from "../helpers/server.js";
import { SIMH_PROGRAMS, startSimh } from "../helpers/simh.js";

describe("without a server", () => {
  test("--version, --help and devices", () => {
    expect(amberline(["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(amberline(["render", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--format") });
    expect(amberline(["devices"]).stdout).toMatch(/^mt70 +Morrow MT 70/m);
  });

  test("render", () => {
    const render = (...flags: string[]) =>
      amberline(["render", "--device", "mt70", ...flags, "-"], { input: "a\x1bG4[" }).stdout;
    expect(render("--set", "characterSet=german")).toBe(`aÄ${"\n".repeat(24)}`);
    expect(render("--format", "ansi").split("\n")[0]).toBe("a\x1b[7m[\x1b[m");
    expect(JSON.parse(render("--format", "json")).spans).toEqual([{ row: 0, col: 1, length: 1, attrs: ["reverse"] }]);
  });

  test("detect names the best device first, and none for plain text", () => {
    const input = "\x1b[2J\x1b[H\x1b[7mtitle\x1b[m\x1b[5;10Hone\x1b[6;10Htwo\x1b[K";
    expect(amberline(["detect", "-"], { input }).stdout).toMatch(/^vt100 /);
    expect(amberline(["detect", "-"], { input: "only text\r\n" })).toMatchObject({ status: 0, stdout: "" });
  });

  test.each([
    [["render", "--device", "mt7", "-"], 1, /did you mean "mt70"/],
    [["render", "--set", "wrap", "-"], 2, /NAME=VALUE/],
    [["render", "no-such-file"], 1, /cannot read no-such-file: no such file/],
    [["connect", "somewhere"], 2, /not an address/],
    [["check", "no-such.yaml"], 1, /cannot read no-such.yaml/],
    [["token", "--rotate"], 1, /AMBERLINE_TOKEN/],
  ])("%j is one clear line", (args, status, message) => {
    const result = amberline(args);
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(result.stderr.trimEnd()).not.toContain("\n");
  });
});

describe("serve", () => {
  test("makes a token once, keeps it private, and heeds a rotation at once", async () => {
    const env = { AMBERLINE_TOKEN: "" };
    const first = await startServer({ env });
    const server = await first.restart();
    const { data, port } = server.options;
    const flags = ["--data", data, "--port", `${port}`];
    expect([server.link, amberline(["token", ...flags], { env }).stdout.trim()]).toEqual([first.link, first.link]);
    expect(statSync(join(data, "token")).mode & 0o777).toBe(0o600);

    const [old, fresh] = [first.link, amberline(["token", "--rotate", ...flags], { env }).stdout].map(
      (link) => link.trim().split("=")[1],
    );
    const statusWith = async (token: string) =>
      (await server.request("GET", "/api/sessions", undefined, { token })).status;
    expect([await statusWith(old), await statusWith(fresh)]).toEqual([401, 200]);
    expect(first.child.exitCode).toBe(0);
    expect(
      first.stderr
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).msg),
    ).toEqual([expect.stringContaining("listening"), "ready", "stopping"]);
  });

  test("says in one line why it cannot start, and dials nobody", async () => {
    const [taken, host] = [await listeningHost(), await listeningHost()];
    const running = await startServer();
    const file = join(scratchFolder(), "file");
    writeFileSync(file, "");
    const start = (port: number, data: string) =>
      amberline(["connect", host.address, "--port", `${port}`, "--data", data]);
    const port = await freePort();
    expect([start(taken.port, scratchFolder()), start(port, file), start(port, running.options.data)]).toMatchObject([
      { status: 1, stderr: expect.stringMatching(/^amberline: .*port is in use.*\n$/) },
      { status: 1, stderr: expect.stringMatching(/^amberline: .*it is a file.*\n$/) },
      { status: 1, stderr: expect.stringMatching(/^amberline: .*(in use|another).*\n$/i) },
    ]);
    await running.call("GET", "/healthz");
    expect(host.callers).toEqual([]);
  });

  test("with no configuration, the demo is alive beside one session that dials and one that listens", async () => {
    const config = parse(readPage("config/default.yaml"));
    expect(config.sessions).toMatchObject([
      { device: "vt100", link: { connect: "127.0.0.1:2323" } },
      { link: { listen: "127.0.0.1:2324" } },
    ]);
    // Those two ports may be in real use on this machine.
    const server = await startServer({ config: { ...config, sessions: [] } });
    const sessions = await server.call("GET", "/api/sessions");
    expect(sessions.length).toBe(6);
    for (const { id } of sessions) await expect.poll(async () => (await server.at(id).lines()).join()).toMatch(/demo/i);
  });

  test("warns when it listens beyond loopback without TLS", async () => {
    const server = await startServer({ args: ["serve", "--host", "0.0.0.0"] });
    await expect.poll(() => server.stderr).toContain("without TLS");
  });

  test("connect runs only its own session, and leaves the stored ones for later", async () => {
    const server = await startServer();
    const { listener } = await server.session({ id: "stored" });
    const connected = await server.restart("SIGTERM", { args: ["connect", listener.address] });
    expect(await connected.call("GET", "/api/sessions")).toMatchObject([
      { device: "vt100", link: { protocol: "telnet" } },
    ]);
    const again = await connected.restart("SIGTERM", { args: ["serve"] });
    expect(await again.call("GET", "/api/sessions")).toMatchObject([{ id: "stored" }]);
  });
});

describe("scripting", () => {
  test("send, wait and screen, with their exit codes", async () => {
    const server = await startServer();
    const { host, shows, share } = await server.session({ paste: { pacing: "off" } });
    const at = (...args: string[]) => amberline([...args, "--url", server.url]);
    host.send("A>");
    await shows("A>");

    expect(at("send", "test", String.raw`dir\t\x03\n`, "--key", "Shift+F1").status).toBe(0);
    expect(at("send", "test", String.raw`a\n`, "--literal", "--enter").status).toBe(0);
    await host.hears("dir\t\x03\r\x1c`a\\n\r");
    expect(at("screen", "test").stdout).toBe(`A>${"\n".repeat(24)}`);
    expect(at("wait", "test", "A>").status).toBe(0);
    expect(at("wait", "test", "A>", "--since", "input", "--timeout", "10ms").status).toBe(1);
    expect(at("screen", "nonesuch").status).toBe(4);
    expect(amberline(["send", "test", "x", "--url", (await share("view")).url]).stderr).toContain("watching only");
    expect(amberline(["screen", "test", "--url", `127.0.0.1:${await freePort()}`]).status).toBe(3);
  });

  test.skipIf(lacks(SIMH_PROGRAMS))("the example in docs/scripting.md drives a SIMH guest", async () => {
    const { port } = await startSimh("prompt");
    const server = await startServer({
      config: { sessions: [{ id: "simh", device: "vt100", link: { connect: port } }] },
    });
    const bin = scratchFolder();
    symlinkSync(COMMAND, join(bin, "amberline"));
    const env = { PATH: bin + delimiter + process.env.PATH, AMBERLINE_URL: server.url, AMBERLINE_TOKEN: TOKEN };
    const { stdout } = await promisify(execFile)("sh", ["-c", examples("docs/scripting.md", "sh")[0]], { env });
    expect(stdout).toBe("30\n");
  });
});
