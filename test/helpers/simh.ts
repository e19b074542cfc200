// Debian's SIMH, running one of the guests in test/guests until the test ends.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { freePort } from "./network.js";
import { launch, scratchFolder } from "./programs.js";

export const SIMH_PROGRAMS = { altairz80: "simh", pasmo: "pasmo" };

const GUESTS = fileURLToPath(new URL("../guests", import.meta.url));

/**
 * The port opens a moment later, so dial it with a link, which retries. The guest takes one key to wake, and then
 * prints its banner and `> `.
 */
export async function startSimh(guest: "prompt" | "busy", { port = 0 } = {}): Promise<{ port: number }> {
  port ||= await freePort();
  const cwd = scratchFolder();
  execFileSync("pasmo", ["-I", GUESTS, join(GUESTS, `${guest}.asm`), "guest.bin"], { cwd });
  // The guests time their pauses in SIMH's sleeps, which this sets in microseconds.
  const script = [
    "set cpu z80",
    "set sio nomap",
    `attach sio ${port}`,
    "deposit simh sleep 1000",
    "load guest.bin 0",
    "go 0",
    "quit",
  ];
  writeFileSync(join(cwd, "guest.ini"), `${script.join("\n")}\n`);
  launch("altairz80", ["guest.ini"], { cwd });
  return { port };
}
