// Types as a careful person does: each key when the last has shown, and each line when the guest is ready for it.
import type { HostEar } from "./host-ear.js";

const FIRST_ECHO_MS = 300;
/** A guest that has been echoing may only be busy. */
const LATE_ECHO_MS = 1000;
/** This many keys in a row decide whether the guest echoes. */
const KEYS_TO_DECIDE = 3;
/** The pace for a guest that does not echo. CP/M under SIMH loses nothing at this speed. */
const BLIND_KEY_MS = 5;

const QUIET_AT_PROMPT_MS = 10;
const QUIET_MS = 60;
/** The first lines get longer, to learn how long this guest's silences are. */
const FIRST_QUIET_MS = 400;
const LINES_TO_LEARN = 2;
const MAX_QUIET_MS = 1000;
/** How long a silent guest may take to bring its usual prompt back. */
const PROMPT_MS = 2000;
/** A guest whose output never stops gets its next line after this, and half as long each time, down to QUIET_MS. */
const MAX_LINE_MS = 4000;

export class EchoPace {
  /** Positive while keys are echoed, negative while they are not. */
  private echoStreak = 0;
  private blind = false;
  private lines = 0;
  private longestSilenceMs = 0;
  private lineLimitMs = MAX_LINE_MS;
  private lastPrompt: string;
  private promptExpected: boolean;

  /** `beforeCursor` gives the text to the left of the cursor. */
  constructor(
    private readonly ear: HostEar,
    private readonly beforeCursor: () => string,
  ) {
    this.lastPrompt = this.prompt();
    this.promptExpected = this.lastPrompt !== "";
  }

  async afterKey(byte: number): Promise<void> {
    const { ear } = this;
    const sentAt = performance.now();
    const patience = this.blind ? BLIND_KEY_MS : this.echoStreak > 0 ? LATE_ECHO_MS : FIRST_ECHO_MS;
    ear.listenFor(byte);
    // A tab or control code comes back as something else, if at all.
    if (byte < 0x20) return void (await ear.until(() => ear.lastHeardAt >= sentAt, Math.min(patience, QUIET_MS)));

    const echoed = await ear.until(() => ear.echoed && !this.blind, patience).then(() => ear.echoed);
    this.echoStreak = echoed ? Math.max(this.echoStreak, 0) + 1 : Math.min(this.echoStreak, 0) - 1;
    if (Math.abs(this.echoStreak) >= KEYS_TO_DECIDE) this.blind = !echoed;
  }

  async afterLine(): Promise<void> {
    const { ear } = this;
    const start = performance.now();
    let heardAt = start;
    let quiet = false;
    while (!quiet && heardAt - start < this.lineLimitMs) {
      const quietMs = this.quietNeeded(heardAt > start);
      quiet = !(await ear.until(() => ear.lastHeardAt > heardAt, quietMs));
      if (quiet) break;
      if (this.lines < LINES_TO_LEARN || !this.promptExpected) this.noteSilence(ear.lastHeardAt - heardAt);
      heardAt = ear.lastHeardAt;
    }
    this.lineLimitMs = quiet ? MAX_LINE_MS : Math.max(this.lineLimitMs / 2, QUIET_MS);
    this.lines++;
    const prompt = this.prompt();
    this.promptExpected = prompt !== "" && prompt === this.lastPrompt && heardAt > start;
    this.lastPrompt = prompt;
  }

  private quietNeeded(answered: boolean): number {
    if (this.promptExpected) return answered && this.prompt() === this.lastPrompt ? QUIET_AT_PROMPT_MS : PROMPT_MS;
    if (!answered && !this.blind && this.echoStreak > 0) return LATE_ECHO_MS;
    const learned = Math.max(QUIET_MS, Math.min(2 * this.longestSilenceMs, MAX_QUIET_MS));
    return this.lines < LINES_TO_LEARN ? Math.max(learned, FIRST_QUIET_MS) : learned;
  }

  /** One long silence should not slow all the rest, so it fades. */
  private noteSilence(ms: number): void {
    this.longestSilenceMs = Math.max(ms, this.longestSilenceMs * 0.98);
  }

  /** An editor's prompt has a line number in it. */
  private prompt(): string {
    return this.beforeCursor()
      .replace(/\s*\d+/g, "0")
      .trimStart();
  }
}
