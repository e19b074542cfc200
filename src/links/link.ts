/** The most bytes that may wait for a host that does not read. */
export const MAX_QUEUED_BYTES = 64 * 1024;

export interface Address {
  host: string;
  port: number;
}

export type LinkState = "off" | "waiting" | "connecting" | "connected";

export interface LinkStatus {
  state: LinkState;
  /** The state in words, with addresses: "waiting for 127.0.0.1:2323", "connected, host silent". */
  text: string;
  /** What is wrong and what to do next: "nothing is listening on 2323; in SIMH: attach sio 2323". */
  advice?: string;
}

/** What a link may ask of the terminal at its end. */
export interface LinkEnd {
  terminalType(): string;
  size(): { rows: number; cols: number };
  /** For HP-IL. */
  identity(): { deviceId: string; accessoryId: number };
  status(): number[];
  clear(): void;

  /** The host's bytes, at most 64 KiB at a time. They are the receiver's to keep. */
  onData(bytes: Uint8Array): void;
  /** Called only when the status differs from the last. */
  onStatus(status: LinkStatus): void;
}

export interface LinkOptions {
  protocol: "telnet" | "raw" | "hpil";
  connect?: Address;
  listen?: Address;
  baud?: number;
  /** Addresses and CIDR ranges that may call a listening link. Without it, any may. */
  allowFrom?: readonly string[];
  /** Addresses and CIDR ranges that may be dialled. Without it, all but link-local ones may. */
  allowDial?: readonly string[];
}

/** `full` is past MAX_QUEUED_BYTES; `no-break` is BREAK on a raw link. Nothing is sent unless the result is `sent`. */
export type SendResult = "sent" | "no-host" | "full" | "display-only" | "no-break";

/** A line to one host. Bytes in, bytes out. */
export interface Link {
  readonly status: LinkStatus;
  /** Bytes accepted by `send` that have not left yet. */
  readonly queuedBytes: number;
  /** Why this link cannot carry every byte value both ways just now, if it cannot. */
  readonly notBinary: string | undefined;

  /**
   * Starts dialling, or resolves once the port is open. A port that cannot be opened rejects with a `ListenError`;
   * the link then keeps trying, and says why in its status, until it is closed.
   */
  open(): Promise<void>;
  /** Before `close`: says goodbye, and for a moment goes on delivering what the host has already sent. */
  finish?(): Promise<void>;
  /** Lets go of the host, at once, and resolves when the port is free. No callback comes after the call. */
  close(): Promise<void>;
  /** Drops the present connection; the link then dials or listens again. */
  redial(): void;

  /** The bytes of one call are never split by another call's. */
  send(bytes: Uint8Array): SendResult;
  sendBreak(): SendResult;
  /** No `onData` comes between `pause` and `resume`, and TCP pushes back on the host. */
  pause(): void;
  resume(): void;
  setBaud(baud: number | undefined): void;
  /** The terminal's size may have changed. */
  resized(): void;
}

export class ListenError extends Error {
  override readonly name = "ListenError";
}
