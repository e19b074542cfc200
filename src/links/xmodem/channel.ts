/** The oldest bytes give way past this. A host that keeps to the protocol is never more than a block ahead. */
export const MAX_UNREAD_BYTES = 64 * 1024;

/** A transfer's line to the host. The owner calls `push` and `takeRest`; the other members are the transfer's. */
export class Channel {
  /** One character a byte, so that patterns can search it. */
  unread = "";
  private onPush: (() => void) | undefined;

  constructor(readonly send: (bytes: Uint8Array) => void) {}

  push(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.unread = (this.unread + Buffer.from(bytes).toString("latin1")).slice(-MAX_UNREAD_BYTES);
    this.onPush?.();
  }

  /** What the transfer did not use, such as the guest's next prompt. */
  takeRest(): Uint8Array {
    return this.take(this.unread.length);
  }

  take(count: number): Buffer {
    const bytes = Buffer.from(this.unread.slice(0, count), "latin1");
    this.unread = this.unread.slice(count);
    return bytes;
  }

  /** Whether more bytes come within this time. An abort ends the wait. */
  more(timeoutMs: number, signal?: AbortSignal): Promise<boolean> {
    if (timeoutMs <= 0 || signal?.aborted) return Promise.resolve(false);
    return new Promise((resolve) => {
      const settle = (came: boolean): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", giveUp);
        this.onPush = undefined;
        resolve(came);
      };
      const giveUp = (): void => settle(false);
      const timer = setTimeout(giveUp, timeoutMs);
      signal?.addEventListener("abort", giveUp);
      this.onPush = () => settle(true);
    });
  }
}
