/** What a protocol does to the bytes of one connection. */
export interface Codec {
  readonly notBinary: string | undefined;
  /** BREAK on the wire, if the protocol has one. */
  readonly breakSignal: Uint8Array | undefined;
  /** The data among these bytes from the wire. It may reuse their memory. */
  decode(wire: Buffer): Uint8Array;
  encode(data: Uint8Array): Uint8Array;
  resized(): void;
}

export const RAW: Codec = {
  notBinary: undefined,
  breakSignal: undefined,
  decode: (wire) => wire,
  encode: (data) => data,
  resized() {},
};
