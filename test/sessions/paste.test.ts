import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readTextFile } from "../../src/sessions/typing/paste-text.js";
import { lacks } from "../helpers/programs.js";
import { SIMH_PROGRAMS, startSimh } from "../helpers/simh.js";
import { hostedSession, type HostedSession, keysOf, localServer, numbered, refusal } from "../server/rig.js";

const jobOf = ({ call }: Pick<HostedSession, "call">) =>
  expect.poll(() => call("GET", "/paste"), { timeout: 50_000, interval: 50 });

describe("a paste", () => {
  test("is queued behind another, and goes on when the viewer has left", async () => {
    const session = await hostedSession({ paste: { pacing: "off" } });
    const viewer = await session.watch();
    await session.say("\x13");
    expect(await session.request("POST", "/paste", { text: "one\n" })).toMatchObject({
      status: 202,
      body: { total: 4 },
    });
    await session.call("POST", "/paste", { text: "two" });
    await viewer.isTold("session", {
      session: { job: { state: "running", done: 0, total: 7, message: expect.stringContaining("XOFF") } },
    });
    viewer.socket.terminate();
    expect(await session.request("GET", "/xmodem")).toMatchObject(refusal(409, "busy"));
    expect(session.host.received).toBe("");
    await session.say("\x11");
    await session.host.hears("one\rtwo");
    await jobOf(session).toMatchObject({ state: "done", done: 7 });
  });

  test.for([
    ["cancelled", "cancelled", (session: HostedSession) => session.call("DELETE", "/paste")],
    ["failed", "the link dropped", (session: HostedSession) => session.host.socket.destroy()],
  ] as const)("says how far it got when it has %s", async ([state, why, interrupt]) => {
    const session = await hostedSession();
    await session.call("POST", "/paste", { text: "one\ntwo\n", lineDelayMs: 10_000 });
    await session.host.hears("one\r");
    await interrupt(session);
    await jobOf(session).toMatchObject({ state, message: `stopped after 4 of 8 characters (1 whole lines): ${why}` });
    await session.isLinked();
    await session.call("POST", "/paste", { text: "!", pacing: "off" });
    await expect.poll(() => session.listener.callers.map(({ received }) => received).join("")).toBe("one\r!");
  });

  test("waits while the screen is held", async () => {
    const session = await hostedSession({ device: "h19" });
    await session.say("\x1b[" + "line\r\n".repeat(60));
    await session.call("POST", "/paste", { text: "abc", pacing: "off" });
    expect(await session.call("GET", "/paste")).toMatchObject({ state: "running", done: 0 });
    await session.call("POST", "/reset");
    await expect.poll(() => session.host.received).toContain("abc");
  });

  test("at full speed outlasts a host that is slow to read", async () => {
    const session = await hostedSession();
    const text = numbered(8000).join("\n");
    await session.call("POST", "/paste?pacing=off", Buffer.from(text));
    await jobOf(session).toMatchObject({ state: "done" });
    await session.host.hears(text.replaceAll("\n", "\r"));
  });
});

describe("text as people have it", () => {
  test("line ends become Enter, and typography becomes ASCII", async () => {
    const session = await hostedSession({ settings: { enter: "crlf" }, paste: { pacing: "off" } });
    await session.call("POST", "/paste", { text: "\ufeffa\r\nb\nc\r“it’s”\u00a0–\t…\x1b\x1a" });
    await session.host.hears('a\r\nb\r\nc\r\n"it\'s" -\t...\x1b\x1a');
  });

  test("national characters use the device's set, and others are reported before anything is sent", async () => {
    const session = await hostedSession({ device: "vt100", paste: { pacing: "off" } });
    const answer = await session.request("POST", "/paste", { text: "fine\r\n😀 £5" });
    expect(answer).toMatchObject(
      refusal(400, "bad_request", /U\+1F600\) at line 2, column 1.*U\+00A3\) at line 2, column 3/),
    );
    await session.call("PATCH", "", { device: "mt70", settings: { characterSet: "german" } });
    await session.call("POST", "/paste?pacing=off", iconv.encode("Größe", "windows1252"));
    await session.call("POST", "/paste", { text: "a\u0308" });
    await session.host.hears("Gr|~e{");
  });

  const TEXT = "10 PRINT “café”\r\n20 END\r\n";
  test.for<[string, Buffer]>([
    ...["utf8", "utf16le", "utf16be"].flatMap((encoding): [string, Buffer][] => [
      [encoding, iconv.encode(TEXT, encoding)],
      [`${encoding} with a BOM`, iconv.encode(TEXT, encoding, { addBOM: true })],
    ]),
    ["Windows-1252", iconv.encode(TEXT, "windows1252")],
    ["^Z padding", Buffer.concat([Buffer.from(TEXT), Buffer.alloc(128, 0x1a)], 128)],
    [
      "a ^Z, then leftovers",
      Buffer.concat([Buffer.from(`${TEXT}\x1a`), Buffer.alloc(128, "old\0\xe5", "latin1")], 128),
    ],
    ["DOS's one ^Z", Buffer.from(`${TEXT}\x1a`)],
  ])("a file in %s is read", ([, file]) => {
    expect(readTextFile(file)).toBe(TEXT);
  });

  test("a program file is not taken for text", () => {
    expect(() => readTextFile(Uint8Array.of(0xc3, 0, 1, 0x21, 0x80, 0x7e, 0xb7, 0xc9))).toThrow("XMODEM");
  });
});

describe.skipIf(lacks(SIMH_PROGRAMS))("under SIMH, with a guest that drops keys while it is busy", () => {
  const LINES = Array.from({ length: 200 }, (_, line) => `L${line}`);

  test("200 lines arrive whole by default, and not with pacing off", async () => {
    const server = await localServer();
    const session = await server.hostless({ device: "vt100", link: { connect: (await startSimh("busy")).port } });
    await session.shows("Connected to the Altair");
    await session.call("POST", "/keys", keysOf(" "));
    await session.shows("> ");

    async function answersTo(pacing: object) {
      await session.call("POST", "/paste", { text: `${LINES.join("\n")}\n`, ...pacing });
      await jobOf(session).toMatchObject({ state: "done" });
      async function marked() {
        await session.call("POST", "/keys", keysOf("!\n"));
        return (await session.request("POST", "/wait", { text: "!\n> ", since: "input", timeoutMs: 500 })).status;
      }
      await expect.poll(marked).toBe(200);
      const shown = [...(await session.call("GET", "/scrollback")).lines, ...(await session.lines())];
      return shown.filter((line) => /^OK L\d+$/.test(line)).map((line) => line.slice(3));
    }
    expect(await answersTo({})).toEqual(LINES);
    expect((await answersTo({ pacing: "off" })).length - LINES.length).toBeLessThan(LINES.length);
  });
});
