import type { KeyPress } from "../../devices/core/key-names.js";
import type { KeyInfo, Role, SessionSummary } from "../../protocol/api.js";
import type { ServerMessage } from "../../protocol/messages.js";
import { messageOf } from "../../sessions/refusal.js";
import type { Failure } from "../failure.js";
import type { Remote } from "../remote.js";
import type { Display } from "./display.js";
import { ViewerLink } from "./viewer-link.js";

function describe({ title, link, job }: SessionSummary, role: Role | undefined): string {
  const progress = job?.state === "running" && `${job.kind} ${job.done}${job.total ? `/${job.total}` : ""}`;
  return [title, progress || link.text, role === "view" && "view only"].filter(Boolean).join(" | ");
}

/** One viewer of a session: shows what the server says, and passes on what the user types. */
export class Viewer {
  keyboard: KeyInfo[] = [];
  private readonly link: ViewerLink;
  private role: Role | undefined;
  private jobWasRunning = false;
  /** Pastes go by another road than keys, so each waits for what was typed before it. */
  private typed: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly remote: Remote,
    private readonly display: Display,
    onEnd: (failure: Failure) => void,
  ) {
    this.link = new ViewerLink(remote, {
      onFrame: (frame) => display.showFrame(frame),
      onMessage: (message) => this.receive(message),
      onDown: (why) => display.showState(why, { urgent: true }),
      onEnd,
    });
  }

  press(press: KeyPress): void {
    this.inTurn(() => {
      if (!this.link.send({ type: "key", ...press })) this.display.ring();
    });
  }

  paste(text: string): void {
    this.inTurn(() => this.remote.call("POST", "/paste", { text }));
  }

  close(): void {
    this.link.close();
  }

  private inTurn(action: () => unknown): void {
    this.typed = this.typed.then(action).catch((error) => this.display.showNotice(messageOf(error)));
  }

  private receive(message: ServerMessage): void {
    const { display } = this;
    if (message.type === "hello") {
      if (!this.role) display.greet();
      this.role = message.role;
    } else if (message.type === "device") this.keyboard = message.device.keyboard;
    else if (message.type === "session") this.showSession(message.session);
    else if (message.type === "bell") display.ring();
    else if (message.type === "error") display.showNotice(message.message);
  }

  private showSession(session: SessionSummary): void {
    const { job } = session;
    this.display.showState(describe(session, this.role));
    if (this.jobWasRunning && job?.state === "failed") this.display.showNotice(`${job.kind}: ${job.message}`);
    this.jobWasRunning = job?.state === "running";
  }
}
