import { ACK, type Block, blockBytes, type Check, decodeBlock, EOT, NAK, SOH, STX, WANT_CRC } from "./block.js";
import type { Channel } from "./channel.js";
import {
  isText,
  MAX_TRIES,
  QUIET_MS,
  START_TIMEOUT_MS,
  Transfer,
  TransferError,
  type TransferOptions,
} from "./transfer.js";

const REQUEST_INTERVAL_MS = 3000;
/** A sender that ignores this many requests for CRCs may only know checksums. */
const CRC_REQUESTS = 4;
const BLOCK_TIMEOUT_MS = 10_000;
/** Between two bytes of a block. */
const BYTE_TIMEOUT_MS = 3000;
/** How long a line that never goes quiet can put off our NAK. */
const PURGE_TIMEOUT_MS = 10_000;

/** All that comes before block 1, or before the EOT of an empty file, is the sender's banner. */
const BANNER = /^[^]*?(?=[\x01\x02]\x01\xfe|\x18\x18)|^[\t\n\r\x1b -~]*(?=\x04)/;
/** CANs in place of a block, perhaps after a message; or, from lrzsz, in the middle of one and then rubbed out. */
const CANCELLED = /^[\t\n\r\x1b -~]*\x18\x18|\x18{8}\x08{8}/;

export interface ReceiveOptions extends TransferOptions {
  /** What to ask for. The default, `crc`, falls back on checksums if the sender does not answer. */
  check?: Check;
  /** A longer file is cancelled. */
  maxBytes: number;
}

/** Receives a file by XMODEM. It keeps the last block's padding, which cannot be told from data. */
export function receiveFile(channel: Channel, options: ReceiveOptions): Promise<Uint8Array> {
  return new Receiver(channel, options).run();
}

class Receiver extends Transfer<Uint8Array> {
  /** Those that we have asked for. The first sound block shows which one the sender heard. */
  private checks: Check[];

  constructor(
    channel: Channel,
    private readonly options: ReceiveOptions,
  ) {
    super(channel, options.signal);
    this.checks = [options.check ?? "crc"];
  }

  protected async exchange(): Promise<Uint8Array> {
    const { maxBytes } = this.options;
    const blocks: Buffer[] = [];
    let received = 0;
    await this.requestFile();
    for (let tries = 1; tries <= MAX_TRIES; tries++) {
      const block = await this.readBlock();
      if (block === "end") {
        this.say(ACK);
        return Buffer.concat(blocks);
      }
      if (block?.number === (blocks.length + 1) % 256) {
        received += block.data.length;
        if (received > maxBytes) throw new TransferError(`the file is longer than the limit of ${maxBytes} bytes`);
        blocks.push(block.data);
        tries = 0;
        this.options.onProgress?.(received);
      } else if (block && block.number !== blocks.length % 256) {
        // The last block again would only mean that our ACK was lost.
        throw new TransferError(`the host's blocks are out of order after block ${blocks.length}`);
      }
      this.stopIfAborted();
      this.say(block ? ACK : NAK);
    }
    throw new TransferError(`block ${blocks.length + 1} did not arrive whole in ${MAX_TRIES} tries`);
  }

  /** Asks until the unread bytes begin with the sender's answer. */
  private async requestFile(): Promise<void> {
    const { channel } = this;
    for (let requests = 0; requests < START_TIMEOUT_MS / REQUEST_INTERVAL_MS; requests++) {
      if (requests === CRC_REQUESTS && this.checks[0] === "crc") this.checks.push("checksum");
      this.say(this.checks.at(-1) === "crc" ? WANT_CRC : NAK);
      const deadline = performance.now() + REQUEST_INTERVAL_MS;
      do {
        if (BANNER.test(channel.unread)) return this.drop(BANNER);
      } while (await this.more(Infinity, deadline));
    }
    throw new TransferError("the host did not send a file; start its XMODEM sender first");
  }

  /** Undefined if it is damaged or does not come. */
  private async readBlock(): Promise<Block | "end" | undefined> {
    const { channel } = this;
    if (channel.unread === "" && !(await this.more(BLOCK_TIMEOUT_MS))) return undefined;
    const [start] = channel.unread;
    if (start === SOH || start === STX) {
      const length = blockBytes(start, this.checks[0]);
      while (channel.unread.length < length && (await this.more(BYTE_TIMEOUT_MS)));
      for (const check of this.checks) {
        const bytes = Buffer.from(channel.unread.slice(0, blockBytes(start, check)), "latin1");
        const block = decodeBlock(bytes, check);
        if (!block) continue;
        channel.take(bytes.length);
        this.checks = [check];
        return block;
      }
    }

    // What follows tells a real EOT or CAN from a damaged block that happens to hold one.
    const deadline = performance.now() + PURGE_TIMEOUT_MS;
    while (await this.more(QUIET_MS, deadline));
    if (start === EOT && isText(channel.unread.slice(1).replaceAll(EOT, ""))) {
      this.drop(/^\x04+/);
      return "end";
    }
    if (CANCELLED.test(channel.unread)) this.hostCancelled();
    channel.takeRest();
    return undefined;
  }
}
