import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Device } from "../../src/devices/core/device.js";
import { Terminal } from "../../src/devices/core/terminal.js";
import { devices, findDevice } from "../../src/devices/registry.js";
import { terminfoSource } from "../../src/devices/terminfo.js";
import { listeningHost } from "../helpers/network.js";
import { lacks, launch, scratchFolder } from "../helpers/programs.js";

const NCURSES = { tic: "ncurses-bin", infocmp: "ncurses-bin", tput: "ncurses-bin" };

const named = (list: readonly Device[]) => list.map((device) => [device.id, device] as const);
const has = (device: Device, name: string) => device.terminfo.capabilities.some((each) => each.startsWith(`${name}=`));

/** Compiles our entry into a folder of its own. */
function install(device: Device) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "entry"), terminfoSource(device));
  const { status, stderr } = spawnSync("tic", ["-o", folder, join(folder, "entry")], { encoding: "utf8" });
  const env = { PATH: process.env.PATH, HOME: folder, LC_ALL: "C", TERMINFO: folder, TERM: device.id };
  return { folder, env, status, stderr };
}

/** Runs a shell command on a pty, with the device as its terminal at the far end of a socket. */
async function run(device: Device, command: string) {
  const { folder, env } = install(device);
  const host = await listeningHost();
  // The MT 70's arrows start with the usual quit character.
  writeFileSync(join(folder, "script"), `stty quit undef; ${command}`);
  launch("socat", [`TCP:${host.address}`, "EXEC:sh script,pty,setsid,ctty,stderr"], { cwd: folder, env });
  const peer = await host.caller();
  const terminal = new Terminal(device, { onSend: (bytes) => peer.send(bytes) });
  terminal.write(Buffer.from(peer.received, "latin1"));
  peer.socket.on("data", (bytes: Buffer) => terminal.write(bytes));
  const textAt = (row: number, col: number, length: number) => terminal.screen().lines[row].slice(col, col + length);
  const shows = (row: number, col: number, text: string) => expect.poll(() => textAt(row, col, text.length)).toBe(text);
  return { terminal, peer, folder, shows };
}

describe.skipIf(lacks(NCURSES))("entries", () => {
  test.each(named(devices))("tic compiles %s without a warning, under its id", (id, device) => {
    const { folder, status, stderr } = install(device);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    const { stdout } = spawnSync("infocmp", ["-A", folder, id], { encoding: "utf8" });
    expect(stdout).toContain(`\n${id}|`);
    expect(stdout).toContain(`cols#${device.cols},`);
  });

  test.each(named(devices.filter(({ terminfo }) => terminfo.stockName)))("%s's stock name is known", (_, device) => {
    const { status, stderr } = spawnSync("infocmp", [device.terminfo.stockName!], { encoding: "utf8" });
    expect({ status, stderr }, "Debian keeps most entries in ncurses-term").toEqual({ status: 0, stderr: "" });
  });

  test("the MT 70's line drawing ends without a stray %", () => {
    const { env } = install(findDevice("mt70"));
    expect(spawnSync("tput", ["rmacs"], { env, encoding: "latin1" }).stdout).toBe("\x1b%");
  });
});

describe.skipIf(lacks({ ...NCURSES, socat: "socat", dialog: "dialog" }))("dialog, with our entry", () => {
  const addressable = devices.filter((device) => has(device, "cup"));

  test.each(named(addressable))("%s shows a box where it was put, and edits its field", async (_, device) => {
    const box = "--no-shadow --begin 10 27 --inputbox 'Which drive?' 8 40";
    const { terminal, peer, folder, shows } = await run(device, `echo old text; dialog --output-fd 3 ${box} 3>answer`);
    // The frame takes a cell and the margin another; the field has a frame of its own.
    await shows(11, 29, "Which drive?");
    await expect.poll(() => terminal.screen().cursor).toMatchObject({ row: 13, col: 30 });
    expect(terminal.screen().lines.slice(0, 10)).toEqual(Array(10).fill(""));
    expect(terminal.screen().lines[16]).toMatch(/< +OK +> +<Cancel>/);

    for (const key of "ac") terminal.press({ key });
    await shows(13, 30, "ac");
    // Where the left arrow is a backspace too, it may be taken for one.
    const movesLeft =
      has(device, "kcub1") && !device.terminfo.capabilities.some((each) => /^kcub1=(\^H|\\b)$/.test(each));
    if (movesLeft) terminal.press({ key: "ArrowLeft" });
    terminal.press({ key: "b" });
    const typed = movesLeft ? "abc" : "acb";
    await shows(13, 30, typed);

    terminal.press({ key: "Enter" });
    await expect.poll(() => peer.closed).toBe(true);
    expect(readFileSync(join(folder, "answer"), "utf8")).toBe(typed);
  });

  const withArrows = addressable.filter((device) => has(device, "kcuu1"));

  test.each(named(withArrows))("%s moves up a menu with its arrow", async (_, device) => {
    const menu = "--no-shadow --begin 2 4 --default-item C --menu Drives 10 30 3 A first B second C third";
    const { terminal, peer, folder, shows } = await run(device, `dialog --output-fd 3 ${menu} 3>answer`);
    await shows(3, 6, "Drives");
    await expect.poll(() => terminal.screen().lines[7]).toMatch(/C +third/);
    terminal.press({ key: "ArrowUp" });
    terminal.press({ key: "Enter" });
    await expect.poll(() => peer.closed).toBe(true);
    expect(readFileSync(join(folder, "answer"), "utf8")).toBe("B");
  });
});
