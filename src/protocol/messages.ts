// Every JSON message of the two websockets. The page imports only the types from here.
import { z } from "zod";
import type { DeviceInfo, Role, SessionInfo, SessionSummary, ViewerInfo } from "./api.js";
import { MAX_NAME_LENGTH, MAX_WALL_THUMBNAILS } from "./constants.js";

const id = z.string().max(64);

export const keySchema = z.strictObject({
  key: z.string().min(1).max(32),
  shift: z.boolean().optional(),
  ctrl: z.boolean().optional(),
});

export const viewerMessageSchema = z.discriminatedUnion("type", [
  keySchema.extend({ type: z.literal("key") }),
  z.strictObject({ type: z.literal("name"), name: z.string().max(MAX_NAME_LENGTH) }),
  // With one keyboard: ask for it, and get it at once if it is free; put it down, or stop asking.
  z.strictObject({ type: z.literal("askKeyboard") }),
  z.strictObject({ type: z.literal("releaseKeyboard") }),
  // The owner takes the keyboard by giving it to themselves. Its holder may pass it on too.
  z.strictObject({ type: z.literal("giveKeyboard"), to: id }),
  z.strictObject({ type: z.literal("remove"), viewer: id }),
  z.strictObject({ type: z.literal("monitor"), on: z.boolean() }),
]);
export type ViewerMessage = z.infer<typeof viewerMessageSchema>;

const PLAIN_KEY = /^\{"type":"key","key":"([ !#-[\]-~])"\}$/;

/** A typed ASCII character, as the page sends it. The schema would give the same, but takes a tenth of an echo's time. */
export function asPlainKey(text: string): ViewerMessage | undefined {
  const match = PLAIN_KEY.exec(text);
  return match ? { type: "key", key: match[1] } : undefined;
}

export interface MonitorEntry {
  from: "host" | "terminal";
  kind: "text" | "command" | "padding" | "unknown";
  /** `1B 3D 31 2F` */
  hex: string;
  /** `ESC = 1 /`, or the text itself. */
  spelled: string;
  /** `address cursor, row 17, column 15` */
  meaning?: string;
}

/** A viewer first gets a whole frame, `hello`, `device`, `session` and `panel`; and soon `presence`. */
export type ServerMessage =
  | { type: "hello"; viewer: string; role: Role; history: boolean }
  | { type: "device"; device: DeviceInfo }
  | { type: "session"; session: SessionSummary | SessionInfo }
  | { type: "panel"; lamps: Record<string, boolean>; keyClick: boolean; screenSaver: boolean }
  | { type: "bell" }
  /** `viewers` is cut short when there are very many; `count` never is. `holder` and `asking` are for one keyboard. */
  | { type: "presence"; count: number; viewers: ViewerInfo[]; holder?: string; asking: string[] }
  /** Someone else is typing. Repeated every TYPING_NOTICE_MS while they go on. */
  | { type: "typing"; viewer: string }
  | { type: "monitor"; entries: MonitorEntry[]; skippedBytes: number }
  /** This viewer's last message was refused, as when a key finds no host. */
  | { type: "error"; code: string; message: string };

/** The sessions whose thumbnails the wall wants. */
export const wallRequestSchema = z.strictObject({
  type: z.literal("watch"),
  ids: z.array(id).max(MAX_WALL_THUMBNAILS),
});
export type WallRequest = z.infer<typeof wallRequestSchema>;

export type WallMessage = { type: "sessions"; sessions: SessionInfo[] } | Extract<ServerMessage, { type: "error" }>;
