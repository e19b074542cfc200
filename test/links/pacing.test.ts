import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { Inbox } from "../../src/links/inbox.js";
import { Outbox } from "../../src/links/outbox.js";
import { bytes, connectedLink, hex, text } from "./rig.js";

describe("on a fake clock", () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => {
    vi.runAllTimers();
    vi.useRealTimers();
  });

  function line(direction: "in" | "out", baud: number) {
    const writes: string[] = [];
    const write = (item: Uint8Array | "break") => void writes.push(item === "break" ? "<break>" : text(item));
    const box = direction === "in" ? new Inbox(write, () => {}) : new Outbox(write);
    box.setBaud(baud);
    return { box, writes, carried: () => writes.join("").length };
  }

  describe.for(["in", "out"] as const)("%sward", (direction) => {
    test.for([110, 300, 9600, 19_200])("%i baud carries a tenth as many bytes a second", (baud) => {
      const { box, carried } = line(direction, baud);
      box.add(Buffer.alloc(baud * 2));
      vi.advanceTimersByTime(10_000);
      expect(carried() / baud).toBeCloseTo(1, 1.7);
    });

    test("after a quiet spell a byte passes at once, but no burst was saved up", () => {
      const { box, writes } = line(direction, 300);
      box.add(bytes("0123456789"));
      vi.advanceTimersByTime(60_000);
      writes.length = 0;
      box.add(bytes("abcdefghij"));
      expect(writes).toEqual(["a"]);
    });

    test("lines share one timer, which stops when none waits", () => {
      for (let count = 0; count < 50; count++) line(direction, 9600).box.add(Buffer.alloc(100));
      expect(vi.getTimerCount()).toBe(1);
      vi.advanceTimersByTime(200);
      expect(vi.getTimerCount()).toBe(0);
    });

    test("turning pacing off lets the rest through", async () => {
      const { box, carried } = line(direction, 110);
      box.add(Buffer.alloc(1000));
      box.setBaud(undefined);
      await Promise.resolve();
      expect(carried()).toBe(1000);
    });
  });

  test("time spent paused is not made up", async () => {
    const { box, carried } = line("in", 9600);
    box.add(Buffer.alloc(1000));
    (box as Inbox).setPaused(true);
    vi.advanceTimersByTime(5000);
    (box as Inbox).setPaused(false);
    await Promise.resolve();
    expect(carried()).toBe(2);
  });

  test("a key's sequence and CR LF stay whole, and BREAK keeps its place", () => {
    const { box, writes } = line("out", 110);
    for (const item of [bytes("\x1b[A"), bytes("1234567\r\n8"), "break" as const]) (box as Outbox).add(item);
    vi.runAllTimers();
    expect(writes).toEqual(["\x1b[A", ..."1234567", "\r\n", "8", "<break>"]);
  });
});

describe("a paced link", () => {
  test("delivers what a host sent before it closed", async () => {
    const { end, host } = await connectedLink("raw", { baud: 19_200 });
    host.socket.end("goodbye ".repeat(50));
    await end.hears("goodbye ".repeat(50));
  });

  test("answers negotiation ahead of the bytes that wait", async () => {
    const { link, host } = await connectedLink("telnet", { baud: 110 });
    link.send(Buffer.alloc(5000, "x"));
    host.send(hex("FF FB 01"));
    await expect.poll(() => host.received).toContain(hex("FF FD 01"));
    expect(link.queuedBytes).toBeGreaterThan(4000);
  });
});
