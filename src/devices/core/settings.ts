import type { Keymap } from "./keymap.js";
import type { Machine } from "./machine.js";

/** One of a device's switches. */
export type Setting<M = unknown, S = unknown> = {
  label: string;
  /** Puts the setting into effect, at power-on and when it changes. Not needed for one that is read as it is used. */
  apply?: (t: Machine<M, S>, value: unknown) => void;
} & (
  | { kind: "switch"; default: boolean }
  | { kind: "choice"; default: string | number; choices: readonly (string | number)[] }
  /** ASCII only. */
  | { kind: "text"; default: string; maxLength: number }
  | { kind: "keymap"; default: Keymap }
);

export interface CommonSettings {
  enter: "cr" | "crlf" | "lf";
  backspace: "bs" | "del";
  newline: boolean;
  localEcho: boolean;
  upperCase: boolean;
  keymap: Keymap;
  terminalType: string;
}

export function commonSettings(backspace: string, terminalType: string): Record<keyof CommonSettings, Setting> {
  return {
    enter: { label: "Enter sends", kind: "choice", default: "cr", choices: ["cr", "crlf", "lf"] },
    backspace: { label: "Backspace sends", kind: "choice", default: backspace, choices: ["bs", "del"] },
    newline: { label: "A received LF also returns", kind: "switch", default: false },
    localEcho: { label: "Local echo", kind: "switch", default: false },
    upperCase: { label: "Upper case only", kind: "switch", default: false },
    keymap: { label: "Key map", kind: "keymap", default: "none" },
    terminalType: { label: "Terminal type for telnet", kind: "text", default: terminalType, maxLength: 40 },
  };
}

export function wrapSetting(on: boolean): Setting {
  return { label: "Wrap at the end of a line", kind: "switch", default: on, apply: (t, value) => (t.wrap = !!value) };
}

export function keyClickSetting(on: boolean): Setting {
  return { label: "Key click", kind: "switch", default: on, apply: (t, value) => (t.keyClick = !!value) };
}
