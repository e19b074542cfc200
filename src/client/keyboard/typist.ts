import type { SessionClient } from "../net/session-client.js";
import { notify } from "../ui/notices.js";
import { counted } from "../ui/words.js";
import { type KeyPress, pressOf } from "./translate.js";

/** Keys wait this long for a connection. Any later, and they could land on a screen that their typist never saw. */
const KEY_WAIT_MS = 5000;
const MAX_WAITING_KEYS = 64;

export type Modifier = "shift" | "ctrl";

/** Sends keys from every source: the PC's keyboard, a phone's, and the keys on the page. Fires `press` and `latch`. */
export class Typist extends EventTarget {
  /** The on-screen modifiers, which hold for one key. */
  readonly latched = { shift: false, ctrl: false };
  private waiting: KeyPress[] = [];
  private unsent = 0;
  private giveUpTimer?: number;

  constructor(private readonly client: SessionClient) {
    super();
    client.on("hello", () => this.stopWaiting());
  }

  get mayType(): boolean {
    return this.client.mayType;
  }

  latch(modifier: Modifier): void {
    this.latched[modifier] = !this.latched[modifier];
    this.dispatchEvent(new Event("latch"));
  }

  press({ key, shift, ctrl }: KeyPress): void {
    const { latched } = this;
    const shifted = latched.shift && /^[a-z]$/.test(key) ? key.toUpperCase() : key;
    const press = pressOf(shifted, shift || latched.shift, ctrl || latched.ctrl);
    for (const modifier of ["shift", "ctrl"] as const) if (latched[modifier]) this.latch(modifier);
    if (!this.mayType) return notify("You are watching. Typing needs a link that can type.");
    this.dispatchEvent(new Event("press"));
    if (this.client.send({ type: "key", ...press })) return;
    if (this.waiting.length < MAX_WAITING_KEYS) this.waiting.push(press);
    else this.unsent++;
    this.giveUpTimer ??= setTimeout(() => this.stopWaiting(), KEY_WAIT_MS);
  }

  private stopWaiting(): void {
    clearTimeout(this.giveUpTimer);
    const lost = this.unsent + this.waiting.filter((press) => !this.client.send({ type: "key", ...press })).length;
    if (lost > 0) notify(`${counted(lost, "key")} could not be sent while the server was out of reach.`, "trouble");
    this.waiting = [];
    this.unsent = 0;
    this.giveUpTimer = undefined;
  }
}
