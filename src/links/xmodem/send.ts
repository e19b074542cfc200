import { ACK, CAN, type Check, encodeBlock, EOT, LONG_BLOCK_BYTES, NAK, SHORT_BLOCK_BYTES } from "./block.js";
import { type Channel, MAX_UNREAD_BYTES } from "./channel.js";
import {
  isText,
  MAX_TRIES,
  QUIET_MS,
  START_TIMEOUT_MS,
  Transfer,
  TransferError,
  type TransferOptions,
} from "./transfer.js";

/** Long enough for a receiver to time out and ask again. Resending unasked would put the answers out of step. */
const ANSWER_TIMEOUT_MS = 30_000;
/** And for the block to get there at 110 baud. */
const SLOWEST_BYTE_MS = 100;
const END_TIMEOUT_MS = 5000;
const MAX_END_TRIES = 4;
/** After this many NAKs for the first block, the receiver is taken to want checksums. */
const NAKS_BEFORE_CHECKSUM = 3;
/** With this little left, short blocks pad less than a long one. */
const SHORT_TAIL_BYTES = LONG_BLOCK_BYTES - SHORT_BLOCK_BYTES;

/** C asks for CRCs, and CP/M's programs add K if they take long blocks. The end of a word, as in "CRC", is neither. */
const CRC_REQUEST = /(?<![A-Z])(CK?)+$/;
const REQUEST_TAIL_BYTES = 32;

export interface SendOptions extends TransferOptions {
  /** Long blocks go only to a receiver that asks for CRCs: one that does not is too old for them. */
  blockSize?: 128 | 1024;
  /** The host's last few bytes before the transfer. If they end in a request, we need not wait for its repeat. */
  lastHeard?: Uint8Array;
}

/** Sends a file by XMODEM, padded with ^Z to a multiple of 128 bytes. Rejects with a `TransferError`. */
export function sendFile(channel: Channel, data: Uint8Array, options: SendOptions = {}): Promise<void> {
  return new Sender(channel, data, options).run();
}

/** `again` is NAK, which also asks for checksums at the start. */
type Answer = "ack" | "again" | "crc" | "silence";

function requestIn(burst: string): Answer | undefined {
  if (CRC_REQUEST.test(burst.slice(-REQUEST_TAIL_BYTES))) return "crc";
  return burst.includes(NAK) ? "again" : undefined;
}

class Sender extends Transfer<void> {
  private check: Check = "crc";

  constructor(
    channel: Channel,
    private readonly data: Uint8Array,
    private readonly options: SendOptions,
  ) {
    super(channel, options.signal);
  }

  protected async exchange(): Promise<void> {
    await this.awaitRequest();
    for (let sent = 0, number = 1; sent < this.data.length; number++) {
      sent += await this.sendBlock(number, this.data.subarray(sent));
      this.options.onProgress?.(sent);
    }
    await this.sendEnd();
  }

  private async awaitRequest(): Promise<void> {
    const deadline = performance.now() + START_TIMEOUT_MS;
    // A NAK further back belongs to an earlier transfer.
    let earlier = Buffer.from(this.options.lastHeard ?? [])
      .toString("latin1")
      .replace(/\x15(?!$)/g, " ");
    for (;;) {
      const answer = await this.hear(deadline, earlier);
      if (answer === "silence")
        throw new TransferError("the host did not ask for a file; start its XMODEM receiver first");
      this.check = answer === "crc" ? "crc" : "checksum";
      if (answer !== "ack") return;
      earlier = "";
    }
  }

  /** Resolves with how many of these bytes it took. */
  private async sendBlock(number: number, rest: Uint8Array): Promise<number> {
    for (let tries = 1; tries <= MAX_TRIES; tries++) {
      const long =
        this.options.blockSize === LONG_BLOCK_BYTES && this.check === "crc" && rest.length > SHORT_TAIL_BYTES;
      const data = rest.subarray(0, long ? LONG_BLOCK_BYTES : SHORT_BLOCK_BYTES);
      const block = encodeBlock(number, data, this.check);
      const answer = await this.ask(block, ANSWER_TIMEOUT_MS + block.length * SLOWEST_BYTE_MS);
      if (answer === "ack") return data.length;
      if (answer === "silence") throw new TransferError(`the host stopped answering at block ${number}`);
      // Until a block is through, what we took for the request may have been text, or one since given up.
      if (number === 1 && answer === "crc") this.check = "crc";
      else if (number === 1 && tries === NAKS_BEFORE_CHECKSUM) this.check = "checksum";
    }
    throw new TransferError(`the host refused block ${number} ${MAX_TRIES} times; is its line set to 8 bits?`);
  }

  private async sendEnd(): Promise<void> {
    for (let tries = 0; tries < MAX_END_TRIES; tries++) {
      const answer = await this.ask(Buffer.from(EOT), END_TIMEOUT_MS);
      if (answer === "ack") return;
      // A receiver can lose its last ACK as it exits. It has every block, and another EOT could log its shell out.
      if (answer === "silence" && this.channel.unread !== "" && isText(this.channel.unread)) return;
    }
    throw new TransferError("the host took every block, but did not confirm the end of the file");
  }

  private ask(bytes: Uint8Array, timeoutMs: number): Promise<Answer> {
    this.stopIfAborted();
    if (this.channel.unread.includes(CAN + CAN)) this.hostCancelled();
    // Whatever came before these bytes left is no answer to them.
    this.channel.takeRest();
    this.channel.send(bytes);
    return this.hear(performance.now() + timeoutMs);
  }

  /**
   * A request counts only once the line has gone quiet after it: a C in the middle of a banner is text, and one
   * that crossed our block is followed by the block's ACK.
   */
  private async hear(deadline: number, earlier = ""): Promise<Answer> {
    const { channel } = this;
    let burstStart = 0;
    for (let quiet = false; ; quiet = !(await this.more(QUIET_MS))) {
      const ack = channel.unread.indexOf(ACK);
      const cancel = channel.unread.indexOf(CAN + CAN);
      if (cancel >= 0 && (ack < 0 || cancel < ack)) this.hostCancelled();
      if (ack >= 0) {
        channel.take(ack + 1);
        return "ack";
      }
      if (quiet) {
        const request = requestIn(earlier + channel.unread.slice(burstStart));
        if (request) return request;
        earlier = "";
        burstStart = Math.min(channel.unread.length, MAX_UNREAD_BYTES - REQUEST_TAIL_BYTES);
      }
      if (performance.now() >= deadline) return "silence";
    }
  }
}
