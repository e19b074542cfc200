import { expect, test, vi } from "vitest";
import { hostedSession, keysOf, numbered, printed, refusal } from "../server/rig.js";

async function waiting(definition = {}) {
  const { server, ...session } = await hostedSession({ device: "vt100", ...definition });
  const inside = await server.inside();
  return {
    ...session,
    server,
    inside,
    /** Whether the wait would be met at once. */
    met: async (text: string, since?: string) =>
      (await session.request("POST", "/wait", { text, since, timeoutMs: 0 })).status === 200,
    /** Begun in this process, so that it is known to be in place when the call returns. */
    begin: (text: string, since?: "now", signal = new AbortController().signal) =>
      inside.wait({ text, since, timeoutMs: 20_000 }, "", signal),
  };
}

test("a wait answers with the screen, or times out naming its text", async () => {
  const { begin, say, request, call } = await waiting();
  const wait = begin("A>DIR");
  await say("A>D");
  await say("IR");
  expect(await wait).toEqual(await call("GET", "/screen"));
  expect(await request("POST", "/wait", { text: "B>", timeoutMs: 20 })).toMatchObject(refusal(408, "timeout", '"B>"'));
});

test("it finds a prompt's last blank, text over two lines, and text that wrapped", async () => {
  const { say, met } = await waiting();
  await say(`one\r\ntwo\r\n${"x".repeat(76)}wrapped\r\nlogin: `);
  for (const text of ["login: ", "one\ntwo", "one \r\ntwo", "ped\nlogin: ", "xwrapped"])
    expect(await met(text), text).toBe(true);
  for (const text of ["onetwo", "LOGIN", "log ", "l.gin"]) expect(await met(text), text).toBe(false);
});

test("it finds text that a flood carries past, but not what had gone before it began", async () => {
  const { say, met, begin, inside } = await waiting();
  await say(printed(numbered(100)));
  expect(await met("line 3\n")).toBe(false);
  const waits = [begin("needle"), begin("needle", "now")];
  // With the clock stopped, all of this is one run of reads.
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  inside.station.intake.push(Buffer.from(`needle\r\n${printed(numbered(5000))}`));
  clock.mockRestore();
  for (const { lines } of await Promise.all(waits)) expect(lines).not.toContain("needle");
});

test("since now, only new output counts, even if it repaints the same text", async () => {
  const { say, met, begin } = await waiting();
  await say("A>");
  expect([await met("A>"), await met("A>", "now")]).toEqual([true, false]);
  const wait = begin("A>", "now");
  await say("\rA>");
  expect((await wait).lines[0]).toBe("A>");
});

test.for([
  ["/keys", keysOf("\n")],
  ["/paste", { text: "\n", pacing: "off" }],
] as const)("since input, what has come since %s counts, even before the wait began", async ([route, body]) => {
  const { say, met, call } = await waiting();
  await say("old A>");
  expect(await met("A>", "input")).toBe(true);
  await call("POST", route, body);
  expect(await met("A>", "input")).toBe(false);
  await say("\r\nA>");
  expect([await met("A>", "input"), await met("old", "input")]).toEqual([true, false]);
});

test("a wait outlives a change of device, and ends with its client or its session", async () => {
  const { say, begin, call } = await waiting();
  const [patient, gone] = [begin("new", "now"), new AbortController()];
  await call("PATCH", "", { device: "h19" });
  await say("new");
  expect((await patient).lines[0]).toBe("new");

  const abandoned = begin("never", undefined, gone.signal);
  gone.abort();
  await expect(abandoned).rejects.toThrow("abandoned");
  await expect(begin("never", undefined, gone.signal)).rejects.toThrow("abandoned");
  await Promise.all([expect(begin("never")).rejects.toMatchObject({ code: "not_found" }), call("DELETE")]);
});
