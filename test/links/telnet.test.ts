import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_SUBNEGOTIATION_BYTES } from "../../src/links/telnet/framing.js";
import { TelnetCodec } from "../../src/links/telnet/telnet-codec.js";
import { anyBytes, chunkSizes, cut, seeded } from "../helpers/arbitraries.js";
import { bytes, connectedLink, hex, StandInEnd, text } from "./rig.js";

const BINARY_BOTH_WAYS = hex("FF FB 00 FF FD 00");

function decode(chunks: string[]) {
  let replies = "";
  const codec = new TelnetCodec(new StandInEnd(), (wire) => (replies += text(wire)));
  const data = chunks.map((chunk) => text(codec.decode(bytes(chunk)))).join("");
  return { codec, data, replies };
}

describe("from the host", () => {
  test.for([
    // What, the wire, its data, our replies.
    ["SIMH's greeting", "FFFB22 FFFB03 FFFB01 FFFB00 FFFD00", "", "FFFE22 FFFD03 FFFD01 FFFD00 FFFB00"],
    ["a repeated offer", "FFFB01 FFFB01", "", "FFFD01"],
    ["a refusal of what is off", "FFFC01 FFFE00", "", ""],
    ["a withdrawal", "FFFD00 FFFE00 FFFE00", "", "FFFB00 FFFC00"],
    ["a request that we echo", "FFFD01", "", "FFFC01"],
    ["terminal type", "FFFD18 FFFA1801FFF0", "", "FFFB18 FFFA1800 7674313030 FFF0"],
    ["terminal type before it is agreed", "FFFA1801FFF0", "", ""],
    ["window size", "FFFD1F", "", "FFFB1F FFFA1F 0050 0018 FFF0"],
    ["a doubled FF", "41 FFFF 42", "41 FF 42", ""],
    ["NOP and GA", "41 FFF1 FFF9 42", "41 42", ""],
    ["CR NUL", "0D00 00 41 00 0D0A 0D0D00", "0D 00 41 00 0D0A 0D0D", ""],
    ["CR NUL round a command", "0D FFFB01 00", "0D", "FFFD01"],
    ["BINARY, from where it falls", "0D00 FFFB00 0D00 FFFC00 0D00", "0D 0D00 0D", "FFFD00 FFFE00"],
    ["CR NUL when only we are in BINARY", "FFFD00 0D00", "0D", "FFFB00"],
    ["a broken subnegotiation", "FFFA18 FF01 41", "41", ""],
    ["an endless subnegotiation", `FFFA18 ${"20".repeat(MAX_SUBNEGOTIATION_BYTES + 1)} 41`, "41", ""],
  ])("%s", ([, wire, data, replies]) => {
    for (const chunks of [[hex(wire)], [...hex(wire)]]) {
      expect(decode(chunks)).toMatchObject({ data: hex(data), replies: hex(replies) });
    }
  });
});

test("a run of commands is decoded over many turns, and all of it before the host's end", async () => {
  const { end, host } = await connectedLink("telnet");
  const turns = new Set<number>();
  let turn = 0;
  const { onData } = end;
  end.onData = (data) => {
    turns.add(turn);
    setImmediate(() => turn++);
    onData(data);
  };
  host.socket.end(bytes(hex("FFF1 41").repeat(10_000)));
  await end.hears("A".repeat(10_000));
  expect(turns.size).toBeGreaterThan(10);
});

describe("to the host", () => {
  test.for([
    ["", "0D FF 0D0A 0D00 0D", "0D00 FFFF 0D0A 0D0000 0D00"],
    ["FFFB00", "0D", "0D00"],
    ["FFFD00", "0D FF", "0D FFFF"],
  ])("after %j, %s is %s", ([greeting, data, wire]) => {
    expect(text(decode([hex(greeting)]).codec.encode(bytes(hex(data))))).toBe(hex(wire));
  });

  test("a transfer needs BINARY both ways", () => {
    expect(["", hex("FFFB00"), hex("FFFD00"), BINARY_BOTH_WAYS].map((wire) => decode([wire]).codec.notBinary)).toEqual([
      expect.stringContaining("BINARY option in either direction"),
      expect.stringContaining("for what it receives"),
      expect.stringContaining("for what it sends"),
      undefined,
    ]);
  });

  test("nothing goes unasked, and a new size goes once", async () => {
    const { link, end, host } = await connectedLink("telnet");
    link.resized();
    link.sendBreak();
    host.send(hex("FFFD1F"));
    const opening = hex("FFF3 FFFB1F FFFA1F 0050 0018 FFF0");
    await host.hears(opening);
    end.screen = { rows: 24, cols: 255 };
    link.resized();
    link.resized();
    link.send(bytes("."));
    await host.hears(`${opening}${hex("FFFA1F 00FFFF 0018 FFF0")}.`);
  });

  test("Enter comes back from an echoing host as a bare CR", async () => {
    const { link, end, host } = await connectedLink("telnet");
    host.socket.pipe(host.socket);
    link.send(bytes("a\r\xffb"));
    await end.hears("a\r\xffb");
  });
});

describe("fuzzing", () => {
  const telling = fc.constantFrom(
    ...["FF", "FF", "FFFA18", "FFF0", "FFFB", "FFFC", "FFFD", "FFFE", "00", "01", "0D", "18", "1F"].map(hex),
  );
  const wires = fc
    .array(fc.oneof({ weight: 8, arbitrary: telling }, anyBytes(100)), { maxLength: 120, size: "max" })
    .map((pieces) => pieces.join(""));

  test("any chunking gives the same data and replies, and text always gets through in the end", () => {
    const property = fc.property(wires, chunkSizes, (noise, sizes) => {
      const wire = `${noise}${" ".repeat(MAX_SUBNEGOTIATION_BYTES + 3)}alive`;
      const { data, replies } = decode([wire]);
      expect(decode(cut(wire, sizes))).toMatchObject({ data, replies });
      expect(data.endsWith("alive")).toBe(true);
      expect(replies.length).toBeLessThanOrEqual(4 * noise.length + 12);
    });
    fc.assert(property, seeded(300));
  });

  test("a host that asks for options and echoes our replies starts no loop", () => {
    const request = fc.tuple(fc.constantFrom("\xfb", "\xfd"), fc.nat(40));
    const property = fc.property(fc.array(request, { maxLength: 40 }), (requests) => {
      const pending = requests.map(([verb, option]) => `\xff${verb}${String.fromCharCode(option)}`);
      const codec = new TelnetCodec(new StandInEnd(), (wire) => pending.push(text(wire)));
      for (let round = 0; round < 6 && pending.length > 0; round++) codec.decode(bytes(pending.splice(0).join("")));
      expect(pending).toEqual([]);
    });
    fc.assert(property, seeded(200));
  });

  test("what is encoded decodes to itself, in BINARY or not", () => {
    const property = fc.property(wires, fc.constantFrom("", BINARY_BOTH_WAYS), chunkSizes, (data, greeting, sizes) => {
      const wire = text(decode([greeting]).codec.encode(bytes(data)));
      expect(decode(cut(greeting + wire, sizes)).data).toBe(data);
    });
    fc.assert(property, seeded(200));
  });
});
