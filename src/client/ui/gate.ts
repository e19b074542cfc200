import { logIn } from "../net/login.js";
import { copyable, field, form, submitButton, textBox } from "./controls.js";
import { fill, h } from "./dom.js";

/** Why a page can go no further. */
export type Ending = "unauthorized" | "revoked" | "removed" | "missing";

const WORDS: Record<Ending, [title: string, explanation: string]> = {
  unauthorized: [
    "This page needs its link",
    "If a link was shared with you, open it again or ask for a new one. If the server is yours, it prints your link each time it starts, and so does this command:",
  ],
  revoked: ["This link no longer works", "It has expired, or the owner has revoked it. Ask for a new one."],
  removed: ["You have been removed", "The owner has removed you from this session."],
  missing: ["There is no such session", "It may have been deleted."],
};

function linkForm(): HTMLElement {
  const link = textBox("", { type: "password", required: true });
  async function open(): Promise<void> {
    const text = link.value.trim();
    await logIn(new URLSearchParams(text.split("#")[1]).get("token") ?? text);
    location.reload();
  }
  return form(open, [field("Link or token", link)], submitButton("Open"));
}

/** Replaces the page with the reason why it has stopped. */
export function showGate(ending: Ending): void {
  const [title, explanation] = WORDS[ending];
  const wayIn = ending === "unauthorized" ? [copyable("amberline token"), linkForm()] : [];
  document.body.className = "gate";
  const brand = h("p", { class: "brand" }, "Amberline");
  fill(document.body, h("main", {}, brand, h("h1", {}, title), h("p", {}, explanation), ...wayIn));
}
