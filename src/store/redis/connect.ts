import { type Command, Redis } from "ioredis";
import { StoreError } from "../store.js";

/** How long a command waits for its answer, and so for a server that is away. */
export const COMMAND_TIMEOUT_MS = 5000;
const CONNECT_TIMEOUT_MS = 2000;
const RETRY_STEP_MS = 50;
const MAX_RETRY_DELAY_MS = 250;
const TIMED_OUT = "Command timed out";

/**
 * ioredis keeps a command that has timed out, and sends it when the server is back. Here one that has failed is
 * dropped, so a long absence neither fills memory nor ends in a burst of stale writes.
 */
class Client extends Redis {
  private readonly failed = new WeakSet<Command>();

  constructor(url: string) {
    super(url, {
      lazyConnect: true,
      connectTimeout: CONNECT_TIMEOUT_MS,
      commandTimeout: COMMAND_TIMEOUT_MS,
      maxRetriesPerRequest: null,
      retryStrategy: (attempt) => Math.min(attempt * RETRY_STEP_MS, MAX_RETRY_DELAY_MS),
    });
    // Failures reach callers through their commands. A refused AUTH carries its arguments, which must not be logged.
    this.on("error", (error: Error & { command?: unknown }) => delete error.command);
  }

  override sendCommand(...[command, stream]: Parameters<Redis["sendCommand"]>): unknown {
    if (this.failed.has(command)) return command.promise;
    command.promise.catch((error: Error) => this.drop(command, error));
    return super.sendCommand(command, stream);
  }

  private drop(command: Command, error: Error): void {
    this.failed.add(command);
    const queue = this["offlineQueue"] as { peekFront(): { command: Command } | undefined; shift(): void };
    for (let first; (first = queue.peekFront()) && this.failed.has(first.command);) queue.shift();
    // A machine that vanishes closes no connection; silence is the only sign.
    if (error.message === TIMED_OUT && this.status === "ready") this.stream.destroy();
  }
}

export function redisFailure(error: unknown): StoreError {
  const failure = new StoreError(`Redis failed: ${explainRedisError(error as Error)}.`);
  failure.passing = (error as Error).name !== "ReplyError" || /^(LOADING|BUSY)/.test((error as Error).message);
  return failure;
}

function explainRedisError({ message, code }: NodeJS.ErrnoException): string {
  if (message === TIMED_OUT) return `no answer within ${COMMAND_TIMEOUT_MS / 1000} s`;
  // Redis ends an error inside a script with the script's digest, which helps nobody.
  return message.replace(/\.?( script: .*)?$/, "") || String(code);
}

/** The client reconnects until it is told to `disconnect()`. For a second one, call this again, not `duplicate()`. */
export async function connectRedis(url: string): Promise<Redis> {
  const redis = createClient(url);
  // The promise of `connect` says only that the connection closed; the cause comes as an event.
  let cause: Error | undefined;
  const noteCause = (error: Error): void => void (cause ??= error);
  redis.on("error", noteCause);
  await redis
    .connect()
    .then(() => redis.ping())
    .catch(noteCause);
  redis.off("error", noteCause);
  if (!cause) return redis;
  redis.disconnect();
  const { host, port, password } = redis.options;
  // A server that does not know AUTH quotes its arguments.
  const reason = explainRedisError(cause).replaceAll(`'${password}'`, "'…'");
  throw new StoreError(`Cannot use Redis at ${host}:${port}: ${reason}.`);
}

function createClient(url: string): Redis {
  try {
    // A password with a bare slash in it can pass for a port and a path; only a database's number may follow.
    if (/^rediss?:\/\//i.test(url) && /^\/?\d*$/.test(new URL(url).pathname) && !/[?#].*@/.test(url)) {
      return new Client(url);
    }
  } catch {
    // Its message may quote the password.
  }
  throw new StoreError(
    "The Redis URL must look like redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], with the password percent-encoded.",
  );
}
