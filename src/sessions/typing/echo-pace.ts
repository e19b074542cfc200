// Types as a careful person does: each key when the last has shown, and each line when the guest is ready for it.
import type { HostEar } from "./host-ear.js";

const FIRST_ECHO_MS = 300;
/** A guest that has been answering may only be busy. */
const LATE_ANSWER_MS = 1000;
/** A control code comes back as something else, if at all. */
const CONTROL_ECHO_MS = 60;
/** This many keys in a row decide whether the guest echoes. */
const KEYS_TO_DECIDE = 3;
/** The pace for a guest that does not echo. CP/M under SIMH loses nothing at this speed. */
const BLIND_KEY_MS = 5;
const BLIND_LINE_MS = 100;

// How long the host must be quiet before the next line.
const AT_PROMPT_MS = 10;
const QUICK_MS = 30;
const CAREFUL_MS = 400;
const PROMPT_MISSING_MS = 2000;
/** A guest with no prompt is given the quick pace after this many answers in a row with no pause in them. */
const LINES_TO_TRUST = 2;
/** A guest whose output never stops gets its next line after this, and half as long each time. */
const MAX_LINE_MS = 4000;

/**
 * A guest with no prompt gives no sign of being ready. Most keep a key that comes early, but some throw it away, so the
 * quick pace is tried on one key. If that vanishes it is typed again, which is done to no other, and the pace stays careful.
 */
type EarlyKeys = "untried" | "on trial" | "kept" | "lost";

export class EchoPace {
  /** Positive while keys are echoed, negative while they are not. */
  private echoStreak = 0;
  private blind = false;
  private earlyKeys: EarlyKeys = "untried";
  private smoothLines = 0;
  private answersLines = false;
  private lineLimitMs = MAX_LINE_MS;
  private lastPrompt: string;

  /** `beforeCursor` gives the text to the left of the cursor. */
  constructor(
    private readonly ear: HostEar,
    private readonly beforeCursor: () => string,
  ) {
    this.lastPrompt = this.prompt();
  }

  async afterKey(byte: number, typeAgain: () => void): Promise<void> {
    const { ear } = this;
    const onTrial = this.earlyKeys === "on trial";
    const saidBefore = ear.bytesSaid;
    const heard = (): boolean => ear.bytesSaid > saidBefore;
    if (byte < 0x20 && !onTrial) return void (await ear.until(heard, this.blind ? BLIND_KEY_MS : CONTROL_ECHO_MS));

    const echoed = (): boolean => (byte < 0x20 ? heard() : ear.echoed);
    ear.listenFor(byte);
    if (this.blind) await ear.pause(BLIND_KEY_MS);
    else await ear.until(echoed, this.echoStreak > 0 ? LATE_ANSWER_MS : FIRST_ECHO_MS);

    if (onTrial || (this.earlyKeys === "kept" && !this.blind)) this.earlyKeys = echoed() ? "kept" : "lost";
    if (onTrial && !heard()) {
      typeAgain();
      return this.afterKey(byte, typeAgain);
    }
    this.echoStreak = echoed() ? Math.max(this.echoStreak, 0) + 1 : Math.min(this.echoStreak, 0) - 1;
    if (Math.abs(this.echoStreak) >= KEYS_TO_DECIDE) this.blind = !echoed();
  }

  /** `next` is the first character of the next line, if that is known. */
  async afterLine(next = ""): Promise<void> {
    const { ear } = this;
    const start = performance.now();
    const promptlessMs = this.promptlessMs(next);
    let [heardAt, answered, smooth, quiet] = [start, false, true, false];
    while (!quiet && heardAt - start < this.lineLimitMs) {
      const [heardBefore, saidBefore] = [ear.timesHeard, ear.bytesSaid];
      quiet = !(await ear.until(() => ear.timesHeard > heardBefore, this.quietNeeded(answered, promptlessMs)));
      if (quiet) break;
      if (answered && ear.bytesSaid > saidBefore && performance.now() - heardAt > QUICK_MS) smooth = false;
      [heardAt, answered] = [performance.now(), true];
    }
    this.lineLimitMs = quiet ? MAX_LINE_MS : Math.max(this.lineLimitMs / 2, QUICK_MS);
    const prompt = answered ? this.prompt() : "";
    const promptless = quiet && prompt === "" && this.lastPrompt === "";
    if (promptless && promptlessMs === QUICK_MS && this.earlyKeys === "untried") this.earlyKeys = "on trial";
    this.smoothLines = promptless && smooth ? this.smoothLines + 1 : 0;
    this.answersLines = answered;
    this.lastPrompt = prompt;
  }

  private quietNeeded(answered: boolean, promptlessMs: number): number {
    const prompt = answered ? this.prompt() : "";
    if (prompt !== "") return prompt === this.lastPrompt ? AT_PROMPT_MS : CAREFUL_MS;
    if (this.lastPrompt !== "") return PROMPT_MISSING_MS;
    return !answered && this.answersLines ? LATE_ANSWER_MS : promptlessMs;
  }

  private promptlessMs(next: string): number {
    if (this.smoothLines < LINES_TO_TRUST) return CAREFUL_MS;
    if (this.blind) return BLIND_LINE_MS;
    const canTry = this.earlyKeys === "untried" && this.echoStreak >= KEYS_TO_DECIDE && /[\t -~]/.test(next);
    return canTry || this.earlyKeys === "kept" ? QUICK_MS : CAREFUL_MS;
  }

  /** An editor's prompt has a line number in it, and one that indents has blanks after it. */
  private prompt(): string {
    return this.beforeCursor()
      .replace(/\s*\d+/g, "0")
      .trim();
  }
}
