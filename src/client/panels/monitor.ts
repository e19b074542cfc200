import type { MonitorEntry } from "../../protocol/messages.js";
import type { SessionClient } from "../net/session-client.js";
import type { Panel } from "../terminal/toolbar.js";
import { actions, button, hint } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { counted } from "../ui/words.js";

const MAX_ENTRIES = 500;

function entryElement({ from, kind, hex, spelled, meaning }: MonitorEntry): HTMLElement {
  const sent = from === "terminal";
  const words = kind === "unknown" ? ["unknown", meaning].filter(Boolean).join(": ") : meaning;
  return h(
    "li",
    { class: `${from} ${kind}` },
    h("span", { class: "way", role: "img", "aria-label": sent ? "to the host" : "from the host" }, sent ? "←" : "→"),
    h("span", {}, h("b", {}, spelled), " ", words && h("i", {}, words)),
    h("code", {}, hex),
  );
}

/** The bytes on the line, both ways. The server sends them only while this is open and not paused. */
export function monitorPanel(client: SessionClient, focusTerminal: () => void): Panel {
  const list = h("ol", { class: "traffic", tabindex: 0, "aria-label": "Bytes on the line" });
  const pause = button("Pause", () => listen(!listening));
  const clear = button("Clear", () => fill(list));
  let listening = false;

  function listen(on: boolean): void {
    listening = on;
    pause.textContent = on ? "Pause" : "Resume";
    client.send({ type: "monitor", on });
  }

  client.on("hello", () => listening && listen(true));
  client.on("monitor", ({ entries, skippedBytes }) => {
    if (!listening) return;
    const following = list.scrollHeight - list.scrollTop - list.clientHeight < list.clientHeight / 8;
    if (skippedBytes > 0) list.append(h("li", { class: "skipped" }, `${counted(skippedBytes, "byte")} skipped`));
    list.append(...entries.slice(-MAX_ENTRIES).map(entryElement));
    for (let extra = list.children.length - MAX_ENTRIES; extra > 0; extra--) list.firstElementChild?.remove();
    if (following) list.scrollTop = list.scrollHeight;
  });

  function opened(): void {
    listen(true);
    // People open it to see what their keys send.
    focusTerminal();
  }
  const legend = hint("→ from the host", h("br"), "← to the host");
  return {
    element: h("div", { class: "monitor" }, list, actions(legend, pause, clear)),
    opened,
    closed: () => listen(false),
  };
}
