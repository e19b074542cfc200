import { hostInstructions } from "../hosts/instructions.js";
import type { SessionClient } from "../net/session-client.js";
import { button } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { h, setText } from "../ui/dom.js";

/** The state of the line in words, with what to do about it. */
export function linkStatus(client: SessionClient): HTMLElement {
  const state = h("span", { class: "state", "data-state": "connecting" }, "connecting to the server");
  const advice = h("span", { class: "advice" });
  const help = button("How to connect", () => {
    if (client.owned) openDialog("Connect a host", hostInstructions(client.owned.link));
  });
  help.hidden = true;

  function show(kind: string, text: string, nextStep = ""): void {
    state.dataset.state = kind;
    setText(state, text);
    setText(advice, nextStep);
    help.hidden = !client.isOwner || !["waiting", "connecting"].includes(kind);
    document.body.classList.toggle("offline", !client.online);
  }
  client.on("session", ({ session: { link } }) => show(link.state, link.text, link.advice));
  client.on("down", ({ why }) => show("lost", why));
  return h("div", { class: "link" }, h("p", { role: "status" }, state, " ", advice), help);
}
