import { actions, button, tool } from "./controls.js";
import { type Child, h } from "./dom.js";

/** Shows a modal dialog, which is thrown away when it closes. */
export function openDialog(title: string, ...children: Child[]): HTMLDialogElement {
  const close = tool("close", "Close", () => dialog.close());
  const dialog = h(
    "dialog",
    { "aria-label": title, onclose: () => dialog.remove() },
    h("div", { class: "heading" }, h("h2", {}, title), close),
    h("div", { class: "body" }, ...children),
  );
  document.body.appendChild(dialog).showModal();
  return dialog;
}

/** Asks before something that cannot be undone. */
export function confirmed(question: string, consequence: string, verb: string): Promise<boolean> {
  const dialog: HTMLDialogElement = openDialog(
    question,
    h("p", {}, consequence),
    actions(
      button(verb, () => dialog.close(verb), "danger"),
      button("Cancel", () => dialog.close()),
    ),
  );
  return new Promise((answer) => dialog.addEventListener("close", () => answer(dialog.returnValue === verb)));
}
