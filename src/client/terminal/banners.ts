// Messages that stay until their cause is gone.
import type { Job } from "../../protocol/api.js";
import type { SessionClient } from "../net/session-client.js";
import { button } from "../ui/controls.js";
import { fill, h, whenChanged } from "../ui/dom.js";
import { notify } from "../ui/notices.js";
import { counted } from "../ui/words.js";

const JOB_WORDS: Record<Job["kind"], [doing: string, unit: string, route: string]> = {
  paste: ["Pasting", "character", "/paste"],
  send: ["Sending by XMODEM", "byte", "/xmodem"],
  receive: ["Receiving by XMODEM", "byte", "/xmodem"],
};

function tellOutcome({ kind, state, message }: Job): void {
  // A finished paste is there on the screen.
  if (state === "running" || (state === "done" && kind === "paste")) return;
  const outcome = state === "done" ? `finished: ${message}` : message;
  notify(`${JOB_WORDS[kind][0]} ${outcome}`, state === "failed" ? "trouble" : "plain");
}

export function jobBanner(client: SessionClient): HTMLElement {
  const words = h("span");
  const progress = h("progress", { "aria-label": "Progress" });
  let running: Job | undefined;
  // A job that ended before this viewer came is no news.
  let known: string | null = null;
  const cancel = button("Cancel", () => running && client.request("DELETE", JOB_WORDS[running.kind][2]));
  const element = h("div", { class: "notice job", hidden: true }, words, progress, cancel);

  client.on("session", ({ session: { job } }) => {
    if (job && known !== null && JSON.stringify(job) !== known) tellOutcome(job);
    known = JSON.stringify(job);
    running = job?.state === "running" ? job : undefined;
    element.hidden = !running;
    if (!running) return;
    const { kind, done, total } = running;
    const [doing, unit] = JOB_WORDS[kind];
    const count = total ? `${done.toLocaleString("en")} of ${counted(total, unit)}` : counted(done, unit);
    words.textContent = `${doing}: ${count}`;
    if (total) progress.value = done / total;
    else progress.removeAttribute("value");
    cancel.hidden = !client.mayType;
  });
  return element;
}

export function suggestionBanner(client: SessionClient): HTMLElement {
  const element = h("div", { role: "status" });
  const declined = new Set<string>();
  const show = whenChanged((device?: string) => {
    const suggestion = client.owned?.suggestion;
    if (!device || !suggestion) return fill(element);
    const words = h("span", {}, `This output looks meant for the ${suggestion.name}. `, h("small", {}, suggestion.why));
    const accept = button(`Switch to ${suggestion.name}`, () => client.change({ device }), "primary");
    const decline = button("Keep this one", () => {
      declined.add(device);
      show(undefined);
    });
    fill(element, h("div", { class: "notice" }, words, accept, decline));
  });
  client.on("session", () => {
    const device = client.owned?.suggestion?.device;
    show(device && !declined.has(device) ? device : undefined);
  });
  return element;
}

export function storeErrorBanner(client: SessionClient): HTMLElement {
  const element = h("div", { role: "alert" });
  const show = whenChanged((error?: string) =>
    fill(element, error && h("p", { class: "notice trouble" }, `This session is not being saved: ${error}`)),
  );
  client.on("session", () => show(client.owned?.storeError));
  return element;
}
