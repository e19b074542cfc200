// Telnet's framing (RFC 854). This is the only file that uses telnet-stream.
import { TelnetInput, TelnetOutput } from "telnet-stream";

const IAC = 0xff;
const BRK = 0xf3;
/** The subnegotiations that we answer are one byte long. One that passes this is taken to have lost its end. */
export const MAX_SUBNEGOTIATION_BYTES = 256;
/** A command costs as much as thousands of data bytes. This many take about a millisecond. */
const IACS_PER_PORTION = 512;

const VERBS = ["will", "wont", "do", "dont"] as const;
export type Verb = (typeof VERBS)[number];

export interface FramingEvents {
  /** The bytes may be changed in place. */
  onData(bytes: Buffer): void;
  onOption(verb: Verb, option: number): void;
  /** The body is valid only during the call. */
  onSubnegotiation(option: number, body: Buffer): void;
}

export function portionOf(wire: Buffer): number {
  let end = 0;
  for (let count = 0; count < IACS_PER_PORTION; count++) {
    end = wire.indexOf(IAC, end) + 1;
    if (end === 0) return wire.length;
  }
  return end;
}

const BETWEEN_COMMANDS = "TELNET_DATA";

/** Reports data and commands synchronously, in the order in which they came. */
export class Deframer extends TelnetInput {
  // telnet-stream's own fields. It has no public way to tell where in the data a command fell, or to leave a bad one.
  declare private state: string;
  declare private dataBuf: Buffer;
  declare private dataBufIndex: number;
  private reported = 0;

  constructor(private readonly events: FramingEvents) {
    super({ bufferSize: MAX_SUBNEGOTIATION_BYTES, errorPolicy: "discardBoth" });
    for (const verb of VERBS) {
      this.on(verb, (option: number) => {
        this.reportData();
        events.onOption(verb, option);
      });
    }
    this.on("sub", (option: number, body: Buffer) => events.onSubnegotiation(option, body));
    this.on("error", () => (this.state = BETWEEN_COMMANDS));
  }

  feed(wire: Buffer): void {
    // The library works byte by byte, and nearly every chunk is only data.
    if (this.state === BETWEEN_COMMANDS && !wire.includes(IAC)) return this.events.onData(wire);
    this.reported = 0;
    this.write(wire);
    this.reportData();
  }

  /** Nothing goes to the stream's readable side, so it never fills and `write` never waits. */
  override push(): boolean {
    return true;
  }

  private reportData(): void {
    if (this.dataBufIndex === this.reported) return;
    this.events.onData(this.dataBuf.subarray(this.reported, this.dataBufIndex));
    this.reported = this.dataBufIndex;
  }
}

/** Each call pushes one buffer and keeps no state, so that one framer serves every link. */
class Framer extends TelnetOutput {
  private framed: Buffer = Buffer.alloc(0);

  override push(bytes: Buffer): boolean {
    this.framed = bytes;
    return true;
  }

  frame(write: () => void): Buffer {
    write();
    return this.framed;
  }
}

const framer = new Framer();
const WRITERS = { will: "writeWill", wont: "writeWont", do: "writeDo", dont: "writeDont" } as const;

export const BREAK: Uint8Array = framer.frame(() => framer.writeCommand(BRK));

export function frameData(data: Uint8Array): Uint8Array {
  return data.includes(IAC) ? framer.frame(() => framer.write(data)) : data;
}

export function frameOption(verb: Verb, option: number): Uint8Array {
  return framer.frame(() => framer[WRITERS[verb]](option));
}

export function frameSubnegotiation(option: number, body: Buffer): Uint8Array {
  return framer.frame(() => framer.writeSub(option, body));
}
