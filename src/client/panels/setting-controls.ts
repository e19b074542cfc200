import type { SettingInfo } from "../../protocol/api.js";
import { choice, field, hint, type Option, textBox, toggle } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { attempt } from "../ui/notices.js";

/** A labelled control, and the way to make it show a value. */
export interface Control {
  element: HTMLElement;
  show: (value: unknown) => void;
}

type Change = (value: unknown) => void;

const OWN_KEYMAP = "your own";

export function switchControl(label: string, change: Change): Control {
  const input = toggle(false, change);
  return { element: field(label, input), show: (value) => (input.checked = !!value) };
}

export function choiceControl(label: string, options: Option[], change: Change): Control {
  const select = choice(options, undefined, () => change(options[select.selectedIndex][0]));
  return { element: field(label, select), show: (value) => (select.value = String(value)) };
}

/** Empty is `null`, which brings back the default. */
export function numberControl(label: string, change: Change): Control {
  const input = textBox("", { type: "number", min: 0, placeholder: "Default" });
  input.addEventListener("change", () => change(input.value === "" ? null : input.valueAsNumber));
  return { element: field(label, input), show: (value) => (input.value = String(value)) };
}

function textControl(label: string, maxlength: number, change: Change): Control {
  const input: HTMLInputElement = textBox("", { maxlength, onchange: () => change(input.value) });
  return { element: field(label, input), show: (value) => (input.value = String(value)) };
}

function keymapControl(label: string, presets: string[], change: Change): Control {
  const problem = h("p", { class: "problem", role: "alert" });
  const text = h("textarea", { rows: 3, spellcheck: "false", "aria-label": `${label}, as JSON` });
  text.addEventListener("change", () => attempt(() => change(JSON.parse(text.value)), problem));
  const example = hint('Keys and their bytes: { "F1": "DIR\\r", "Ctrl+Home": [27, 72] }');
  const editor = h("div", { class: "stack" }, text, example, problem);
  const options = [...presets, OWN_KEYMAP].map((name): Option => [name, name]);
  const preset = choiceControl(label, options, (name) => change(name === OWN_KEYMAP ? {} : name));
  function show(value: unknown): void {
    editor.hidden = typeof value === "string";
    preset.show(editor.hidden ? value : OWN_KEYMAP);
    text.value = JSON.stringify(value);
  }
  return { element: h("div", { class: "stack" }, preset.element, editor), show };
}

export function settingControl(setting: SettingInfo, change: Change): Control {
  if (setting.kind === "switch") return switchControl(setting.label, change);
  if (setting.kind === "text") return textControl(setting.label, setting.maxLength, change);
  if (setting.kind === "keymap") return keymapControl(setting.label, setting.presets, change);
  const options = setting.choices.map((value): Option => [value, String(value)]);
  return choiceControl(setting.label, options, change);
}
