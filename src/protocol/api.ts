// The things that the HTTP API and the websocket both speak of.

export type Role = "view" | "type" | "owner";

export interface ErrorBody {
  error: { code: string; message: string };
}

export type SettingInfo = { label: string } & (
  | { kind: "switch"; default: boolean }
  | { kind: "choice"; default: string | number; choices: readonly (string | number)[] }
  | { kind: "text"; default: string; maxLength: number }
  | { kind: "keymap"; default: string; presets: string[] }
);

export interface KeyInfo {
  key: string;
  legend: string;
  group: "main" | "function" | "cursor" | "editing" | "keypad" | "mode";
  /** The PC's stand-in: a `KeyboardEvent.key` name, a keypad key's `code`, or `Alt+` and a digit or named key. */
  pc?: string;
}

export interface DeviceInfo {
  id: string;
  name: string;
  summary: string;
  phosphor: "amber" | "green" | "white";
  rows: number;
  cols: number;
  /** It can sit on an HP-IL loop. */
  hpil: boolean;
  settings: Record<string, SettingInfo>;
  keyboard: KeyInfo[];
  /** A lamp whose id is a key's name belongs to that key. */
  lamps: { id: string; label: string }[];
}

export interface PastePacing {
  /** `echo` follows the guest, `fixed` uses only the delays below, and `off` sends at full speed. */
  pacing?: "echo" | "fixed" | "off";
  charDelayMs?: number;
  lineDelayMs?: number;
}

export interface LinkDefinition {
  protocol: "telnet" | "raw" | "hpil";
  /** `host:port` */
  connect?: string;
  listen?: string;
  enabled: boolean;
  baud?: number;
  allowFrom?: string[];
}

export interface SessionDefinition {
  id: string;
  title: string;
  device: string;
  /** Only those that were set; the rest have the device's defaults. */
  settings: Record<string, unknown>;
  link: LinkDefinition;
  /** Anyone may watch. */
  public: boolean;
  /** History is kept. */
  record: boolean;
  keyboard: "shared" | "one";
  /** Lines. */
  scrollback: number;
  paste: PastePacing;
  /** In a cluster, the only node that may hold the session. */
  node?: string;
}

export interface LinkReport {
  state: "off" | "waiting" | "connecting" | "connected";
  /** The state in words. Only the owner's names the host. */
  text: string;
  advice?: string;
}

/** A paste or a file transfer: the one under way, or else the last. */
export interface Job {
  kind: "paste" | "send" | "receive";
  state: "running" | "done" | "cancelled" | "failed";
  /** Characters of a paste, bytes of a file. A file that we receive has no total. */
  done: number;
  total?: number;
  /** How it ended, in words. */
  message?: string;
}

/** A session as anyone who may watch it sees it. */
export interface SessionSummary extends Pick<SessionDefinition, "id" | "title" | "device" | "public" | "keyboard"> {
  link: LinkReport;
  viewers: number;
  job?: Job;
}

/** A session as its owner sees it. */
export interface SessionInfo extends SessionSummary, SessionDefinition {
  link: LinkDefinition & LinkReport;
  /** It is listed in the configuration file, and so cannot be deleted. */
  configured: boolean;
  /** A device that fits the host's recent output clearly better. */
  suggestion?: { device: string; name: string; why: string };
  /** Why the session is not being saved, if it is not. */
  storeError?: string;
  /** In a cluster, the node that holds it now. */
  heldBy?: string;
}

export interface ShareInfo {
  id: string;
  role: "view" | "type";
  label: string;
  history: boolean;
  /** ISO 8601. */
  createdAt: string;
  expiresAt?: string;
}

export interface NewShare extends ShareInfo {
  token: string;
  url: string;
}

export interface ViewerInfo {
  id: string;
  name: string;
  role: Role;
}

/** The span that can be rewound, in ISO 8601. Without `from` and `to`, there is none. */
export interface HistoryInfo {
  from?: string;
  to?: string;
  bytes: number;
}

export interface ServerInfo {
  version: string;
  /** Links will work on this machine alone. */
  loopbackOnly: boolean;
  publicUrl?: string;
}
