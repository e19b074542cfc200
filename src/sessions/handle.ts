// How the rest of the server sees sessions, wherever they run.
import type { KeyPress } from "../devices/core/key-names.js";
import type { Job, PastePacing, Role, SessionDefinition, SessionInfo, ViewerInfo } from "../protocol/api.js";
import type { ViewerMessage } from "../protocol/messages.js";
import type { ScreenDescription } from "../screen/describe.js";
import type { SessionPatch } from "./definition.js";

export const OWNER_PASS = "(owner)";
export const PUBLIC_PASS = "(public)";

export interface Guest {
  /** Unique among all viewers. */
  id: string;
  role: Role;
  history: boolean;
  /** What let them in: a share's id, OWNER_PASS or PUBLIC_PASS. */
  pass: string;
}

/** The near end of a viewer's connection. */
export interface Viewer {
  readonly guest: Guest;
  /** Too much has been sent that the viewer has not taken. `onCaughtUp` is called when that ends. */
  readonly lagging: boolean;
  onCaughtUp?: () => void;
  sendFrame(frame: Uint8Array): void;
  sendText(text: string): void;
  close(code: number, reason: string): void;
}

export interface WaitRequest {
  text: string;
  timeoutMs: number;
  /** Counts only output since the wait began, or since the last keys or paste. */
  since?: "now" | "input";
}

export interface Glance {
  /** Changes whenever the screen may have. */
  revision: number;
  frame: Uint8Array;
}

/** What can be asked of a session. Arguments and answers are plain data, so that they can cross between nodes. */
export interface SessionCalls {
  /** With `suggest`, first looks for a device that fits the host's output better. */
  info(suggest?: boolean): Promise<SessionInfo>;
  change(patch: SessionPatch): Promise<SessionInfo>;
  screen(): Promise<ScreenDescription>;
  scrollback(): Promise<string[]>;
  /** A whole frame, unless the screen is still at `revision`. */
  glance(revision?: number): Promise<Glance | undefined>;
  wait(request: WaitRequest, pass: string, signal: AbortSignal): Promise<ScreenDescription>;

  keys(keys: KeyPress[], pass: string): Promise<void>;
  paste(text: string, pacing: PastePacing, pass: string): Promise<Job>;
  sendFile(data: Uint8Array, blockSize: 128 | 1024, pass: string, signal: AbortSignal): Promise<Job>;
  receiveFile(check: "crc" | "checksum", pass: string, signal: AbortSignal): Promise<Uint8Array>;
  cancel(what: "paste" | "transfer", pass: string): Promise<void>;

  reset(): Promise<void>;
  redial(): Promise<void>;
  /** Resolves once the store has all that has happened so far. */
  flush(): Promise<void>;
  clearHistory(): Promise<void>;

  viewers(): Promise<ViewerInfo[]>;
  /** Ends all that is going on under a pass. */
  revoke(pass: string): Promise<void>;
  receive(guestId: string, message: ViewerMessage): Promise<void>;
}

export interface SessionHandle extends SessionCalls {
  join(viewer: Viewer): Promise<void>;
  leave(viewer: Viewer): void;
}

/** All the sessions of a server, or of a cluster. */
export interface Directory {
  list(): Promise<SessionInfo[]>;
  find(id: string): Promise<SessionHandle | undefined>;
  create(definition: SessionDefinition): Promise<SessionInfo>;
  delete(id: string): Promise<void>;
  /** The sessions that run in this process. */
  held(): SessionInfo[];
  close(): Promise<void>;
}
