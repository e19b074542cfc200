import { z } from "zod";
import { DEFAULT_MAX_SESSIONS, DEFAULT_MAX_VIEWERS } from "../../server/limits.js";
import { oneOf, wholeNumber, yesOrNo } from "../../sessions/checking.js";
import { nameSchema, rangesSchema, sessionSchema } from "../../sessions/definition.js";

const MIB = 1024 * 1024;
const MIN_JOURNAL_BYTES = 16 * 1024;
const DEFAULT_LEASE_MS = 6000;

/** A number of bytes, or a size such as `16 MiB`. */
const size = z.preprocess(
  (value) => {
    const [, amount, unit] = /^([\d.]+)\s*([KMGT])i?B?$/i.exec(String(value).trim()) ?? [];
    return unit ? Math.round(Number(amount) * 1024 ** ("KMGT".indexOf(unit.toUpperCase()) + 1)) : value;
  },
  wholeNumber(MIN_JOURNAL_BYTES, Number.MAX_SAFE_INTEGER),
);

const trimmed = z.string().trim().min(1, { error: "must not be empty" });

const publicUrl = trimmed
  .refine((text) => /^https?:\/\/[^\s?#@]+$/i.test(text) && URL.canParse(text), {
    error: "must be an http or https URL, such as https://example.org/terminals",
  })
  .transform((text) => new URL(text).href.replace(/\/+$/, ""));

const redisUrl = trimmed.refine((text) => /^rediss?:\/\//.test(text) && URL.canParse(text), {
  error: "must be a URL such as redis://127.0.0.1:6379",
});

/** `true` trusts a proxy on this machine. */
const trustProxy = z.preprocess((value) => {
  const switched = yesOrNo.safeParse(value).data;
  if (switched !== undefined) return switched ? ["127.0.0.0/8", "::1"] : [];
  return typeof value === "string" ? value.split(",").map((part) => part.trim()) : value;
}, rangesSchema);

export const configSchema = z.strictObject({
  host: trimmed.transform((host) => host.replace(/^\[(.*)\]$/, "$1")).default("127.0.0.1"),
  port: wholeNumber(0, 65_535).default(8023),
  data: trimmed.optional(),
  publicUrl: publicUrl.optional(),
  trustProxy: trustProxy.optional(),
  tls: z.strictObject({ cert: trimmed, key: trimmed }).optional(),
  allowDial: rangesSchema.optional(),
  logLevel: oneOf("debug", "info", "warn", "error", "silent").default("info"),
  limits: z
    .strictObject({
      sessions: wholeNumber(0, 100_000).default(DEFAULT_MAX_SESSIONS),
      viewers: wholeNumber(0, 1_000_000).default(DEFAULT_MAX_VIEWERS),
    })
    .prefault({}),
  journal: z.strictObject({ sessionBytes: size.default(16 * MIB), totalBytes: size.default(1024 * MIB) }).prefault({}),
  cluster: z
    .strictObject({
      redis: redisUrl,
      node: nameSchema.optional(),
      leaseMs: wholeNumber(1000, 600_000).default(DEFAULT_LEASE_MS),
    })
    .optional(),
  demo: yesOrNo.default(false),
  sessions: z.array(sessionSchema).default([]),
});

export type ConfigFile = z.output<typeof configSchema>;
