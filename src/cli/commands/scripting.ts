// The commands that drive a session of a running server.
import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "../../protocol/api.js";
import type { ScreenDescription } from "../../screen/describe.js";
import { EXIT, Failure } from "../failure.js";
import { readInput } from "../files.js";
import { Remote, type RemoteFlags } from "../remote.js";

const PROGRESS_POLL_MS = 50;

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", e: "\x1b", "\\": "\\" };

/** Not every shell can put a control code in an argument. */
function unescape(text: string): string {
  return text.replace(/\\(?:x([\da-fA-F]{2})|([nrte\\]))/g, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : ESCAPES[letter],
  );
}

export interface SendFlags extends RemoteFlags {
  file?: string;
  key?: string[];
  enter?: boolean;
  literal?: boolean;
}

async function paste(remote: Remote, body: object): Promise<void> {
  let job = await remote.call<Job>("POST", "/paste", body);
  while (job.state === "running") {
    await sleep(PROGRESS_POLL_MS);
    job = await remote.call<Job>("GET", "/paste");
  }
  if (job.state !== "done") throw new Failure(`the paste ${job.message}`);
}

/** Returns once all of it has been typed. */
export async function send(id: string, text: string | undefined, flags: SendFlags): Promise<void> {
  const { file, key: chords = [], enter, literal } = flags;
  if (text === undefined && !file && chords.length === 0 && !enter) {
    throw new Failure("give TEXT, --file or --key: there is nothing to send", EXIT.usage);
  }
  const remote = new Remote(id, flags);
  if (file) await paste(remote, await readInput(file));
  const typed = (literal ? (text ?? "") : unescape(text ?? "")) + (enter ? "\n" : "");
  if (typed) await paste(remote, { text: typed });
  const keys = chords.map((chord) => ({
    key: chord.replace(/^((ctrl|shift)\+)+/i, ""),
    ctrl: /ctrl\+/i.test(chord),
    shift: /shift\+/i.test(chord),
  }));
  if (keys.length > 0) await remote.call("POST", "/keys", { keys });
}

export async function wait(
  id: string,
  text: string,
  flags: RemoteFlags & { timeout: string; since?: string },
): Promise<void> {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)(ms|s)?$/.exec(flags.timeout) ?? [];
  if (!amount)
    throw new Failure("--timeout takes seconds, such as 30 or 0.5, or milliseconds, such as 500ms", EXIT.usage);
  const timeoutMs = Math.round(Number(amount) * (unit === "ms" ? 1 : 1000));
  await new Remote(id, flags).call("POST", "/wait", { text, timeoutMs, since: flags.since });
}

export async function screen(id: string, flags: RemoteFlags & { format: string; scrollback?: boolean }): Promise<void> {
  const remote = new Remote(id, flags);
  const before = flags.scrollback ? (await remote.call<{ lines: string[] }>("GET", "/scrollback")).lines : undefined;
  const shown = await remote.call<ScreenDescription>("GET", "/screen");
  const text =
    flags.format === "json"
      ? JSON.stringify({ ...shown, scrollback: before })
      : [...(before ?? []), ...shown.lines].join("\n");
  process.stdout.write(`${text}\n`);
}
