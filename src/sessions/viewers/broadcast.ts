import { FrameEncoder } from "../../protocol/frame-encoder.js";
import type { ServerMessage } from "../../protocol/messages.js";
import type { Picture } from "../../screen/picture.js";
import type { Screen } from "../../screen/screen.js";
import type { Context } from "../context.js";
import type { Viewer } from "../handle.js";
import { type Addressees, Audience, type Outlet } from "./audience.js";
import type { Paced } from "./frame-clock.js";

/** Turns a session's changes into frames and messages, once for all of its viewers. Unwatched, it does nothing. */
export class Broadcast implements Paced {
  readonly audience: Audience;
  /** Carries the same to viewers on other nodes, while there are any. */
  relay: Outlet | undefined;
  lastFrameAt = 0;
  private encoder: FrameEncoder | undefined;
  private echoExpected = false;
  /** What is to go out with the next frame, at most once each. */
  private readonly errands = new Set<() => void>();

  constructor(
    private readonly screen: () => Screen,
    private readonly context: Context,
  ) {
    this.audience = new Audience(() => this.picture(), context.counters);
  }

  private get watched(): boolean {
    return this.audience.size > 0 || this.relay !== undefined;
  }

  /** What the frames so far add up to. */
  picture(): Picture {
    if (!this.encoder) {
      this.encoder = new FrameEncoder();
      this.encoder.next(this.screen());
    }
    return this.encoder.picture;
  }

  /** The screen may have changed. */
  changed(): void {
    if (!this.watched) this.encoder = undefined;
    else if (this.echoExpected) this.flush();
    else this.context.clock.request(this);
  }

  /** There are errands to run, though the screen may be as it was. */
  soon(): void {
    if (this.watched) this.context.clock.request(this);
  }

  seat(viewer: Viewer): void {
    // A newcomer's first frame is the present screen, not the last one that was sent.
    this.sendFrame();
    this.audience.add(viewer);
  }

  /** Sends what is waiting, now. */
  flush(): void {
    this.echoExpected = false;
    this.context.clock.sendNow(this);
  }

  /** A key has gone to the host. Its echo will not wait for the frame rate, however fast the typist. */
  expectEcho(): void {
    this.echoExpected = true;
  }

  /** Runs `errand` with the next frame, so that a host cannot make messages any faster than frames. */
  withNextFrame(errand: () => void): void {
    if (this.watched) this.errands.add(errand);
  }

  sendFrame(): void {
    const frame = this.encoder?.next(this.screen());
    if (frame) {
      this.audience.frame(frame);
      this.relay?.frame(frame);
    }
    if (this.errands.size === 0) return;
    const errands = [...this.errands];
    this.errands.clear();
    for (const errand of errands) errand();
  }

  tell(message: ServerMessage, to: Addressees = {}): void {
    if (!this.watched) return;
    const text = JSON.stringify(message);
    this.audience.notice(message.type, text, to);
    this.relay?.notice(message.type, text, to);
  }

  dismiss(code: number, reason: string, to: Addressees = {}): void {
    this.audience.dismiss(code, reason, to);
    this.relay?.dismiss(code, reason, to);
  }
}
