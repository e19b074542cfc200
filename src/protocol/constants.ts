export const MAX_NAME_LENGTH = 40;
export const MAX_WALL_THUMBNAILS = 64;
export const MAX_PASTE_BYTES = 1024 * 1024;
export const MAX_FILE_BYTES = 8 * 1024 * 1024;
export const TYPING_NOTICE_MS = 2000;

/** Why the server closed a websocket. After any other code, a viewer should connect again. */
export const CLOSE = {
  /** The share was revoked or has expired, or the session is no longer public. */
  unauthorized: 4401,
  removed: 4403,
  deleted: 4404,
  /** The viewer sent too many messages, or the server is full. */
  limit: 4429,
} as const;

/** The server is stopping, or the session is moving to another node. */
export const CLOSE_RESTARTING = 1012;
