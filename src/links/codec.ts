/** What a protocol does to the bytes of one connection. */
export interface Codec {
  readonly notBinary: string | undefined;
  /** BREAK on the wire, if the protocol has one. */
  readonly breakSignal: Uint8Array | undefined;
  /** How many of these bytes can be decoded without keeping other links waiting. */
  portion(wire: Buffer): number;
  /** The data among these bytes from the wire. It may reuse their memory. */
  decode(wire: Buffer): Uint8Array;
  encode(data: Uint8Array): Uint8Array;
  resized(): void;
}

export const RAW: Codec = {
  notBinary: undefined,
  breakSignal: undefined,
  portion: (wire) => wire.length,
  decode: (wire) => wire,
  encode: (data) => data,
  resized() {},
};
