import type { Codec } from "../codec.js";
import type { LinkEnd } from "../link.js";
import { BREAK, Deframer, frameData, frameOption, frameSubnegotiation, portionOf, type Verb } from "./framing.js";

const NUL = 0x00;
const LF = 0x0a;
const CR = 0x0d;

const BINARY = 0;
const ECHO = 1;
const SUPPRESS_GO_AHEAD = 3;
const TERMINAL_TYPE = 24;
const WINDOW_SIZE = 31;
const TYPE_IS = 0;
const TYPE_SEND = 1;

/** The options of one end of the connection, and our words for agreeing to one and refusing it. */
interface Side {
  readonly supported: readonly number[];
  readonly enabled: Set<number>;
  readonly yes: Verb;
  readonly no: Verb;
}

/**
 * Telnet as a terminal speaks it. It never asks for or offers an option, because SIMH types such bytes into the guest.
 * So of the states in RFC 1143, only YES and NO can arise.
 */
export class TelnetCodec implements Codec {
  readonly breakSignal = BREAK;
  readonly portion = portionOf;
  private readonly host: Side = {
    supported: [BINARY, ECHO, SUPPRESS_GO_AHEAD],
    enabled: new Set(),
    yes: "do",
    no: "dont",
  };
  private readonly us: Side = {
    supported: [BINARY, SUPPRESS_GO_AHEAD, TERMINAL_TYPE, WINDOW_SIZE],
    enabled: new Set(),
    yes: "will",
    no: "wont",
  };
  private readonly deframer = new Deframer({
    onData: (bytes) => this.data.push(this.dropPadding(bytes)),
    onOption: (verb, option) => this.negotiate(verb, option),
    onSubnegotiation: (option, body) => this.subnegotiate(option, body),
  });
  private data: Buffer[] = [];
  private replies: Uint8Array[] = [];
  private afterReturn = false;
  private reportedSize: Buffer | undefined;

  constructor(
    private readonly terminal: Pick<LinkEnd, "terminalType" | "size">,
    private readonly reply: (wire: Uint8Array) => void,
  ) {}

  get notBinary(): string | undefined {
    const [inward, outward] = [this.host.enabled.has(BINARY), this.us.enabled.has(BINARY)];
    if (inward && outward) return undefined;
    const direction = inward ? "for what it receives" : outward ? "for what it sends" : "in either direction";
    return `the host has not turned on telnet's BINARY option ${direction}, so some bytes would be changed; use a raw link`;
  }

  decode(wire: Buffer): Uint8Array {
    this.deframer.feed(wire);
    this.sendReplies();
    const { data } = this;
    this.data = [];
    return data.length === 1 ? data[0] : Buffer.concat(data);
  }

  encode(data: Uint8Array): Uint8Array {
    return frameData(this.us.enabled.has(BINARY) || !data.includes(CR) ? data : padReturns(data));
  }

  resized(): void {
    this.reportSize();
    this.sendReplies();
  }

  private negotiate(verb: Verb, option: number): void {
    const side = verb === "will" || verb === "wont" ? this.host : this.us;
    const wanted = verb === "will" || verb === "do";
    // Answering what changes nothing is how negotiation loops begin.
    if (wanted === side.enabled.has(option)) return;
    const agreed = wanted && side.supported.includes(option);
    if (agreed) side.enabled.add(option);
    else side.enabled.delete(option);
    this.replies.push(frameOption(agreed ? side.yes : side.no, option));
    if (side === this.us && option === WINDOW_SIZE) {
      this.reportedSize = undefined;
      this.reportSize();
    }
  }

  private subnegotiate(option: number, body: Buffer): void {
    if (option !== TERMINAL_TYPE || body[0] !== TYPE_SEND || !this.us.enabled.has(option)) return;
    const name = Buffer.from(this.terminal.terminalType(), "latin1");
    this.replies.push(frameSubnegotiation(option, Buffer.from([TYPE_IS, ...name])));
  }

  private reportSize(): void {
    if (!this.us.enabled.has(WINDOW_SIZE)) return;
    const { rows, cols } = this.terminal.size();
    const size = Buffer.from([cols >> 8, cols, rows >> 8, rows]);
    if (this.reportedSize?.equals(size)) return;
    this.reportedSize = size;
    this.replies.push(frameSubnegotiation(WINDOW_SIZE, size));
  }

  private sendReplies(): void {
    if (this.replies.length > 0) this.reply(Buffer.concat(this.replies.splice(0)));
  }

  /** Outside BINARY, a NUL after CR only marks the CR as bare. */
  private dropPadding(bytes: Buffer): Buffer {
    let afterReturn = this.afterReturn;
    this.afterReturn = bytes.at(-1) === CR;
    let length = this.host.enabled.has(BINARY) ? -1 : bytes.indexOf(NUL);
    if (length < 0) return bytes;
    if (length > 0) afterReturn = bytes[length - 1] === CR;
    for (let at = length; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte !== NUL || !afterReturn) bytes[length++] = byte;
      afterReturn = byte === CR;
    }
    return bytes.subarray(0, length);
  }
}

function padReturns(data: Uint8Array): Uint8Array {
  const padded: number[] = [];
  data.forEach((byte, at) => {
    padded.push(byte);
    if (byte === CR && data[at + 1] !== LF) padded.push(NUL);
  });
  return Uint8Array.from(padded);
}
