import { ChoiceError, quote, unknownName } from "./choice-error.js";
import type { Device } from "./device.js";
import { readKeymap } from "./keymap.js";
import type { CommonSettings, Setting } from "./settings.js";

export type Settings = Record<string, unknown>;

const SWITCH_WORDS = new Map([
  ...["true", "on", "yes"].map((word) => [word, true] as const),
  ...["false", "off", "no"].map((word) => [word, false] as const),
]);

function readValue(name: string, setting: Setting, value: unknown): unknown {
  const word = typeof value === "object" ? "" : String(value).trim().toLowerCase();
  const refuse = (allowed: string): never => {
    throw new ChoiceError(`${name} must be ${allowed}, not ${quote(value)}`, ["settings", name]);
  };
  switch (setting.kind) {
    case "switch":
      return SWITCH_WORDS.get(word) ?? refuse("true or false");
    case "choice":
      return (
        setting.choices.find((choice) => String(choice).toLowerCase() === word) ??
        refuse(`one of ${setting.choices.join(", ")}`)
      );
    case "text":
      return typeof value === "string" && value.length <= setting.maxLength && /^[\0-\x7f]*$/.test(value)
        ? value
        : refuse(`ASCII text of at most ${setting.maxLength} characters`);
    case "keymap":
      return readKeymap(value);
  }
}

/** Checks settings as a person gave them, and returns them in their proper types: `"7"` as 7, `"on"` as true. */
export function readSettings(device: Device, given: Settings): Settings {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([name, value]) => {
      if (Object.hasOwn(device.settings, name)) return [name, readValue(name, device.settings[name], value)];
      const message = unknownName(`${device.id} setting`, name, Object.keys(device.settings));
      throw new ChoiceError(message, ["settings", name]);
    }),
  );
}

export function withDefaults(device: Device, given: Settings): CommonSettings & Settings {
  const defaults = Object.entries(device.settings).map(([name, setting]) => [name, setting.default]);
  return { ...Object.fromEntries(defaults), ...readSettings(device, given) } as CommonSettings & Settings;
}

/** Those of another device's settings that `device` takes too. */
export function settingsThatFit(device: Device, given: Settings): Settings {
  return Object.fromEntries(
    Object.entries(given).filter(([name, value]) => {
      try {
        return readSettings(device, { [name]: value });
      } catch {
        return false;
      }
    }),
  );
}
