#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { VERSION } from "../server/package-files.js";
import { EXIT, Failure } from "./failure.js";

/** Errors whose message is written for the user. */
const EXPLAINED = new Set(["ChoiceError", "Refusal", "StoreError"]);

/** Each command's code is loaded when it is run, so that `render` does not wait for a web server. */
function lazy<Name extends string>(
  load: () => Promise<Record<Name, (...args: never[]) => unknown>>,
  name: Name,
): (...args: unknown[]) => Promise<void> {
  return async (...args) => void (await (await load())[name](...(args as never[])));
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const choice = (flags: string, help: string, ...choices: string[]): Option => new Option(flags, help).choices(choices);

const program = new Command("amberline")
  .description("Period video terminals for old computers and their emulators, in any browser")
  .version(VERSION)
  .exitOverride();

function configured(usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .option("--config <file>", "the configuration, in YAML or JSON")
    .option("--host <addr>", "the server's address (default: 127.0.0.1)")
    .option("--port <n>", "the server's port (default: 8023)")
    .option("--data <dir>", "the folder for the token and the sessions' state");
}

function remote(usage: string, description: string): Command {
  return configured(usage, description).option("--url <url>", "a running server, or a link to it");
}

configured("serve", "run the server").action(lazy(() => import("./commands/serve.js"), "serve"));

configured("connect <host:port>", "run the server with this one session")
  .option("--device <id>", "the terminal (default: vt100)")
  .option("--set <name=value>", "one of the terminal's settings; may be repeated", collect)
  .option("--raw", "plain TCP in place of telnet")
  .action(lazy(() => import("./commands/serve.js"), "connect"));

program
  .command("render <file>")
  .description("show the screen that a capture leaves; - is the standard input")
  .option("--device <id>", "the terminal (default: vt100)")
  .option("--set <name=value>", "one of the terminal's settings; may be repeated", collect)
  .addOption(choice("--format <format>", "how to show it", "text", "json", "ansi").default("text"))
  .action(lazy(() => import("./commands/offline.js"), "render"));

program
  .command("devices")
  .description("list the terminals")
  .action(lazy(() => import("./commands/offline.js"), "listDevices"));

program
  .command("terminfo <id>")
  .description("print a terminal's terminfo entry, for tic")
  .action(lazy(() => import("./commands/offline.js"), "terminfo"));

program
  .command("detect <file>")
  .description("rank the terminals for a capture, best first")
  .action(lazy(() => import("./commands/offline.js"), "detect"));

remote("send <id> [text]", "type into a session; \\n is Enter, and \\t, \\e and \\xHH work too")
  .option("--enter", "press Enter after the text")
  .option("--literal", "take backslashes as they are")
  .option("--file <file>", "type a text file first; - is the standard input")
  .option("--key <key>", "press a key last, such as F1 or Ctrl+c; may be repeated", collect)
  .action(lazy(() => import("./commands/scripting.js"), "send"));

remote("wait <id> <text>", "wait until a session shows some text")
  .option("--timeout <seconds>", "when to give up", "30")
  .addOption(choice("--since <when>", "count only output since now, or since the last send", "now", "input"))
  .action(lazy(() => import("./commands/scripting.js"), "wait"));

remote("screen <id>", "print a session's screen")
  .option("--scrollback", "with the lines that have scrolled off")
  .addOption(choice("--format <format>", "how to show it", "text", "json").default("text"))
  .action(lazy(() => import("./commands/scripting.js"), "screen"));

remote("attach <id>", "join a session from this terminal; Ctrl-] leaves").action(
  lazy(() => import("./commands/attach.js"), "attach"),
);

configured("migrate", "copy the data folder's sessions, shares and history to Redis")
  .option("--redis <url>", "where to, if not the configuration's cluster.redis")
  .action(lazy(() => import("./commands/migrate.js"), "migrate"));

configured("token", "print the owner's link")
  .option("--rotate", "make a new token first; the old link stops working")
  .action(lazy(() => import("./commands/token.js"), "token"));

configured("check [file]", "validate the configuration").action(lazy(() => import("./commands/check.js"), "check"));

// Whoever reads our output, `head` say, may stop early.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode && EXIT.usage;
  } else if (error instanceof Failure || (error instanceof Error && EXPLAINED.has(error.name))) {
    console.error(error.message.replace(/^/gm, "amberline: "));
    process.exitCode = error instanceof Failure ? error.exitCode : EXIT.failed;
  } else {
    throw error;
  }
}
