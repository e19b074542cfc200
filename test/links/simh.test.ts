import { describe, expect, test } from "vitest";
import { parseAddress } from "../../src/links/address.js";
import { lacks } from "../helpers/programs.js";
import { SIMH_PROGRAMS, startSimh } from "../helpers/simh.js";
import { bytes, openLink } from "./rig.js";

async function atPrompt(guest: "prompt" | "busy") {
  const rig = await openLink({ protocol: "telnet", connect: parseAddress((await startSimh(guest)).port) });
  const { link, end } = rig;
  const greeted = () => expect.poll(() => end.received).toMatch(/Connected to the Altair.*\r\n\n$/);
  async function type(keys: string, answer: string) {
    end.received = "";
    link.send(bytes(keys));
    await end.hears(answer);
  }
  await greeted();
  await type(" ", `${guest.toUpperCase()} GUEST READY\r\n> `);
  return { ...rig, greeted, type };
}

describe.skipIf(lacks(SIMH_PROGRAMS))("a telnet link to SIMH", () => {
  test("turns BINARY on, and types nothing into the guest but the keys", async () => {
    const { link, type } = await atPrompt("prompt");
    expect(link.notBinary).toBeUndefined();
    link.resized();
    await type("hellp\x7fo\r", "hellp\b \bo\r\nYOU SAID: hello\r\n> ");
    await type("\r", "\r\nYOU SAID: \r\n> ");
    const ticks = Array.from({ length: 30 }, (_, index) => `TICK ${String(index + 1).padStart(2, "0")}\r\n`);
    await type("COUNT\r", `COUNT\r\n${ticks.join("")}> `);
  });

  test("finds the guest as it was after a redial", async () => {
    const { link, end, greeted, type } = await atPrompt("prompt");
    await type("half", "half");
    end.received = "";
    link.redial();
    await greeted();
    await type(" done\r", " done\r\nYOU SAID: half done\r\n> ");
  });

  test("loses what is typed ahead of a busy guest", async () => {
    const { type } = await atPrompt("busy");
    await type("one\rtwo\r", "one\r\nOK one\r\n> ");
    await type("three\r", "three\r\nOK three\r\n> ");
  });
});
