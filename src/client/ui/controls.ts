import { type Child, h } from "./dom.js";
import { icon, type IconName } from "./icons.js";
import { attempt } from "./notices.js";

export type Option = [value: string | number, label: string];

export function button(label: string, action: () => unknown, look?: "primary" | "danger"): HTMLButtonElement {
  return h("button", { type: "button", class: look, onclick: () => attempt(action) }, label);
}

/** An icon with a label that is shown where there is room. */
export function tool(name: IconName, label: string, action: () => unknown): HTMLButtonElement {
  const attributes = { type: "button", class: "tool", title: label, "aria-label": label };
  return h("button", { ...attributes, onclick: () => attempt(action) }, icon(name), h("span", {}, label));
}

export function field(label: string, control: HTMLElement): HTMLLabelElement {
  return h("label", { class: "field" }, h("span", {}, label), control);
}

export function textBox(value: string, attributes: Parameters<typeof h>[1] = {}): HTMLInputElement {
  return h("input", { value, autocomplete: "off", autocapitalize: "off", spellcheck: "false", ...attributes });
}

export function toggle(on: boolean, change?: (on: boolean) => void): HTMLInputElement {
  const input = h("input", { type: "checkbox", role: "switch", checked: on });
  input.addEventListener("change", () => change?.(input.checked));
  return input;
}

export function choice(options: Option[], chosen: unknown, change?: (value: string) => void): HTMLSelectElement {
  const items = options.map(([value, label]) => h("option", { value, selected: value === chosen }, label));
  const select = h("select", {}, ...items);
  select.addEventListener("change", () => change?.(select.value));
  return select;
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return h("section", {}, h("h3", {}, title), ...children);
}

export function actions(...children: Child[]): HTMLElement {
  return h("div", { class: "actions" }, ...children);
}

export function hint(...children: Child[]): HTMLElement {
  return h("p", { class: "hint" }, ...children);
}

/** A form that shows its own failure, above its buttons. */
export function form(submit: () => unknown, fields: Child[], ...buttons: Child[]): HTMLFormElement {
  const problem = h("p", { class: "problem", role: "alert" });
  function onsubmit(event: Event): void {
    event.preventDefault();
    attempt(submit, problem);
  }
  return h("form", { onsubmit }, ...fields, problem, actions(...buttons));
}

export function submitButton(label: string): HTMLButtonElement {
  return h("button", { class: "primary" }, label);
}

/** Text to take elsewhere, with a button that copies it. */
export function copyable(text: string): HTMLElement {
  const code = h("code", {}, text);
  const copy = button("Copy", async () => {
    getSelection()?.selectAllChildren(code);
    // Over plain HTTP there is no clipboard API.
    if (isSecureContext) await navigator.clipboard.writeText(text);
    else if (!document.execCommand("copy")) return;
    copy.textContent = "Copied";
  });
  return h("div", { class: "copyable" }, code, copy);
}
