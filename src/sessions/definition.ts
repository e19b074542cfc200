// A session's description, as the configuration and the API give it.
import { z } from "zod";
import { ChoiceError } from "../devices/core/choice-error.js";
import { readSettings, settingsThatFit } from "../devices/core/read-settings.js";
import { devices, findDevice } from "../devices/registry.js";
import { isRange } from "../links/address-rules.js";
import { formatAddress, parseAddress } from "../links/address.js";
import type { LinkDefinition, SessionDefinition } from "../protocol/api.js";
import { DEFAULT_SCROLLBACK_LINES } from "../screen/scrollback.js";
import { check, InvalidInput, oneOf, wholeNumber, yesOrNo } from "./checking.js";
import { messageOf } from "./refusal.js";

export const MAX_SCROLLBACK_LINES = 20_000;
const MAX_TITLE_LENGTH = 200;
const MAX_DELAY_MS = 10_000;

const numberAsText = (value: unknown): unknown => (typeof value === "number" ? String(value) : value);

export const nameSchema = z.preprocess(
  numberAsText,
  z.string().regex(/^[A-Za-z0-9][\w.-]{0,63}$/, {
    error: "must be 1 to 64 letters, digits, dots, dashes or underscores, starting with a letter or digit",
  }),
);

const addressSchema = z
  .union([z.string().max(300), z.number()], { error: "must be a port, or host:port" })
  .transform((text, context) => {
    try {
      return formatAddress(parseAddress(text));
    } catch (error) {
      context.addIssue(messageOf(error));
      return z.NEVER;
    }
  });

export const rangesSchema = z
  .array(z.string().refine(isRange, { error: "must be an IP address, or a range such as 192.168.1.0/24" }))
  .max(256);

export const pacingSchema = z.strictObject({
  pacing: oneOf("echo", "fixed", "off").optional(),
  charDelayMs: wholeNumber(0, MAX_DELAY_MS).optional(),
  lineDelayMs: wholeNumber(0, MAX_DELAY_MS).optional(),
});

const linkSchema = z.strictObject({
  protocol: oneOf("telnet", "raw", "hpil").default("telnet"),
  connect: addressSchema.optional(),
  listen: addressSchema.optional(),
  enabled: yesOrNo.default(true),
  baud: wholeNumber(110, 19_200).optional(),
  allowFrom: rangesSchema.optional(),
});

export const sessionSchema = z.strictObject({
  id: nameSchema.optional(),
  title: z.preprocess(numberAsText, z.string().max(MAX_TITLE_LENGTH)).optional(),
  device: z.string().max(64),
  settings: z.record(z.string(), z.unknown()).nullish(),
  link: linkSchema,
  public: yesOrNo.default(false),
  record: yesOrNo.default(true),
  keyboard: oneOf("shared", "one").default("shared"),
  scrollback: wholeNumber(0, MAX_SCROLLBACK_LINES).default(DEFAULT_SCROLLBACK_LINES),
  paste: pacingSchema.default({}),
  node: nameSchema.optional(),
});

const mergedPart = z.record(z.string(), z.unknown()).nullish();

/** Only the keys are checked here. The values are checked once they are merged into the session. */
export const patchSchema = z.strictObject({
  ...Object.fromEntries(Object.keys(sessionSchema.shape).map((key) => [key, z.unknown().optional()])),
  settings: mergedPart,
  link: mergedPart,
  paste: mergedPart,
});
export type SessionPatch = z.output<typeof patchSchema> & Record<string, unknown>;

function refuse(path: string[], message: string): never {
  throw new InvalidInput([{ path, message }]);
}

/** Runs a check of the device library's, and words its complaint like a schema's. */
export function choosing<T>(choose: () => T): T {
  try {
    return choose();
  } catch (error) {
    if (error instanceof ChoiceError) refuse(error.path, error.message);
    throw error;
  }
}

function checkLink({ protocol, connect, listen, baud }: LinkDefinition, deviceId: string): void {
  if (protocol !== "hpil") {
    if (!connect === !listen) refuse(["link"], "needs either connect (we dial) or listen (the host dials), not both");
    return;
  }
  if (!findDevice(deviceId).loop) {
    const able = devices.filter((device) => device.loop).map((device) => device.id);
    refuse(["link", "protocol"], `${deviceId} has no HP-IL interface; hpil needs the device ${able.join(" or ")}`);
  }
  if (!connect || !listen) refuse(["link"], "hpil needs both listen (frames come in) and connect (the next member)");
  if (connect === listen) refuse(["link", "connect"], "must be the loop's next member, not our own listen port");
  if (baud) refuse(["link", "baud"], "an HP-IL loop has no line speed");
}

export function readDefinition(input: unknown, nameIt: (deviceId: string) => string): SessionDefinition {
  return toDefinition(check(sessionSchema, input), nameIt);
}

/** Checks what the schema cannot, and fills in the defaults. `nameIt` is asked for an id if there is none. */
export function toDefinition(
  given: z.output<typeof sessionSchema>,
  nameIt: (deviceId: string) => string,
): SessionDefinition {
  const device = choosing(() => findDevice(given.device));
  const settings = choosing(() => readSettings(device, given.settings ?? {}));
  checkLink(given.link, device.id);
  const id = given.id ?? nameIt(device.id);
  return { ...given, id, title: given.title || id, device: device.id, settings };
}

/** `null` removes a key. */
function merge(base: object, changes: object | null | undefined): Record<string, unknown> {
  if (changes === null) return {};
  return Object.fromEntries(Object.entries({ ...base, ...changes }).filter(([, value]) => value !== null));
}

function mergeLink(link: LinkDefinition, changes: SessionPatch["link"]): object {
  const turnsRound = (changes?.protocol ?? link.protocol) !== "hpil" && (changes?.connect ?? changes?.listen);
  return merge(turnsRound ? { ...link, connect: null, listen: null } : link, changes);
}

export function applyPatch(current: SessionDefinition, patch: SessionPatch): SessionDefinition {
  if (patch.id !== undefined && patch.id !== current.id) refuse(["id"], "cannot be changed");
  const device = choosing(() => findDevice(typeof patch.device === "string" ? patch.device : current.device));
  const merged = {
    ...merge(current, patch),
    settings: merge(settingsThatFit(device, current.settings), patch.settings),
    link: mergeLink(current.link, patch.link),
    paste: merge(current.paste, patch.paste),
  };
  return readDefinition(merged, () => current.id);
}
