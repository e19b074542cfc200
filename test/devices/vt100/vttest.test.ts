// Each expectation is what vttest's own screen says that it should show.
import { describe, expect, onTestFinished, test } from "vitest";
import { createTerminal } from "../../../src/index.js";
import { parseAddress } from "../../../src/links/address.js";
import { createLink } from "../../../src/links/create-link.js";
import { freePort } from "../../helpers/network.js";
import { lacks, launch } from "../../helpers/programs.js";
import { StandInEnd } from "../../links/rig.js";

const MENU = /Enter choice number.*:$/;

/** Runs vttest on a pty that dials a real link, and chooses from its main menu. */
async function vttest(menu: string, firstPrompt?: RegExp) {
  const port = await freePort();
  const terminal = createTerminal("vt100", { onSend: (bytes) => link.send(bytes) });
  const end = Object.assign(new StandInEnd(), { onData: (bytes: Uint8Array) => terminal.write(bytes) });
  const link = createLink({ protocol: "raw", listen: parseAddress(port) }, end);
  onTestFinished(() => link.close());
  await link.open();
  launch("socat", [`TCP:127.0.0.1:${port}`, "EXEC:vttest 24x80.132,pty,setsid,ctty,stderr"], {
    env: { ...process.env, TERM: "vt100", LC_ALL: "C" },
  });

  /** Types a line, then waits until the screen has changed and the cursor stands after a prompt. */
  async function answer(line = "", prompt = /Push <RETURN>$/) {
    const before = text();
    for (const key of [...line, "Enter"]) terminal.press({ key });
    await expect.poll(() => (text() === before ? "" : beforeCursor())).toMatch(prompt);
    return terminal.screen();
  }
  const text = () => terminal.screen().lines.join("\n");
  function beforeCursor() {
    const { lines, cursor } = terminal.screen();
    return lines[cursor.row].slice(0, cursor.col).trimEnd();
  }

  await expect.poll(beforeCursor).toMatch(MENU);
  return { answer, first: await answer(menu, firstPrompt) };
}

describe.skipIf(lacks({ vttest: "vttest", socat: "socat" }))("vttest", () => {
  test("1: an unbroken border at both widths, and letters in order at both margins", async () => {
    const { first, answer } = await vttest("1");
    for (const [{ lines }, cols] of [
      [first, 80],
      [await answer(), 132],
    ] as const) {
      const edge = ["*".repeat(cols), `*${"+".repeat(cols - 2)}*`];
      const within = (text: string) => `*+${text.padStart((cols - 4 + text.length) / 2).padEnd(cols - 4)}+*`;
      const above = [...edge, ...Array(6).fill(within("")), within("E".repeat(60)), within(`E${" ".repeat(58)}E`)];
      expect(lines.slice(0, 10)).toEqual(above);
      expect(lines.slice(14)).toEqual(above.toReversed());
    }
    const letters = [..."IJKLMNOPQRSTUVWXYZ"].map((letter) => letter.padEnd(79) + letter.toLowerCase());
    expect((await answer()).lines.slice(2, 20)).toEqual(letters);
  });

  test("2: three full lines of stars, and two lines of tabs that look the same", async () => {
    const { first, answer } = await vttest("2");
    expect(first.lines.slice(0, 4)).toEqual([...Array(3).fill("*".repeat(80)), ""]);
    expect((await answer()).lines.slice(0, 2)).toEqual(Array(2).fill(" " + "     *".repeat(13)));
  });

  test("3: the British and line drawing sets, as G0 and as G1", async () => {
    const { lines } = (await vttest("3")).first;
    expect(lines[7]).toMatch(/!"£\$.*!"£\$/);
    expect(lines[13]).toMatch(/┘┐┌└┼.*┘┐┌└┼/);
  });

  test("6: vttest accepts the reports", async () => {
    const { answer } = await vttest("6", /\(0 - 7\):$/);
    const status = (await answer("3")).lines.join("\n");
    expect(status).toMatch(/"TERMINAL OK".*R +-- OK.*R +-- OK/s);
    await answer("", MENU);
    expect((await answer("4")).lines.join("\n")).toContain("VT100 with AVO");
  });

  test("7: a centred rectangle in VT52 mode, and nothing more", async () => {
    const { lines } = (await vttest("7")).first;
    const edge = "*".repeat(61).padStart(70);
    expect([lines[0], lines[23]]).toEqual([edge, edge]);
    for (const line of lines.slice(1, 23)) expect(line).toMatch(/^ {9}\*! {4}.{49} {4}!\*$/);
  });

  test("8: insert and delete lines and characters", async () => {
    const { answer } = await vttest("8");
    const { lines } = await answer();
    expect(lines.toSpliced(1, 1)).toEqual(["A".repeat(80), ...Array(21).fill(""), "X".repeat(80)]);
    expect((await answer()).lines[0]).toBe(`A${"*".repeat(78)}B`);
    expect((await answer()).lines[0]).toBe("AB");
  });
});
