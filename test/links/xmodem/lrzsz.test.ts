// XMODEM against lrzsz, over real links.
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Channel, receiveFile, sendFile } from "../../../src/links/xmodem/index.js";
import { lacks, launch, scratchFolder } from "../../helpers/programs.js";
import { bytes, connectedLink, hex, text } from "../rig.js";

type Protocol = "raw" | "telnet";

/** Every byte value, then what telnet and XMODEM give a meaning to; long enough for block numbers to wrap. */
const FILE = Buffer.alloc(
  260 * 128,
  Buffer.concat([Uint8Array.from({ length: 256 }, (_, byte) => byte), bytes(hex("0D 00 0D 0A FF FF FF F3 18 18 04"))]),
);

/** Joins a link to one of lrzsz's programs. `damageAt` spoils the byte at that place in the blocks' stream. */
async function hostRunning(protocol: Protocol, command: string, { damageAt = -1, file = FILE } = {}) {
  const { link, end, host } = await connectedLink(protocol);
  if (protocol === "telnet") {
    host.send(hex("FF FB 00 FF FD 00"));
    await host.hears(hex("FF FD 00 FF FB 00"));
  }
  const channel = new Channel((data) => expect(link.send(data)).toBe("sent"));
  end.onData = (data) => channel.push(data);

  const [program, ...flags] = command.split(" ");
  const cwd = scratchFolder();
  const path = join(cwd, "file");
  if (program === "sx") writeFileSync(path, file);
  const child = launch(program, [...flags, "file"], { cwd, stdio: ["pipe", "pipe", "ignore"] });
  const exited = once(child, "exit").then(([code]) => code);

  let blockBytes = 0;
  function damage(data: Buffer) {
    if (damageAt >= blockBytes && damageAt < blockBytes + data.length) data[damageAt - blockBytes] ^= 0x05;
    blockBytes += data.length;
    return data;
  }
  let afterIac = false;
  const undouble = (byte: number) => !(afterIac = byte === 0xff && !afterIac);
  child.stdin!.on("error", () => {});
  host.socket.on("data", (wire: Buffer) => {
    const data = Buffer.from(protocol === "telnet" ? wire.filter(undouble) : wire);
    child.stdin!.write(program === "rx" ? damage(data) : data);
  });
  child.stdout!.on("data", (data: Buffer) => {
    const output = text(program === "sx" ? damage(data) : data);
    host.send(protocol === "telnet" ? output.replaceAll("\xff", "\xff\xff") : output);
  });
  return { channel, exited, stored: () => readFileSync(path), blockBytes: () => blockBytes };
}

describe.skipIf(lacks({ sx: "lrzsz", rx: "lrzsz" }))("XMODEM with lrzsz", () => {
  // 260 blocks of 128 bytes, or 32 of 1,024 and 4 of 128, each with 3 bytes before it and 1 or 2 after; then EOT.
  const MODES = [
    { check: "checksum", blockSize: 128, rx: "rx", sx: "sx", wireBytes: 260 * 132 + 1 },
    { check: "crc", blockSize: 128, rx: "rx -c", sx: "sx", wireBytes: 260 * 133 + 1 },
    { check: "crc", blockSize: 1024, rx: "rx -c", sx: "sx -k", wireBytes: 32 * 1029 + 4 * 133 + 1 },
  ] as const;

  describe.for(["raw", "telnet"] as const)("over %s", (protocol) => {
    // Each mode runs clean on one kind of link and damaged on the other.
    const cases = MODES.map((mode, index) => ({ ...mode, damaged: (index % 2 === 0) === (protocol === "raw") }));

    test.for(cases)("sends with $check in blocks of $blockSize, damaged: $damaged", async (mode) => {
      const host = await hostRunning(protocol, mode.rx, { damageAt: mode.damaged ? 1500 : -1 });
      const progress: number[] = [];
      await sendFile(host.channel, FILE, { blockSize: mode.blockSize, onProgress: (sent) => progress.push(sent) });
      expect(await host.exited).toBe(0);
      expect(host.stored().equals(FILE)).toBe(true);
      expect([progress[0], progress.at(-1)]).toEqual([mode.blockSize, FILE.length]);
      expect(host.blockBytes() > mode.wireBytes).toBe(mode.damaged);
    });

    test.for(cases)("receives with $check in blocks of $blockSize, damaged: $damaged", async (mode) => {
      const host = await hostRunning(protocol, mode.sx, { damageAt: mode.damaged ? 1500 : -1 });
      const file = await receiveFile(host.channel, { check: mode.check, maxBytes: FILE.length });
      expect(await host.exited).toBe(0);
      expect(FILE.equals(file)).toBe(true);
      expect(host.blockBytes() > mode.wireBytes).toBe(mode.damaged);
    });
  });

  test("does not take a block whose SOH is damaged into EOT for the end", async () => {
    const { channel } = await hostRunning("raw", "sx", { damageAt: 133 });
    expect(FILE.equals(await receiveFile(channel, { maxBytes: FILE.length }))).toBe(true);
  });

  test("receives an empty file", async () => {
    const { channel } = await hostRunning("raw", "sx", { file: Buffer.alloc(0) });
    expect(await receiveFile(channel, { maxBytes: 128 })).toHaveLength(0);
  });

  test("stops sx at the size limit", async () => {
    const { channel, exited } = await hostRunning("raw", "sx");
    await expect(receiveFile(channel, { maxBytes: 256 })).rejects.toThrow("longer than the limit of 256 bytes");
    expect(await exited).not.toBe(0);
  });

  test("stops rx when it is cancelled", async () => {
    const { channel, exited } = await hostRunning("raw", "rx -c");
    const user = new AbortController();
    const sending = sendFile(channel, FILE, { signal: user.signal, onProgress: () => user.abort() });
    await expect(sending).rejects.toThrow("the transfer was cancelled");
    expect(await exited).not.toBe(0);
  });
});
