import type { Socket } from "node:net";
import { formatAddress } from "../address.js";
import { type Address, type LinkStatus, MAX_QUEUED_BYTES } from "../link.js";
import { Dialler } from "../tcp/dialler.js";

/** The connection on which frames leave. It is dialled at the first frame, as the emulators expect. */
export class NextMember {
  private dialler: Dialler | undefined;
  private socket: Socket | undefined;
  /** Frames that wait for the attempt under way. */
  private held: Buffer[] = [];
  private heldBytes = 0;

  constructor(
    private readonly address: Address,
    private readonly allowDial: readonly string[] | undefined,
    /** Told why the member cannot be reached, and `undefined` once it can. */
    private readonly onTrouble: (status: LinkStatus | undefined) => void,
  ) {}

  get queuedBytes(): number {
    return this.heldBytes + (this.socket?.writableLength ?? 0);
  }

  send(frames: Buffer): void {
    if (this.queuedBytes >= MAX_QUEUED_BYTES) return;
    if (this.socket) {
      this.socket.write(frames);
      return;
    }
    this.held.push(frames);
    this.heldBytes += frames.length;
    if (this.dialler) this.dialler.hurry();
    else this.dial();
  }

  hangUp(): void {
    void this.dialler?.close();
    this.dialler = this.socket = undefined;
    this.takeHeld();
  }

  private dial(): void {
    const remedy = "start the next member of the loop, or set its incoming port to that";
    this.dialler = new Dialler(
      { address: this.address, allowDial: this.allowDial, remedy },
      { onSocket: (socket) => this.attach(socket), onStatus: (status) => this.absent(status) },
    );
    void this.dialler.open();
  }

  private attach(socket: Socket): void {
    // Nothing comes back this way, but only a socket that is read notices its end.
    this.socket = socket.resume();
    if (this.heldBytes > 0) socket.write(this.takeHeld());
    this.onTrouble(undefined);
  }

  private absent({ state, advice }: LinkStatus): void {
    if (state !== "waiting") return;
    this.socket = undefined;
    // As on a broken loop, frames are lost. Delivered late, they would be taken for the answers to newer ones.
    this.takeHeld();
    this.onTrouble({ state, text: `waiting for the loop's next member at ${formatAddress(this.address)}`, advice });
  }

  private takeHeld(): Buffer {
    this.heldBytes = 0;
    return Buffer.concat(this.held.splice(0));
  }
}
