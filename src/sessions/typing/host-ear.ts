const [XON, XOFF] = [0x11, 0x13];
const LINE_END = [0x0d, 0x0a, 0x00];

/** Some guests echo with a parity bit, or in capitals. */
function folded(byte: number): number {
  const code = byte & 0x7f;
  return code >= 0x40 ? code | 0x20 : code;
}

/** What a paste hears of the host: its echo, its silences, and its flow control. */
export class HostEar {
  /** The host has sent XOFF. */
  stopped = false;
  timesHeard = 0;
  /** Bytes but for line ends and padding, which TCP often delivers 40 ms after the rest and so tell nothing. */
  bytesSaid = 0;
  /** The awaited character has come back. */
  echoed = false;
  private awaited = -1;
  private wake: (() => void) | undefined;

  constructor(private readonly signal: AbortSignal) {
    signal.addEventListener("abort", () => this.wake?.());
  }

  hear(bytes: Uint8Array): void {
    for (const byte of bytes) {
      if (!LINE_END.includes(byte & 0x7f)) this.bytesSaid++;
      if (byte === XON || byte === XOFF) this.stopped = byte === XOFF;
      else if (folded(byte) === this.awaited) this.echoed = true;
    }
    this.timesHeard++;
    this.wake?.();
  }

  listenFor(byte: number): void {
    this.awaited = folded(byte);
    this.echoed = false;
  }

  /** Waits until `done`, which is asked whenever the host speaks, or for `ms` at most. Throws if the paste is ended. */
  async until(done: () => boolean, ms: number): Promise<boolean> {
    const deadline = performance.now() + ms;
    for (;;) {
      this.signal.throwIfAborted();
      const left = deadline - performance.now();
      if (done() || left <= 0) return done();
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((wake) => {
        this.wake = wake;
        if (left < Infinity) timer = setTimeout(wake, Math.ceil(left));
      });
      clearTimeout(timer);
    }
  }

  async pause(ms: number): Promise<void> {
    await this.until(() => false, ms);
  }
}
