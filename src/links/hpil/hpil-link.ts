import type { Socket } from "node:net";
import { formatAddress } from "../address.js";
import type { Address, Link, LinkEnd, LinkOptions, LinkStatus, SendResult } from "../link.js";
import { Pacer } from "../pacer.js";
import { StatusBoard } from "../status-board.js";
import { Listener } from "../tcp/listener.js";
import { LoopMember } from "./loop-member.js";
import { NextMember } from "./next-member.js";

const FRAME_BYTES = 2;
/** A real loop has one frame in flight. A peer that sends more gets this many handled before other sockets' turn. */
const FRAMES_PER_TURN = 1024;

/** A place on a virtual HP-IL loop: frames come in on one connection and leave on another, two bytes each. */
export class HpilLink implements Link {
  readonly notBinary = "an HP-IL display only receives";
  private readonly board: StatusBoard;
  private readonly member: LoopMember;
  private readonly next: NextMember;
  private readonly pacer = new Pacer(() => this.passFrames());
  private listener: Listener | undefined;
  private incoming: Socket | undefined;
  private paused = false;
  private nextTurn: NodeJS.Immediate | undefined;

  constructor(
    private readonly options: LinkOptions & { listen: Address; connect: Address },
    end: LinkEnd,
  ) {
    this.board = new StatusBoard(end);
    this.member = new LoopMember({
      identity: () => end.identity(),
      status: () => end.status(),
      clear: () => end.clear(),
      receive: (byte) => {
        this.pacer.spend(1);
        end.onData(Uint8Array.of(byte));
      },
    });
    this.next = new NextMember(options.connect, options.allowDial, (trouble) => this.showLoop(trouble));
  }

  get status(): LinkStatus {
    return this.board.status;
  }

  get queuedBytes(): number {
    return this.next.queuedBytes;
  }

  async open(): Promise<void> {
    if (this.listener) return;
    // No message for a second caller: it would read the text as frames.
    this.listener = new Listener(
      { address: this.options.listen, allowFrom: this.options.allowFrom, busyMessage: "" },
      { onSocket: (socket) => this.attach(socket), onStatus: (status) => this.board.show(status) },
    );
    await this.listener.open();
  }

  async close(): Promise<void> {
    const { listener } = this;
    this.listener = undefined;
    this.detach();
    this.board.switchOff();
    await listener?.close();
  }

  redial(): void {
    this.incoming?.destroy();
  }

  send(): SendResult {
    return "display-only";
  }

  sendBreak(): SendResult {
    return "display-only";
  }

  /** The loop waits for us, as it does for any slow device. */
  pause(): void {
    this.paused = true;
  }

  resume(): void {
    this.paused = false;
    this.passLater();
  }

  setBaud(baud: number | undefined): void {
    this.pacer.setBaud(baud);
    this.passLater();
  }

  resized(): void {}

  private attach(socket: Socket): void {
    this.incoming = socket;
    socket.on("readable", () => this.passFrames());
    socket.once("close", () => this.incoming === socket && this.detach());
    this.showLoop(undefined);
  }

  private detach(): void {
    this.incoming = undefined;
    this.next.hangUp();
    this.pacer.rest();
  }

  private showLoop(trouble: LinkStatus | undefined): void {
    const [from, to] = [this.options.listen, this.options.connect].map(formatAddress);
    this.board.show(trouble ?? { state: "connected", text: `on the loop, from ${from} to ${to}` });
  }

  private passLater(): void {
    if (!this.incoming) return;
    this.nextTurn ??= setImmediate(() => {
      this.nextTurn = undefined;
      this.passFrames();
    });
  }

  private passFrames(): void {
    const socket = this.incoming;
    if (!socket || this.nextTurn) return;
    const passed: number[] = [];
    while (this.incoming === socket && !this.paused && this.mayPass(passed.length / FRAME_BYTES)) {
      const bytes = socket.read(FRAME_BYTES) as Buffer | null;
      if (bytes?.length !== FRAME_BYTES) break;
      const frame = this.member.pass(bytes.readUInt16BE());
      passed.push(frame >> 8, frame);
    }
    if (passed.length > 0 && this.incoming === socket) this.next.send(Buffer.from(passed));
  }

  /** If not, it also arranges the next try. */
  private mayPass(passedThisTurn: number): boolean {
    if (passedThisTurn >= FRAMES_PER_TURN) this.passLater();
    else if (this.pacer.allowance() === 0) this.pacer.wait();
    else return true;
    return false;
  }
}
