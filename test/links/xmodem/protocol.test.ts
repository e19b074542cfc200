// XMODEM against scripted hosts, on a fake clock.
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { MAX_UNREAD_BYTES } from "../../../src/links/xmodem/channel.js";
import { Channel, receiveFile, sendFile, TransferError } from "../../../src/links/xmodem/index.js";
import { bytes, text } from "../rig.js";

const [EOT, ACK, NAK, CAN] = "\x04\x06\x15\x18";
const CANCEL = CAN.repeat(8);
// Leading zeros change neither check, so these are the published ones for "123456789": CRC 31C3, sum 1DD.
const DATA = "123456789".padStart(128, "\0");
const header = (number: number) => String.fromCharCode(1, number, 255 - number);
const crcBlock = (number: number) => `${header(number)}${DATA}\x31\xc3`;
const sumBlock = (number: number) => `${header(number)}${DATA}\xdd`;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Plays the host's bursts, a second apart; a number is a longer silence. */
async function play(start: (channel: Channel) => Promise<unknown>, script: (string | number)[]) {
  const sent: string[] = [];
  const channel = new Channel((data) => sent.push(text(data)));
  let outcome = "unfinished";
  start(channel).then(
    (file) => (outcome = file instanceof Uint8Array ? text(file) : "done"),
    (error) => (outcome = `${error.name}: ${error.message}`),
  );
  for (const step of script) {
    if (typeof step === "string") channel.push(bytes(step));
    await vi.advanceTimersByTimeAsync(typeof step === "string" ? 1000 : step);
  }
  return { sent, outcome, rest: text(channel.takeRest()) };
}

const failure = (words: string) => expect.stringMatching(new RegExp(`^TransferError: .*${words}`));

describe("sendFile", () => {
  const send = (script: (string | number)[], options = {}) =>
    play((channel) => sendFile(channel, bytes(DATA), options), script);

  test("leaves the guest's next prompt", async () => {
    expect(await send(["C", ACK, `${ACK}\r\nA>`])).toEqual({
      sent: [crcBlock(1), EOT],
      outcome: "done",
      rest: "\r\nA>",
    });
    expect(vi.getTimerCount()).toBe(0);
  });

  test("pads the last block with ^Z", async () => {
    const { sent } = await play((channel) => sendFile(channel, bytes("A"), { blockSize: 1024 }), ["C"]);
    expect(sent[0].slice(0, -2)).toBe(header(1) + "A".padEnd(128, "\x1a"));
  });

  test.for([
    [["CP/M XMODEM (C) 1982\r\n", "Mode: CRC"], []],
    [["Mode: CRC", "C"], [crcBlock(1)]],
    [["Ready\r\nCK"], [crcBlock(1)]],
    [[`CRC is off\r\n${NAK}`], [sumBlock(1)]],
  ])("tells a request from a banner in %j", async ([script, sent]) => {
    expect((await send(script)).sent).toEqual(sent);
  });

  test.for([
    ["ready\r\nC", [crcBlock(1)]],
    ["to receive fooCC", [crcBlock(1)]],
    [`ready${NAK}`, [sumBlock(1)]],
    ["A>XM R ABC", []],
    [`${NAK}\r\nA>`, []],
  ] as const)("looks for a request at the end of lastHeard, %j", async ([lastHeard, sent]) => {
    expect((await send([1000], { lastHeard: bytes(lastHeard) })).sent).toEqual(sent);
  });

  test("does not resend for a request that crossed the first block", async () => {
    expect((await send(["C", `C${ACK}`])).sent).toEqual([crcBlock(1), EOT]);
  });

  test("changes to checksums when a C was only text", async () => {
    const { sent } = await send(["Drive C", NAK, NAK, NAK, ACK]);
    expect(sent.slice(2)).toEqual([crcBlock(1), sumBlock(1), EOT]);
  });

  test("repeats an EOT that is refused, but not to a prompt", async () => {
    expect(await send(["C", ACK, NAK, "$ ", 60_000])).toEqual({
      sent: [crcBlock(1), EOT, EOT],
      outcome: "done",
      rest: "$ ",
    });
  });

  test.for([
    [["rx: not found\r\n$ ", 61_000], "start its XMODEM receiver", "rx: not found\r\n$ "],
    [["C", 61_000], "stopped answering at block 1", ""],
    [["C", ...NAK.repeat(10)], "refused block 1 10 times", ""],
    [["C", ACK, 61_000], "did not confirm the end", ""],
  ] as const)("gives up and cancels: %#", async ([script, words, rest]) => {
    const result = await send([...script]);
    expect([result.outcome, result.sent.at(-1), result.rest]).toEqual([failure(words), CANCEL, rest]);
  });

  test("stops for two CANs, not for one", async () => {
    const result = await send(["C", CAN, NAK, `${CAN}${CAN}\b\bDisk full`]);
    expect(result).toEqual({ sent: [crcBlock(1), crcBlock(1)], outcome: failure("host cancelled"), rest: "Disk full" });
  });
});

describe("receiveFile", () => {
  const receive = (script: (string | number)[], options = {}) =>
    play((channel) => receiveFile(channel, { maxBytes: 1024, ...options }), script);

  test("skips a banner, takes blocks in pieces, and keeps a repeated one once", async () => {
    const block = crcBlock(1);
    const result = await receive([
      `Sending \xbb${block[0]}`,
      block.slice(1, 50),
      block.slice(50),
      block,
      crcBlock(2),
      `${EOT}A>`,
    ]);
    expect(result).toEqual({ sent: ["C", ACK, ACK, ACK, ACK], outcome: DATA + DATA, rest: "A>" });
    expect(vi.getTimerCount()).toBe(0);
  });

  test.for([sumBlock, crcBlock])("falls back on NAK, and then takes either check: %#", async (block) => {
    const { sent, outcome } = await receive([12_500, block(1), 4000, block(2), EOT]);
    expect([sent.join(""), outcome]).toEqual([`CCCC${NAK}${ACK.repeat(3)}`, DATA + DATA]);
  });

  test.for([
    ["cut short", crcBlock(2).slice(0, 70)],
    ["with a bad complement", `\x01\x02\x02${crcBlock(2).slice(3)}`],
    ["without its SOH, so that its number reads as EOT", crcBlock(4).slice(1)],
  ])("asks again for a block %s", async ([, damaged]) => {
    const { sent, outcome } = await receive([crcBlock(1), damaged, 4000, crcBlock(2), EOT]);
    expect([sent, outcome]).toEqual([["C", ACK, NAK, ACK, ACK], DATA + DATA]);
  });

  test("asks again when the very first header is damaged", async () => {
    const { sent, outcome } = await receive([EOT + crcBlock(1).slice(1), crcBlock(1), EOT]);
    expect([sent, outcome]).toEqual([["C", NAK, ACK, ACK], DATA]);
  });

  test.for([
    [[61_000], "start its XMODEM sender"],
    [[crcBlock(1), 120_000], "block 2 did not arrive"],
    [[crcBlock(1), crcBlock(3)], "out of order"],
  ] as const)("gives up and cancels: %#", async ([script, words]) => {
    const { sent, outcome } = await receive([...script]);
    expect([outcome, sent.at(-1)]).toEqual([failure(words), CANCEL]);
  });

  test.for([[[]], [[crcBlock(1)]]])("stops when the host cancels: %#", async ([before]) => {
    const { outcome, rest } = await receive([...before, `${CAN}${CAN}No file`]);
    expect([outcome, rest]).toEqual([failure("host cancelled"), "No file"]);
  });

  test("rejects with the abort's reason, and hides the block that was on its way", async () => {
    const user = new AbortController();
    setTimeout(() => user.abort(new TransferError("the link dropped")), 900);
    const result = await receive([crcBlock(1), `${crcBlock(2)}\r\nA>`], { signal: user.signal });
    expect(result).toEqual({ sent: ["C", ACK, CANCEL], outcome: failure("the link dropped"), rest: "\r\nA>" });
  });
});

test("a channel keeps only the newest bytes of a flood", () => {
  const channel = new Channel(() => {});
  for (const filler of "abc") channel.push(Buffer.alloc(MAX_UNREAD_BYTES / 2, filler));
  const rest = text(channel.takeRest());
  expect([rest.length, rest[0], rest.at(-1)]).toEqual([MAX_UNREAD_BYTES, "b", "c"]);
});
