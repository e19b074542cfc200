import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseAddress } from "../../src/links/address.js";
import { LoopMember } from "../../src/links/hpil/loop-member.js";
import { chunkSizes, cut, seeded } from "../helpers/arbitraries.js";
import { dial, freePort, listeningHost } from "../helpers/network.js";
import { bytes, hex, openLink, StandInEnd } from "./rig.js";

function member() {
  const end = new StandInEnd();
  return { end, loop: new LoopMember({ ...end, receive: (byte) => end.onData(Uint8Array.of(byte)) }) };
}

const wire = (frames: string) => hex(frames.replace(/\w{3}/g, "0$&"));

describe("a loop member", () => {
  // Frames in hexadecimal. `581>582` arrives as 581 and leaves as 582; the others pass unchanged.
  test.for([
    ["has no address at first, and 31 is none", "420 421 43F 041 440 45F 563 59F 45F 563", ""],
    ["takes an address once, until AAU", "581>582 585 490 585 49A 585>586", ""],
    ["listens to data and END, with or without a service request", "581>582 421 041 142 243 344 600 43F 045", "ABCD"],
    ["listens on through other addresses and AAU, but not IFC", "581>582 421 422 442 45F 49A 041 490 042", "A"],
    ["gives its identity", "581>582 441 563>032 032>540 562>041 041>042 042>00D 00D>00A 00A>540 560", ""],
    ["gives its status, and passes a service request on", "581>582 441 561>080 180>105 005>540", ""],
    ["stops after NRD", "581>582 441 562>041 542 041>540 041", ""],
    ["reports a byte that comes back changed", "581>582 441 562>041 042>541 562>041 241>541", ""],
    ["stops at IFC", "581>582 441 562>041 490 041 562", ""],
    ["has one role at a time", "581>582 421 441 041 563>032 032>540 421 563 042", "B"],
    ["stops talking for another talker, not for UNL", "581>582 441 43F 563>032 032>540 442 563", ""],
    ["clears for DCL, and for SDC as a listener", "581>582 404 041 421 404 041 43F 414", "<clear>A<clear>"],
    ["needs its secondary address after AES", "5C2>5C3 581 5A4 424 041 463 042 424 462 043", "C"],
    ["stops talking for another secondary address", "5C2>5C3 5A4 444 462 563>032 032>540 444 463 563", ""],
    ["forgets a primary address that another follows", "5C2>5C3 5A4 424 425 462 041", ""],
  ])("%s", ([, exchange, shown]) => {
    const { end, loop } = member();
    const played = exchange.split(" ").map((step) => {
      const arriving = step.slice(0, 3);
      const leaving = loop.pass(parseInt(arriving, 16)).toString(16).toUpperCase().padStart(3, "0");
      return leaving === arriving ? arriving : `${arriving}>${leaving}`;
    });
    expect([played.join(" "), end.received]).toEqual([exchange, shown]);
  });
});

describe("an hpil link", () => {
  async function onLoop(nextPort: number, baud?: number) {
    const port = await freePort();
    const rig = await openLink({ protocol: "hpil", listen: parseAddress(port), connect: parseAddress(nextPort), baud });
    return { ...rig, port, controller: await dial(port) };
  }

  test("dials at the first frame, shows data before passing it on, and hangs up with the controller", async () => {
    const next = await listeningHost();
    const { link, end, controller, reaches } = await onLoop(next.port);
    await reaches({ state: "connected" });
    expect([next.callers.length, link.send(bytes("k")), link.sendBreak()]).toEqual([0, "display-only", "display-only"]);
    controller.send(wire("581 421"));
    const onward = await next.caller();
    await onward.hears(wire("582 421"));
    let shownWhenPassed = "";
    onward.socket.once("data", () => (shownWhenPassed = end.received));
    controller.send(wire("041"));
    await expect.poll(() => shownWhenPassed).toBe("A");
    controller.socket.end();
    await expect.poll(() => onward.closed).toBe(true);
    await reaches({ state: "waiting", text: expect.stringContaining("waiting for a call") });
  });

  test("says when the next member is absent, and recovers without sending it old frames", async () => {
    const port = await freePort();
    const { controller, reaches } = await onLoop(port);
    controller.send(wire("490"));
    await reaches({ state: "waiting", text: `waiting for the loop's next member at 127.0.0.1:${port}` });
    const next = await listeningHost({ port });
    await reaches({ state: "connected" });
    controller.send(wire("49A"));
    await (await next.caller()).hears(wire("49A"));
  });

  test("holds the loop while it is paused or paced", async () => {
    const next = await listeningHost();
    const { link, end, controller } = await onLoop(next.port, 9600);
    const { onData } = end;
    end.onData = (data) => {
      onData(data);
      if (end.received === "A") link.pause();
    };
    controller.send(wire("581 421 041 042 043"));
    const onward = await next.caller();
    await onward.hears(wire("582 421 041"));
    expect(end.received).toBe("A");
    link.resume();
    await onward.hears(wire("582 421 041 042 043"));
  });

  test("fuzzing: any words, in any pieces, get one frame each, and leave it able to answer", async () => {
    const next = await listeningHost();
    const { controller } = await onLoop(next.port);
    const telling = fc.constantFrom(0x581, 0x421, 0x441, 0x460, 0x49a, 0x542, 0x561, 0x562, 0x5a1, 0x5c0, 0x41, 0x80);
    const words = fc.array(fc.oneof(telling, fc.nat(0xffff)), { maxLength: 2000, size: "max" });
    controller.send(wire("500"));
    const onward = await next.caller();
    await onward.hears(wire("500"));

    const property = fc.asyncProperty(words, chunkSizes, async (noise, sizes) => {
      onward.received = "";
      const sent = noise.map((word) => String.fromCharCode(word >> 8, word & 0xff)).join("");
      for (const piece of cut(sent + wire("490 49A 587 447 563 032"), sizes)) {
        controller.send(piece);
        await new Promise(setImmediate);
      }
      await expect.poll(() => onward.received.slice(sent.length)).toBe(wire("490 49A 588 447 032 540"));
      expect(onward.received).toMatch(/^([\0-\x07][^])*$/);
    });
    await fc.assert(property, seeded(15));
  });
});
