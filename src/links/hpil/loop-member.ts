// The HP-IL interface of a device that listens, and talks only to say what it is and how it is. No I/O.
import type { LinkEnd } from "../link.js";

const FRAME_BITS = 0x7ff;
const DATA_BITS = 0xff;
const ADDRESS_BITS = 0x1f;
const SERVICE_REQUEST = 0x100;
/** As an address, 31 means "all" in UNL and UNT, and "none left" in auto-addressing. */
const NO_ADDRESS = 31;

// Data and END frames lie below the commands, and IDY frames above the ready ones.
const FIRST_COMMAND = 0x400;
const FIRST_READY = 0x500;
const FIRST_IDENTIFY = 0x600;

const SDC = 0x404; // selected device clear
const DCL = 0x414; // device clear
const LAD = 0x420; // listen address
const UNL = 0x43f; // unlisten
const TAD = 0x440; // talk address
const SAD = 0x460; // secondary address
const IFC = 0x490; // interface clear
const AAU = 0x49a; // auto-address unconfigure
const ETO = 0x540; // end of transmission, OK
const ETE = 0x541; // end of transmission, error
const NRD = 0x542; // not ready for data
const SST = 0x561; // send status
const SDI = 0x562; // send device ID
const SAI = 0x563; // send accessory ID
const AAD = 0x580; // auto address
const AEP = 0x5a0; // auto extended primary
const AES = 0x5c0; // auto extended secondary

export interface LoopDevice extends Pick<LinkEnd, "identity" | "status" | "clear"> {
  receive(byte: number): void;
}

type Role = "listener" | "talker";

export class LoopMember {
  private primary: number | undefined;
  private secondary: number | undefined;
  private role: Role | undefined;
  /** The role that our primary address has offered, and that our secondary address would confirm. */
  private offered: Role | undefined;
  /** What is left to say, beginning with the byte that is on its way round the loop. */
  private saying: number[] = [];

  constructor(private readonly device: LoopDevice) {}

  /** Acts on a frame, and returns the one to send on. */
  pass(word: number): number {
    const frame = word & FRAME_BITS;
    if (frame < FIRST_COMMAND) return this.data(frame);
    if (frame < FIRST_READY) this.command(frame);
    else if (frame < FIRST_IDENTIFY) return this.ready(frame);
    return frame;
  }

  private data(frame: number): number {
    if (this.role === "listener") this.device.receive(frame & DATA_BITS);
    if (this.saying.length === 0) return frame;
    if (this.saying.shift() !== (frame & ~SERVICE_REQUEST)) {
      this.saying = [];
      return ETE;
    }
    return this.saying.length > 0 ? this.saying[0] | (frame & SERVICE_REQUEST) : ETO;
  }

  private command(frame: number): void {
    const group = frame & ~ADDRESS_BITS;
    const address = frame & ADDRESS_BITS;
    // A command means that the controller has taken the loop back.
    this.saying = [];
    if (group === SAD) return this.secondaryAddress(address);
    this.offered = undefined;

    if (frame === DCL || (frame === SDC && this.role === "listener")) this.device.clear();
    else if (frame === IFC) this.role = undefined;
    else if (frame === AAU) this.primary = this.secondary = undefined;
    else if (frame === UNL) this.giveUp("listener");
    else if (group === LAD && address === this.primary) this.offer("listener");
    else if (group === TAD && address === this.primary) this.offer("talker");
    else if (group === TAD) this.giveUp("talker");
  }

  private offer(role: Role): void {
    if (this.secondary === undefined) this.role = role;
    else this.offered = role;
  }

  private giveUp(role: Role): void {
    if (this.role === role) this.role = undefined;
  }

  private secondaryAddress(address: number): void {
    if (!this.offered) return;
    if (address === this.secondary) this.role = this.offered;
    else if (this.offered === "talker") this.giveUp("talker");
  }

  private ready(frame: number): number {
    if (frame >= AAD) return this.autoAddress(frame);
    if (this.role !== "talker") return frame;
    if (frame === NRD) this.saying = this.saying.slice(0, 1);
    const answer = this.answer(frame);
    if (answer.length === 0) return frame;
    this.saying = answer;
    return answer[0];
  }

  private answer(frame: number): number[] {
    if (frame === SST) return [...this.device.status()];
    if (frame === SAI) return [this.device.identity().accessoryId];
    return frame === SDI ? [...Buffer.from(`${this.device.identity().deviceId.trimEnd()}\r\n`, "latin1")] : [];
  }

  private autoAddress(frame: number): number {
    const group = frame & ~ADDRESS_BITS;
    const address = frame & ADDRESS_BITS;
    if (address === NO_ADDRESS || this.primary !== undefined) return frame;
    if (this.secondary !== undefined) {
      if (group === AEP) this.primary = address;
      return frame;
    }
    if (group === AAD) this.primary = address;
    else if (group === AES) this.secondary = address;
    else return frame;
    return frame + 1;
  }
}
