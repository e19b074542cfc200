import { describe, expect, it } from "vitest";
import { translateKey } from "../../src/client/keyboard/translate.js";
import { keysOf } from "../../src/devices/core/keyboard.js";
import { devices, findDevice } from "../../src/devices/registry.js";

/** `held` lists modifiers, as in "Control Shift". */
function pcKey(key: string, code: string, held = "") {
  const has = (name: string) => held.split(" ").includes(name);
  const modifiers = { shiftKey: has("Shift"), ctrlKey: has("Control"), altKey: has("Alt"), metaKey: has("Meta") };
  return { key, code, ...modifiers, getModifierState: has };
}

const MT70 = keysOf(findDevice("mt70").keyboard);

describe("a PC's key", () => {
  it.each([
    ["a capital", pcKey("A", "KeyA", "Shift"), { key: "A" }],
    ["a shifted named key", pcKey("F1", "F1", "Shift"), { key: "F1", shift: true }],
    ["Ctrl with a letter", pcKey("c", "KeyC", "Control"), { key: "c", ctrl: true }],
    ["Alt for Ctrl", pcKey("w", "KeyW", "Alt"), { key: "w", ctrl: true }],
    ["Ctrl on AZERTY", pcKey("a", "KeyQ", "Control"), { key: "a", ctrl: true }],
    ["Ctrl on a Russian layout", pcKey("с", "KeyC", "Control"), { key: "c", ctrl: true }],
    ["AltGr", pcKey("@", "KeyQ", "AltGraph"), { key: "@" }],
    ["AltGr as Windows reports it", pcKey("[", "Digit8", "Control Alt"), { key: "[" }],
    ["a stand-in on AZERTY", pcKey("&", "Digit1", "Alt"), { key: "FA" }],
    ["a stand-in with Ctrl", pcKey("1", "Digit1", "Alt Control"), { key: "FA", ctrl: true }],
    ["a stand-in with Shift", pcKey("!", "Digit1", "Alt Shift"), { key: "FA", shift: true }],
    ["the keypad", pcKey("7", "Numpad7"), { key: "Numpad7" }],
    ["a German keypad's comma", pcKey(",", "NumpadDecimal"), { key: "NumpadDecimal" }],
    ["the keypad without Num Lock", pcKey("ArrowUp", "Numpad8"), { key: "ArrowUp" }],
    ["a keypad key that terminals lack", pcKey("*", "NumpadMultiply"), { key: "*" }],
    ["a key for a key map", pcKey("PageDown", "PageDown"), { key: "PageDown" }],
    ["a dead key", pcKey("Dead", "Equal"), undefined],
    ["a modifier alone", pcKey("Shift", "ShiftLeft", "Shift"), undefined],
    ["the browser's F11", pcKey("F11", "F11"), undefined],
    ["the browser's Back", pcKey("ArrowLeft", "ArrowLeft", "Alt"), undefined],
    ["Command", pcKey("c", "KeyC", "Meta"), undefined],
  ])("%s", (_, event, press) => expect(translateKey(event, MT70)).toEqual(press));

  it.each([
    ["a German Mac's @", pcKey("@", "KeyL", "Alt"), { key: "@" }],
    ["a British Mac's #", pcKey("#", "Digit3", "Alt"), { key: "#" }],
    ["a stand-in", pcKey("¡", "Digit1", "Alt"), { key: "FA" }],
  ])("with Option: %s", (_, event, press) => expect(translateKey(event, MT70, true)).toEqual(press));

  it.each(devices.map(({ id }) => id))("reaches every key of %s by its stand-in", (id) => {
    const keys = keysOf(findDevice(id).keyboard);
    for (const { key, pc } of keys.filter(({ pc }) => pc)) {
      const name = pc!.replace("Alt+", "");
      const code = /^\d$/.test(name) ? `Digit${name}` : name;
      const event = pcKey(name.startsWith("Numpad") ? "+" : name, code, name === pc ? "" : "Alt");
      expect(translateKey(event, keys), pc).toEqual({ key });
    }
  });
});
