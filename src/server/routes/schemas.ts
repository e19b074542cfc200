// The shapes of the API's answers, which also make its OpenAPI description.
import { z } from "zod";
import type * as api from "../../protocol/api.js";
import { type Look, LOOKS } from "../../screen/cell.js";
import type { ScreenDescription } from "../../screen/describe.js";
import { CURSOR_BLINKS, CURSOR_SHAPES } from "../../screen/picture.js";
import { ROW_SIZES } from "../../screen/row.js";

const text = z.string();
const flag = z.boolean();
const count = z.number();
const role = z.enum(["view", "type", "owner"]);

export const sessionParams = z.object({ id: text });
export const noContent = { 204: z.undefined().describe("Done") };

export const errorAnswer = z.object({
  error: z.object({ code: text, message: text }),
}) satisfies z.ZodType<api.ErrorBody>;

export const screenAnswer = z.object({
  rows: count,
  cols: count,
  lines: z.array(text),
  inverse: flag,
  cursor: z.object({
    row: count,
    col: count,
    visible: flag,
    shape: z.enum(CURSOR_SHAPES),
    blink: z.enum(CURSOR_BLINKS),
  }),
  spans: z.array(
    z.object({ row: count, col: count, length: count, attrs: z.array(z.enum(Object.keys(LOOKS) as Look[])) }),
  ),
  rowSizes: z.array(z.enum(ROW_SIZES)).optional(),
}) satisfies z.ZodType<ScreenDescription>;

export const jobAnswer = z.object({
  kind: z.enum(["paste", "send", "receive"]),
  state: z.enum(["running", "done", "cancelled", "failed"]),
  done: count,
  total: count.optional(),
  message: text.optional(),
}) satisfies z.ZodType<api.Job>;

const linkReport = z.object({
  state: z.enum(["off", "waiting", "connecting", "connected"]),
  text,
  advice: text.optional(),
});

export const summaryAnswer = z.object({
  id: text,
  title: text,
  device: text,
  public: flag,
  keyboard: z.enum(["shared", "one"]),
  link: linkReport,
  viewers: count,
  job: jobAnswer.optional(),
}) satisfies z.ZodType<api.SessionSummary>;

export const sessionAnswer = summaryAnswer.extend({
  settings: z.record(text, z.unknown()),
  link: linkReport.extend({
    protocol: z.enum(["telnet", "raw", "hpil"]),
    connect: text.optional(),
    listen: text.optional(),
    enabled: flag,
    baud: count.optional(),
    allowFrom: z.array(text).optional(),
  }),
  record: flag,
  scrollback: count,
  paste: z.object({
    pacing: z.enum(["echo", "fixed", "off"]).optional(),
    charDelayMs: count.optional(),
    lineDelayMs: count.optional(),
  }),
  node: text.optional(),
  configured: flag,
  suggestion: z.object({ device: text, name: text, why: text }).optional(),
  storeError: text.optional(),
  heldBy: text.optional(),
}) satisfies z.ZodType<api.SessionInfo>;

export const shareAnswer = z.object({
  id: text,
  role: z.enum(["view", "type"]),
  label: text,
  history: flag,
  createdAt: text,
  expiresAt: text.optional(),
}) satisfies z.ZodType<api.ShareInfo>;

export const viewerAnswer = z.object({ id: text, name: text, role }) satisfies z.ZodType<api.ViewerInfo>;
export const loginAnswer = z.object({ role, session: text.optional() });

export const deviceAnswer = z.object({
  id: text,
  name: text,
  summary: text,
  phosphor: text,
  rows: count,
  cols: count,
  hpil: flag,
  settings: z.record(text, z.looseObject({ label: text, kind: text, default: z.unknown() })),
  keyboard: z.array(z.object({ key: text, legend: text, group: text, pc: text.optional() })),
  lamps: z.array(z.object({ id: text, label: text })),
});

/** ISO 8601, or milliseconds since 1970. */
export const timeInput = z.union([text, count]).transform((given, context) => {
  // In a query, the plus of a time zone turns into a blank unless it is escaped.
  const written = String(given).replace(/(?<=:[\d.]+) (?=\d\d:?\d\d$)/, "+");
  const time = /^\d+(\.\d+)?$/.test(written)
    ? Number(written)
    : /^\d{4}-\d\d/.test(written)
      ? Date.parse(written)
      : NaN;
  if (!Number.isNaN(new Date(time).getTime())) return Math.floor(time);
  context.addIssue("must be a time in ISO 8601, or milliseconds since 1970");
  return z.NEVER;
});
