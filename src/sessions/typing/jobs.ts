import { Channel, receiveFile, sendFile, TransferError } from "../../links/xmodem/index.js";
import type { Job, PastePacing } from "../../protocol/api.js";
import { MAX_FILE_BYTES, MAX_PASTE_BYTES } from "../../protocol/constants.js";
import { checkSent, type Line } from "../line.js";
import { messageOf, Refusal } from "../refusal.js";
import { Paste, type PasteTarget } from "./paste.js";

const PROGRESS_INTERVAL_MS = 200;
export const MAX_QUEUED_PASTES = 1000;
/** An XOFF among this many of the host's last bytes is still in force when a paste starts. */
const FLOW_CONTROL_BYTES = 16;

export interface JobsHost extends PasteTarget {
  line: Line;
  /** The host's last output. */
  recent(): Uint8Array;
  /** Takes what the host sent after a transfer ended. */
  show(bytes: Uint8Array): void;
  onChange(): void;
}

interface Running {
  stop: AbortController;
  passes: Set<string>;
  paste?: Paste;
  channel?: Channel;
}

interface TransferOptions {
  signal: AbortSignal;
  onProgress(bytes: number): void;
}

class Cancelled extends Error {}

/** A session's paste or file transfer. There is one at a time, as both need the line to themselves. */
export class Jobs {
  /** The one under way, or else the last. */
  job: Job | undefined;
  private running: Running | undefined;
  private progressTimer: NodeJS.Timeout | undefined;

  constructor(private readonly host: JobsHost) {}

  get transferring(): boolean {
    return this.running?.channel !== undefined;
  }

  checkNotTransferring(): void {
    if (this.transferring) throw new Refusal("busy", "a file transfer is using the line");
  }

  /** Returns true if the host's bytes belong to a transfer, and so are not for the terminal. */
  divert(bytes: Uint8Array): boolean {
    this.running?.channel?.push(bytes);
    return this.transferring;
  }

  /** Call once the terminal has shown the bytes. */
  heard(bytes: Uint8Array): void {
    this.running?.paste?.ear.hear(bytes);
  }

  /** Queues text behind any paste that is under way. */
  paste(text: string, pacing: PastePacing, pass: string): Job {
    this.checkNotTransferring();
    const queue = this.running?.paste;
    if (!queue) return this.startPaste(text, pacing, pass);
    if (queue.job.total - queue.job.done + text.length > MAX_PASTE_BYTES || queue.queued >= MAX_QUEUED_PASTES) {
      throw new Refusal("too_many", "too much is waiting to be pasted already; wait for it, or cancel it");
    }
    this.running?.passes.add(pass);
    queue.add(text, pacing, this.host.line.baud);
    return { ...queue.job };
  }

  async sendFile(data: Uint8Array, blockSize: 128 | 1024, pass: string, signal: AbortSignal): Promise<Job> {
    const job: Job = { kind: "send", state: "running", done: 0, total: data.length };
    const lastHeard = this.host.recent().subarray(-256);
    await this.transfer(job, pass, signal, (line, options) =>
      sendFile(line, data, { ...options, blockSize, lastHeard }),
    );
    return job;
  }

  receiveFile(check: "crc" | "checksum", pass: string, signal: AbortSignal): Promise<Uint8Array> {
    const job: Job = { kind: "receive", state: "running", done: 0 };
    const maxBytes = MAX_FILE_BYTES;
    return this.transfer(job, pass, signal, (line, options) => receiveFile(line, { ...options, check, maxBytes }));
  }

  cancel(what: "paste" | "transfer"): void {
    if ((what === "transfer") === this.transferring) this.running?.stop.abort(new Cancelled("cancelled"));
  }

  /** Ends the job, if there is one; with a pass, only if that pass had a part in it. */
  fail(reason: string, pass?: string): void {
    if (pass === undefined || this.running?.passes.has(pass)) this.running?.stop.abort(new Error(reason));
  }

  private startPaste(text: string, pacing: PastePacing, pass: string): Job {
    const stop = new AbortController();
    const paste = new Paste(this.host, stop.signal, () => this.progressed());
    paste.ear.hear(this.host.recent().subarray(-FLOW_CONTROL_BYTES));
    paste.add(text, pacing, this.host.line.baud);
    this.begin(paste.job, { stop, passes: new Set([pass]), paste });
    const queued = { ...paste.job };
    void this.runPaste(paste);
    return queued;
  }

  private async runPaste(paste: Paste): Promise<void> {
    let failure: unknown;
    try {
      do await paste.run();
      while (paste.queued > 0);
    } catch (error) {
      // The last line may well be the one that makes the host hang up.
      if (paste.job.done < paste.job.total) failure = error;
    }
    this.end(paste.job, paste.howFar, failure);
  }

  private async transfer<T>(
    job: Job,
    pass: string,
    abandoned: AbortSignal,
    run: (channel: Channel, options: TransferOptions) => Promise<T>,
  ): Promise<T> {
    const { line } = this.host;
    if (this.running) throw new Refusal("busy", "a paste or another transfer is using the line");
    if (line.readiness === "no-host") throw new Refusal("no_host", "there is no host to transfer a file with");
    checkSent(line.readiness);
    if (line.link?.notBinary) throw new Refusal("conflict", line.link.notBinary);

    const stop = new AbortController();
    const channel = new Channel((bytes) => line.send(bytes));
    const onProgress = (bytes: number): void => {
      job.done = bytes;
      this.progressed();
    };
    const cancel = (): void => stop.abort(new Cancelled("cancelled"));
    if (abandoned.aborted) cancel();
    abandoned.addEventListener("abort", cancel);
    this.begin(job, { stop, passes: new Set([pass]), channel });
    try {
      const result = await run(channel, { signal: stop.signal, onProgress });
      this.end(job, `${job.done} bytes`);
      return result;
    } catch (error) {
      this.end(job, `${job.done} bytes`, stop.signal.reason ?? error);
      throw stop.signal.aborted || error instanceof TransferError
        ? new Refusal("transfer_failed", `${job.message}`)
        : error;
    } finally {
      this.host.show(channel.takeRest());
    }
  }

  private begin(job: Job, running: Running): void {
    this.job = job;
    this.running = running;
    this.host.onChange();
  }

  private end(job: Job, howFar: string, failure?: unknown): void {
    job.state = !failure ? "done" : failure instanceof Cancelled ? "cancelled" : "failed";
    job.message = failure ? `stopped after ${howFar}: ${messageOf(failure)}` : howFar;
    this.running = undefined;
    this.host.onChange();
  }

  private progressed(): void {
    this.progressTimer ??= setTimeout(() => {
      this.progressTimer = undefined;
      this.host.onChange();
    }, PROGRESS_INTERVAL_MS).unref();
  }
}
