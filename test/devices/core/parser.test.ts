import { describe, expect, test } from "vitest";
import type { Arguments } from "../../../src/devices/core/arguments.js";
import { byteArguments, type Command, csi, type Table } from "../../../src/devices/core/command.js";
import { compile } from "../../../src/devices/core/compile.js";
import { bytesOf } from "../../../src/devices/core/notation.js";
import { findDevice } from "../../../src/devices/registry.js";
import { bench } from "../../helpers/cases.js";

type Syntax = Partial<Table>;

/** A device whose every command answers with its name and arguments, as `H(1,2)`. */
function reporter(syntax: Syntax) {
  const report = (name: string) => (t: { send: (text: string) => void }, args: Arguments) =>
    t.send(`${name}(${args.cutSequence ? "cut" : args.list().join()})`);
  const row = (bytes: string, name: string, args?: Command["args"]) => ({ bytes, name, args, run: report(name) });
  const commands = [
    row("\r", "CR"),
    row("\x18", "CAN"),
    row("\x1b7", "7"),
    row("\x1b#8", "#8"),
    row("\x1bY", "Y", byteArguments({ name: "row" }, { name: "column" })),
    row("\x1b]", "string", { kind: "string", until: "\x07", max: 2 }),
    ...["H", "?H"].map((final) => csi(final, final, [], report(final))),
  ];
  return { ...findDevice("adm3a"), tables: { normal: { title: "Test", commands, ...syntax } } };
}

/** Each input is read whole, which takes the fast paths, and then with a save and a restore before every byte. */
function reads(syntax: Syntax, cases: [name: string, input: string, commands: string, text?: string][]) {
  const device = reporter(syntax);
  test.each(cases.map(([name, input, commands, text = ""]) => [name, input, [commands, text]] as const))(
    "%s",
    (_, input, expected) => {
      const whole = bench(device);
      whole.play(input);
      expect([whole.sent, whole.terminal.screen().lines[0]]).toEqual(expected);

      let [run, sent] = [bench(device), ""];
      for (const byte of input) {
        const saved = JSON.stringify(run.terminal.save());
        run = bench(device);
        run.terminal.restore(JSON.parse(saved));
        run.play(byte);
        sent += run.sent;
      }
      expect([sent, run.terminal.screen().lines[0]]).toEqual(expected);
    },
  );
}

const upTo = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

describe("ANSI syntax", () => {
  reads({ ansi: true }, [
    ["parameters", "\x1b[H\x1b[0H\x1b[12;034H", "H()H(0)H(12,34)"],
    ["omitted parameters are 0", "\x1b[;H\x1b[;5;H", "H(0,0)H(0,5,0)"],
    ["a value stops at 9999", `\x1b[9999;10000;${"7".repeat(30)}H`, "H(9999,9999,9999)"],
    ["16 parameters are kept", `\x1b[${upTo(16).join(";")}H`, `H(${upTo(16)})`],
    ["further ones are dropped", `\x1b[${upTo(17).join(";")}H\x1b[${upTo(99).join(";")}H`, `H(${upTo(16)})`.repeat(2)],
    ["a private marker chooses another row", "\x1b[?1H\x1b[>1H", "?H(1)"],
    ["a marker out of place spoils the sequence", "\x1b[1?H\x1b[??Ha", "", "a"],
    ["so do colons and intermediates", "\x1b[1:2H\x1b[1 H\x1b[$1Ha", "", "a"],
    ["unknown sequences are skipped whole", "\x1b[1;2za\x1b%/Gb\x1b#7c\x1b #8d\x1bqe", "", "abcde"],
    ["a control code acts within a sequence", "\x1b\r[1\r2H\x1b#\r8", "CR()CR()H(12)CR()#8()"],
    ["padding within a sequence is dropped", "\x1b\0[1\x7f\x002H", "H(12)"],
    ["ESC starts afresh", "\x1b[1;\x1b[2H\x1b\x1b7\x1b#\x1b7", "H(2)7()7()"],
    ["CAN and SUB abandon a sequence", "\x1b[1\x18H\x1b\x1a7\x18", "CAN(cut)CAN()", "H7"],
    ["bit 7 is dropped", "\x9b\xdb\xb1\xbb2\xc8\x1b[1\xc8", "H(1,2)H(1)"],
    ["a string keeps only so much", "\x1b]abc\rdef\x07g", "string(97,98)", "g"],
    ["ESC and CAN end a string", "\x1b]a\x1b7\x1b]b\x18c", "string(97)7()string(98)", "c"],
    ["UTF-8 ends no string", "\x1b]ab\x9b\x98\x87c\x07d", "string(97,98)", "d"],
    ["UTF-8 starts no string", "\x9b]a\x1b[\x9b]b", "", "ab"],
  ]);
});

describe("plain syntax", () => {
  reads({}, [
    ["an unknown escape loses two bytes", "\x1b%a\x1b\rb", "", "ab"],
    ["any byte is an argument", "\x1bY\x1b\0\x1bY\r\xff", "Y(27,0)Y(13,127)"],
    ["only its terminator ends a string", "\x9b]\x1b\x18a\x87b", "string(27,24)", "b"],
  ]);
});

describe("with control codes let in", () => {
  reads({ controlsInterrupt: true }, [
    ["they are no arguments", "\x1bY!\r\0#", "CR()Y(33,35)"],
    ["ESC starts afresh", "\x1bY!\x1b7", "7()"],
  ]);
});

test("what is half read stays small, however long it runs", () => {
  for (const start of ["\x1b[", "\x1b]"]) {
    const { terminal, play } = bench(reporter({ ansi: true }));
    play(start + "123456;".repeat(100_000));
    expect(terminal.save().halfRead.length).toBeLessThan(100);
  }
});

test("a run of text of any length is shown up to the first control code", () => {
  for (const length of upTo(12)) {
    const { terminal } = bench("vt100");
    terminal.write(bytesOf("abcdefghijkl".slice(0, length) + "\r\nnext line"));
    expect(terminal.screen().lines.slice(0, 2)).toEqual(["abcdefghijkl".slice(0, length), "next line"]);
  }
});

test("a table in which one row hides another is refused", () => {
  const commands = ["\x1bA", "\x1bAB"].map((bytes) => ({ bytes, name: "first", run: () => {} }));
  expect(() => compile({ title: "Test", commands })).toThrow(/"first" hides the longer sequence/);
});
