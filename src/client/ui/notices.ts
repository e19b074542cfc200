import { h } from "./dom.js";

const NOTICE_MS = 7000;
const MAX_NOTICES = 3;

const passing = h("div", { role: "status" });
/** Where messages float above the page. Lasting ones are added by their owners. */
export const noticeArea = h("div", { class: "notices" }, passing);

/** Shows a message for a few seconds. */
export function notify(text: string, tone: "plain" | "trouble" = "plain"): void {
  for (const old of [...passing.children]) if (old.textContent === text) old.remove();
  if (passing.children.length === MAX_NOTICES) passing.firstElementChild?.remove();
  const notice = passing.appendChild(h("p", { class: `notice ${tone}` }, text));
  setTimeout(() => notice.remove(), NOTICE_MS);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs an action, and shows its failure: in `place` if there is one, and otherwise as a notice. */
export function attempt(action: () => unknown, place?: HTMLElement): void {
  place?.replaceChildren();
  (async () => action())().catch((error: unknown) => {
    if (place) place.textContent = messageOf(error);
    else notify(messageOf(error), "trouble");
  });
}
