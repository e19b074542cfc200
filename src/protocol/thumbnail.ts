// On the wall's socket, a binary message is the length of a session's id, the id, and a whole frame.

export function packThumbnail(id: string, frame: Uint8Array): Uint8Array {
  const message = new Uint8Array(1 + id.length + frame.length);
  message.set([id.length, ...new TextEncoder().encode(id)]);
  message.set(frame, 1 + id.length);
  return message;
}

export function unpackThumbnail(message: Uint8Array): { id: string; frame: Uint8Array } {
  const end = 1 + message[0];
  return { id: new TextDecoder().decode(message.subarray(1, end)), frame: message.subarray(end) };
}
