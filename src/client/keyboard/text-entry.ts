import { h } from "../ui/dom.js";
import type { Typist } from "./typist.js";

/** A soft keyboard reports Backspace only by deleting something. */
const PADDING = " ";

/** The unseen text box that holds the focus, and takes what arrives as text: dead keys, input methods, soft keyboards. */
export function textEntry(typist: Typist): HTMLTextAreaElement {
  const entry = h("textarea", {
    class: "entry",
    "aria-label": "Terminal keyboard",
    "aria-describedby": "leave-hint",
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
    spellcheck: "false",
  });
  let sent = "";
  let onSoftKeyboard = false;

  function reset(): void {
    entry.value = sent = PADDING;
  }

  function sendChange(): void {
    const [before, after] = [[...sent], [...entry.value]];
    let same = 0;
    while (same < before.length && before[same] === after[same]) same++;
    for (let left = before.length; left > same; left--) typist.press({ key: "Backspace" });
    for (const key of after.slice(same)) typist.press({ key: key === "\n" ? "Enter" : key });
    sent = entry.value;
  }

  function finish(): void {
    sendChange();
    reset();
  }

  entry.addEventListener("keydown", ({ key }) => (onSoftKeyboard = key === "Unidentified"));
  entry.addEventListener("compositionend", finish);
  entry.addEventListener("input", (event) => {
    if (!(event as InputEvent).isComposing) finish();
    // Android composes every word, but a host wants each letter as it is typed.
    else if (onSoftKeyboard && /^[ -~]*$/.test(entry.value)) sendChange();
  });
  reset();
  return entry;
}
