import { setImmediate as nextTurn } from "node:timers/promises";
import type { KeyPress } from "../../devices/core/key-names.js";
import type { Job, PastePacing } from "../../protocol/api.js";
import { EchoPace } from "./echo-pace.js";
import { HostEar } from "./host-ear.js";

/** Without pacing, this many keys go in one write. */
const UNPACED_KEYS = 256;
/** On a slow line, no more than it carries in this time: what is written cannot be cancelled. */
const UNPACED_SECONDS = 0.2;
const BITS_PER_CHARACTER = 10;
const DRAIN_POLL_MS = 5;
const FIXED_DELAYS = { charDelayMs: 5, lineDelayMs: 100 };

export interface PasteTarget {
  /** Presses keys, and returns the bytes that they sent to the host. */
  type(keys: KeyPress[]): Uint8Array;
  /** Earlier bytes have still to leave, the keyboard is locked, or the screen is held so that no echo could show. */
  notReady(): boolean;
  beforeCursor(): string;
}

interface Piece {
  text: string;
  pacing: PastePacing;
  baud: number;
}

const keyFor = (character: string): KeyPress => ({ key: character === "\n" ? "Enter" : character });

/** Texts that are typed one after another, at the pace that each asks for. */
export class Paste {
  readonly job: Job & { total: number } = { kind: "paste", state: "running", done: 0, total: 0 };
  readonly ear: HostEar;
  private readonly pieces: Piece[] = [];
  private linesDone = 0;
  private echoPace: EchoPace | undefined;

  constructor(
    private readonly target: PasteTarget,
    signal: AbortSignal,
    private readonly onProgress: () => void,
  ) {
    this.ear = new HostEar(signal);
  }

  get howFar(): string {
    return `${this.job.done} of ${this.job.total} characters (${this.linesDone} whole lines)`;
  }

  add(text: string, pacing: PastePacing, baud = Infinity): void {
    this.pieces.push({ text, pacing, baud });
    this.job.total += text.length;
  }

  get queued(): number {
    return this.pieces.length;
  }

  async run(): Promise<void> {
    for (let piece = this.pieces.shift(); piece; piece = this.pieces.shift()) await this.type(piece);
  }

  private async type({ text, pacing, baud }: Piece): Promise<void> {
    const delaysGiven = pacing.charDelayMs !== undefined || pacing.lineDelayMs !== undefined;
    const mode = pacing.pacing ?? (delaysGiven ? "fixed" : "echo");
    const { charDelayMs = 0, lineDelayMs = 0 } = mode === "fixed" && !delaysGiven ? FIXED_DELAYS : pacing;
    const step = mode === "off" ? Math.min(UNPACED_KEYS, Math.ceil((baud / BITS_PER_CHARACTER) * UNPACED_SECONDS)) : 1;
    if (mode === "echo") this.echoPace ??= new EchoPace(this.ear, () => this.target.beforeCursor());

    for (let at = 0; at < text.length; at += step) {
      await this.untilReady();
      const characters = [...text.slice(at, at + step)];
      const press = (): Uint8Array => this.target.type(characters.map(keyFor));
      const sent = press();
      this.job.done += characters.length;
      this.linesDone += characters.filter((character) => character === "\n").length;
      this.onProgress();

      const endsLine = text[at] === "\n";
      const pace = mode === "echo" && sent.length > 0 ? this.echoPace : undefined;
      if (pace) await (endsLine ? pace.afterLine(text[at + 1]) : pace.afterKey(sent[0], press));
      const delayMs = mode === "off" ? 0 : charDelayMs + (endsLine ? lineDelayMs : 0);
      if (delayMs > 0) await this.ear.pause(delayMs);
      else if (!pace) await nextTurn();
    }
  }

  private async untilReady(): Promise<void> {
    const { ear, job } = this;
    do {
      if (ear.stopped) {
        job.message = "waiting, as the host has sent XOFF";
        this.onProgress();
      }
      await ear.until(() => !ear.stopped, Infinity);
      job.message = undefined;
      if (this.target.notReady()) await ear.pause(DRAIN_POLL_MS);
    } while (ear.stopped || this.target.notReady());
  }
}
