import { quote } from "../devices/core/choice-error.js";
import type { Terminal } from "../devices/core/terminal.js";
import type { ScreenDescription } from "../screen/describe.js";
import { OWNER_PASS, type WaitRequest } from "./handle.js";
import { applyEvent, type Event } from "./journal/events.js";
import { Refusal } from "./refusal.js";

/** For each link to a session but the owner's. */
export const MAX_WAITS = 16;
/** After this much output, all that is on the screen counts as new. */
const NEW_OUTPUT_BYTES = 256 * 1024;
const NEW_OUTPUT_SCROLLBACK_LINES = 1000;

/** A blank copy of the terminal that hears what the real one does from now on, and so shows only new output. */
interface Shadow {
  terminal: Terminal;
  heardBytes: number;
}

interface Wait {
  text: string;
  pass: string;
  shadow?: Shadow;
  /** How much of the scrollback has been looked through. */
  linesSeen: number;
  end(refusal?: Refusal): void;
}

function contains(lines: string[], cols: number, text: string): boolean {
  // Blanks at the end of a line, as after a prompt, are trimmed from the lines.
  const shown = `${lines.join("\n")}\n`;
  const trimmed = text.split(/\r?\n/).map((line) => line.trimEnd());
  if (shown.includes(text) || shown.includes(trimmed.join("\n") + (text.endsWith(" ") ? "\n" : ""))) return true;
  // A long text may have wrapped.
  return lines.some((line, at) => {
    if (line.length < cols && !text.endsWith(" ")) return false;
    return (line.padEnd(cols) + lines.slice(at + 1, at + 2 + text.length / cols).join("")).includes(text);
  });
}

/** The requests that are waiting for text to show. Text that scrolls past between two looks counts too. */
export class Waits {
  private readonly waits = new Set<Wait>();
  private readonly shadows = new Set<Shadow>();
  private sinceInput: Shadow | undefined;

  constructor(private readonly terminal: () => Terminal) {}

  markInput(): void {
    const before = this.sinceInput;
    this.sinceInput = this.newShadow();
    this.dropIfUnused(before);
  }

  add({ text, timeoutMs, since }: WaitRequest, pass: string, signal: AbortSignal): Promise<ScreenDescription> {
    if (pass !== OWNER_PASS && [...this.waits].filter((wait) => wait.pass === pass).length >= MAX_WAITS) {
      throw new Refusal("too_many", `a link may have at most ${MAX_WAITS} waits at a time`);
    }
    const shadow = since === "now" ? this.newShadow() : since && this.sinceInput;
    return new Promise((resolve, reject) => {
      const abandon = (): void => end(new Refusal("timeout", "the wait was abandoned"));
      const end = (refusal?: Refusal): void => {
        clearTimeout(timer);
        signal.removeEventListener("abort", abandon);
        this.waits.delete(wait);
        this.dropIfUnused(wait.shadow);
        if (refusal) reject(refusal);
        else resolve(this.terminal().screen());
      };
      const timeOut = (): void => end(new Refusal("timeout", `${quote(text)} did not show within ${timeoutMs} ms`));
      const timer = setTimeout(timeOut, timeoutMs);
      const wait: Wait = { text, pass, shadow, linesSeen: shadow ? 0 : this.terminal().memory.scrollback.added, end };
      signal.addEventListener("abort", abandon);
      this.waits.add(wait);
      if (signal.aborted) abandon();
      else this.look();
    });
  }

  /** Call with all that the real terminal is given. */
  follow(event: Event): void {
    if (this.shadows.size === 0 && this.waits.size === 0) return;
    for (const shadow of this.shadows) {
      applyEvent(shadow.terminal, event);
      if (event.kind === "host") shadow.heardBytes += event.bytes.length;
    }
    if (this.linesMayBeLost()) this.look();
    const { sinceInput } = this;
    if (!sinceInput || sinceInput.heardBytes < NEW_OUTPUT_BYTES) return;
    this.sinceInput = undefined;
    this.dropIfUnused(sinceInput);
  }

  look(): void {
    if (this.waits.size === 0) return;
    let realLines: string[] | undefined;
    for (const wait of this.waits) {
      const { memory } = wait.shadow?.terminal ?? this.terminal();
      const shown = wait.shadow?.terminal.screen().lines ?? (realLines ??= this.terminal().screen().lines);
      const passed = memory.scrollback.lines(Math.max(0, memory.scrollback.added - wait.linesSeen));
      wait.linesSeen = memory.scrollback.added;
      if (contains([...passed, ...shown], memory.cols, wait.text)) wait.end();
    }
  }

  /** The terminal has been replaced, or its past cleared. */
  startAfresh(): void {
    for (const shadow of this.shadows) shadow.terminal = this.terminal().blankCopy(NEW_OUTPUT_SCROLLBACK_LINES);
    for (const wait of this.waits) wait.linesSeen = wait.shadow ? 0 : this.terminal().memory.scrollback.added;
  }

  /** Ends the waits made under one pass, or all. */
  refuse(refusal: Refusal, pass?: string): void {
    for (const wait of this.waits) if (pass === undefined || wait.pass === pass) wait.end(refusal);
  }

  /** In a flood, a whole scrollback can go by within one run of reads. */
  private linesMayBeLost(): boolean {
    for (const { shadow, linesSeen } of this.waits) {
      const { added, limit } = (shadow?.terminal ?? this.terminal()).memory.scrollback;
      if (added - linesSeen >= limit / 4) return true;
    }
    return false;
  }

  private newShadow(): Shadow {
    const shadow = { terminal: this.terminal().blankCopy(NEW_OUTPUT_SCROLLBACK_LINES), heardBytes: 0 };
    this.shadows.add(shadow);
    return shadow;
  }

  private dropIfUnused(shadow: Shadow | undefined): void {
    if (!shadow || shadow === this.sinceInput || [...this.waits].some((wait) => wait.shadow === shadow)) return;
    this.shadows.delete(shadow);
  }
}
