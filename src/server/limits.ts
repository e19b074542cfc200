// What a stranger could make grow at the server's door. docs/security.md lists these with all the other limits.

export const DEFAULT_MAX_SESSIONS = 2500;
export const DEFAULT_MAX_VIEWERS = 5000;
/** Anonymous viewers may take this share of the seats, so that there is always room for those with a link. */
export const PUBLIC_SHARE_OF_VIEWERS = 0.8;
/** Connections of any kind, beyond the viewers' own. */
export const SPARE_CONNECTIONS = 5000;

export const MAX_BODY_BYTES = 256 * 1024;
export const MAX_KEYS_PER_REQUEST = 4096;
export const MAX_WAIT_TEXT_LENGTH = 1000;
export const MAX_WAIT_MS = 60 * 60 * 1000;
export const REQUEST_TIMEOUT_MS = 5 * 60 * 1000;

export const MAX_FAILED_TOKENS_PER_MINUTE = 20;
/** For each link and address. Most requests cost one point; see `COSTS`. */
export const REQUEST_POINTS_PER_10_SECONDS = 10_000;
export const MAX_HISTORY_READS_PER_LINK = 4;

export const MAX_MESSAGE_BYTES = 8 * 1024;
export const MAX_MESSAGES_PER_SECOND = 500;
/** A viewer who has this much still to take gets no more frames until they have caught up. */
export const LAG_BYTES = 128 * 1024;
/** A socket whose buffer passes this all the same is cut off. */
export const MAX_BUFFERED_BYTES = 4 * 1024 * 1024;
/** A viewer who has not answered one ping by the next is gone. */
export const PING_INTERVAL_MS = 20_000;
