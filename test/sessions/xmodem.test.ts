import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacks, launch, scratchFolder } from "../helpers/programs.js";
import { TOKEN } from "../helpers/server.js";
import { hostedSession, type HostedSession, keysOf, refusal } from "../server/rig.js";

const FILE = Buffer.alloc(
  4096,
  Uint8Array.from({ length: 256 }, (_, byte) => byte),
);
const BINARY_BOTH_WAYS = "\xff\xfb\x00\xff\xfd\x00";

const transferRuns = ({ call }: HostedSession) =>
  expect.poll(async () => (await call("GET")).job?.state).toBe("running");

describe.skipIf(lacks({ sx: "lrzsz", rx: "lrzsz" })).for(["raw", "telnet"])("against lrzsz, over %s", (protocol) => {
  /** Makes the request, and then runs the program on the host. */
  async function transfer(method: string, query: string, [program, ...flags]: string[]) {
    const session = await hostedSession({ link: { protocol } });
    const { socket } = session.host;
    const isTelnet = protocol === "telnet";
    if (isTelnet) session.host.send(BINARY_BOTH_WAYS);
    await expect.poll(() => session.host.received.length).toBe(isTelnet ? BINARY_BOTH_WAYS.length : 0);
    await session.say("A>xm");
    const answer = session.request(method, `/xmodem${query}`, method === "PUT" ? FILE : undefined);
    await transferRuns(session);

    const cwd = scratchFolder();
    if (program === "sx") writeFileSync(join(cwd, "file"), FILE);
    const child = launch(program, [...flags, "file"], { cwd, stdio: ["pipe", "pipe", "ignore"] });
    let afterIac = false;
    const undouble = (byte: number) => !(afterIac = isTelnet && byte === 0xff && !afterIac);
    child.stdin!.on("error", () => {}).write(session.host.received.slice(isTelnet ? BINARY_BOTH_WAYS.length : 0));
    socket.on("data", (wire: Buffer) => child.stdin!.write(wire.filter(undouble)));
    child.stdout!.on("data", (data: Buffer) =>
      session.host.send(isTelnet ? data.toString("latin1").replaceAll("\xff", "\xff\xff") : data),
    );
    expect(await once(child, "close")).toEqual([0, null]);

    const result = { ...(await answer), onDisk: readFileSync(join(cwd, "file")) };
    await session.say(" done");
    expect((await session.lines()).join("")).toBe("A>xm done");
    return result;
  }

  test("a file goes to the host, past the screen", async () => {
    const { body, onDisk } = await transfer("PUT", protocol === "raw" ? "" : "?blockSize=1024", ["rx", "-c"]);
    expect(body).toMatchObject({ kind: "send", state: "done", done: FILE.length });
    expect(onDisk).toEqual(FILE);
  });

  test("a file comes from the host, past the screen", async () => {
    const { bytes } = await transfer("GET", protocol === "raw" ? "?check=checksum" : "", ["sx"]);
    expect(bytes).toEqual(FILE);
  });
});

test("a transfer has the line to itself, until it is cancelled or its host or client goes", async () => {
  const { server, ...session } = await hostedSession();
  const cancelled = session.request("PUT", "/xmodem", FILE);
  await transferRuns(session);
  expect(await session.request("POST", "/keys", keysOf("a"))).toMatchObject(refusal(409, "busy"));
  expect(await session.request("POST", "/paste", { text: "a" })).toMatchObject(refusal(409, "busy"));
  expect(await session.request("GET", "/xmodem")).toMatchObject(refusal(409, "busy"));
  await session.call("DELETE", "/xmodem");
  expect(await cancelled).toMatchObject(refusal(409, "transfer_failed", "cancelled"));

  const hangUp = new AbortController();
  fetch(`${server.url}/api/sessions/test/xmodem`, {
    headers: { authorization: `Bearer ${TOKEN}` },
    signal: hangUp.signal,
  }).catch(() => {});
  await transferRuns(session);
  hangUp.abort();
  await expect.poll(async () => (await session.call("GET")).job.state).toBe("cancelled");
  await expect((await server.inside()).receiveFile("crc", "", hangUp.signal)).rejects.toThrow("cancelled");

  const dropped = session.request("GET", "/xmodem");
  await transferRuns(session);
  session.host.socket.destroy();
  expect(await dropped).toMatchObject(refusal(409, "transfer_failed", "the link dropped"));
});

test("a telnet link that cannot carry binary is told apart first", async () => {
  const session = await hostedSession({ link: { protocol: "telnet" } });
  expect(await session.request("PUT", "/xmodem", FILE)).toMatchObject(refusal(409, "conflict", /binary/i));
  expect((await session.call("GET")).job).toBeUndefined();
});
