const [XON, XOFF] = [0x11, 0x13];

/** What a paste hears of the host: its echo, its silences, and its flow control. */
export class HostEar {
  /** The host has sent XOFF. */
  stopped = false;
  lastHeardAt = -Infinity;
  /** The awaited character has come back. */
  echoed = false;
  private awaited = -1;
  private wake: (() => void) | undefined;

  constructor(private readonly signal: AbortSignal) {
    signal.addEventListener("abort", () => this.wake?.());
  }

  hear(bytes: Uint8Array): void {
    for (const byte of bytes) {
      const code = byte & 0x7f;
      if (byte === XON || byte === XOFF) this.stopped = byte === XOFF;
      // Some guests echo in capitals.
      else if ((code | 0x20) === this.awaited) this.echoed = true;
    }
    this.lastHeardAt = performance.now();
    this.wake?.();
  }

  listenFor(byte: number): void {
    this.awaited = (byte & 0x7f) | 0x20;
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
