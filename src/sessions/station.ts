import type { KeyPress } from "../devices/core/key-names.js";
import type { Terminal, TerminalEvent } from "../devices/core/terminal.js";
import type { LinkEnd, LinkStatus, SendResult } from "../links/link.js";
import type { SessionDefinition } from "../protocol/api.js";
import { textOf } from "../screen/cell.js";
import type { Context } from "./context.js";
import { Intake } from "./intake.js";
import { applyEvent, type Event } from "./journal/events.js";
import { Recorder } from "./journal/recorder.js";
import { checkSent, Line } from "./line.js";
import { RecentOutput } from "./recent-output.js";
import { Jobs } from "./typing/jobs.js";
import { Broadcast } from "./viewers/broadcast.js";
import { Monitor } from "./viewers/monitor.js";
import { Waits } from "./waits.js";

/** A paste waits while more than this has yet to leave for the host. */
const PASTE_QUEUE_BYTES = 64;

/** Two bytes can ask for a page. More than this at once would not fit the link's queue, and would hold others up. */
const READ_BACK_BYTES = 32 * 1024;

export interface StationOwner {
  definition(): SessionDefinition;
  fence?: number;
  /** Something in the session's description has changed: the link, a job, or the store's health. */
  onChange(): void;
  onOutput(): void;
}

/** A terminal on its line: the path of every byte from the host to the screen, and from the keys to the host. */
export class Station {
  readonly line: Line;
  readonly intake: Intake;
  readonly recorder: Recorder;
  readonly broadcast: Broadcast;
  readonly monitor: Monitor;
  readonly jobs: Jobs;
  readonly waits = new Waits(() => this.terminal);
  readonly recent = new RecentOutput();
  /** Changes whenever the screen may have. It starts at random, so as not to repeat after a restart. */
  revision = Math.floor(Math.random() * 2 ** 29);
  private unannounced = false;
  private size = 0;
  /** Gathers what keys send, while they are being pressed. */
  private typed: (Uint8Array | "break")[] | undefined;

  constructor(
    public terminal: Terminal,
    private readonly owner: StationOwner,
    private readonly context: Context,
  ) {
    const { id, link } = owner.definition();
    const current = (): Terminal => this.terminal;
    const onChange = (): void => {
      this.regulate();
      owner.onChange();
    };
    this.line = new Line(link, this.linkEnd(), context.allowDial);
    this.intake = new Intake({ read: (bytes) => this.read(bytes), caughtUp: () => this.settle() });
    this.broadcast = new Broadcast(() => this.terminal.memory, context);
    this.monitor = new Monitor(current, this.broadcast);
    const keepsHistory = (): boolean => owner.definition().record;
    this.recorder = new Recorder({ id, fence: owner.fence, terminal: current, keepsHistory, onChange }, context);
    this.jobs = new Jobs({
      line: this.line,
      type: (keys) => this.press(keys),
      notReady: () =>
        (this.line.link?.queuedBytes ?? 0) > PASTE_QUEUE_BYTES || this.terminal.keyboardLocked || this.terminal.holding,
      beforeCursor: () => this.beforeCursor(),
      recent: () => this.recent.bytes(),
      show: (bytes) => this.intake.push(bytes),
      onChange,
    });
    this.install(terminal);
  }

  /** Puts another terminal on the line. */
  install(terminal: Terminal): void {
    this.terminal = terminal;
    terminal.wire({
      onSend: (bytes) => this.onSend(bytes),
      onEvent: (event) => this.onEvent(event),
      readBackLimit: READ_BACK_BYTES,
    });
    this.monitor.attach();
    this.waits.startAfresh();
    this.unannounced = true;
  }

  /** Everything that happens to the terminal comes through here, so that the journal has it. */
  apply(event: Event): void {
    const changed = applyEvent(this.terminal, event);
    if (!changed) return;
    this.recorder.record(event);
    this.waits.follow(event);
    this.unannounced = true;
  }

  /** A person's keys, whose echo goes out at once. A paste's echoes are merged into frames like any other output. */
  type(keys: readonly KeyPress[]): void {
    if (this.press(keys).length > 0) this.broadcast.expectEcho();
  }

  /** Presses keys, sends their bytes in one write, and returns those. Keys that act locally need no host. */
  private press(keys: readonly KeyPress[]): Uint8Array {
    const typed: (Uint8Array | "break")[] = (this.typed = []);
    try {
      for (let at = 0; at < keys.length; at++) this.apply({ kind: "key", press: keys[at] });
    } finally {
      this.typed = undefined;
    }
    try {
      return this.sendTyped(typed);
    } finally {
      if (this.monitor.open) this.broadcast.soon();
      this.settle();
    }
  }

  /** Call after `apply` or `install`, once there is no more to do for now. */
  settle(): void {
    if (this.unannounced) {
      this.unannounced = false;
      this.revision++;
      this.broadcast.changed();
      this.waits.look();
      const { windowRows, cols } = this.terminal.memory;
      if (this.size !== windowRows * 256 + cols) this.line.link?.resized();
      this.size = windowRows * 256 + cols;
    }
    this.regulate();
  }

  private sendTyped(typed: (Uint8Array | "break")[]): Uint8Array {
    const breakAt = typed.indexOf("break");
    const before = (breakAt < 0 ? typed : typed.slice(0, breakAt)) as Uint8Array[];
    const bytes = before.length === 1 ? before[0] : Buffer.concat(before);
    if (bytes.length > 0) checkSent(this.send(bytes));
    if (breakAt < 0) return bytes;
    checkSent(this.line.sendBreak());
    return this.sendTyped(typed.slice(breakAt + 1));
  }

  private send(bytes: Uint8Array): SendResult {
    const result = this.context.mayWriteToHosts?.() === false ? "no-host" : this.line.send(bytes);
    if (result !== "sent") return result;
    this.context.counters.sentBytes += bytes.length;
    this.monitor.sent(bytes);
    return result;
  }

  private read(bytes: Uint8Array): void {
    this.recent.add(bytes);
    this.monitor.heard(bytes);
    this.apply({ kind: "host", bytes });
    this.jobs.heard(bytes);
  }

  /** Pauses the host whenever we cannot take more, so that nothing queues up here. */
  private regulate(): void {
    const blocked = this.intake.busy || this.terminal.holding || this.recorder.backlogged;
    this.line.setPaused(blocked && !this.jobs.transferring);
  }

  private beforeCursor(): string {
    const { rows, cursor } = this.terminal.memory;
    return textOf(rows[cursor.row].cells, 0, cursor.col);
  }

  private onSend(bytes: Uint8Array): void {
    if (this.typed) this.typed.push(bytes);
    else this.send(bytes);
  }

  private onEvent({ type }: TerminalEvent): void {
    if (type === "break") this.typed?.push("break");
    else this.broadcast.withNextFrame(type === "bell" ? this.tellBell : this.tellPanel);
    this.unannounced = true;
  }

  private readonly tellBell = (): void => this.broadcast.tell({ type: "bell" });
  readonly tellPanel = (only?: string[]): void =>
    this.broadcast.tell({ type: "panel", ...this.terminal.panel() }, { only });

  private onData(bytes: Uint8Array): void {
    this.context.counters.hostBytes += bytes.length;
    if (this.jobs.divert(bytes)) return;
    this.intake.push(bytes);
    this.owner.onOutput();
  }

  private onStatus({ state, text }: LinkStatus): void {
    this.context.log.debug({ session: this.owner.definition().id, state }, text);
    if (this.line.status.state !== "connected") this.jobs.fail("the link dropped");
    this.owner.onChange();
  }

  private linkEnd(): LinkEnd {
    return {
      terminalType: () => this.terminal.settings.terminalType,
      size: () => ({ rows: this.terminal.device.rows, cols: this.terminal.memory.cols }),
      identity: () => this.terminal.device.loop ?? { deviceId: "", accessoryId: 0 },
      status: () => {
        this.intake.drain();
        return this.terminal.loopStatus();
      },
      clear: () => {
        this.intake.drain();
        this.apply({ kind: "deviceClear" });
        this.settle();
      },
      onData: (bytes) => this.onData(bytes),
      onStatus: (status) => this.onStatus(status),
    };
  }
}
