import type { SessionClient } from "../net/session-client.js";
import { fill, h } from "../ui/dom.js";

/** The device's lamps. It also lights their twins on the on-screen keys. */
export function lampPanel(client: SessionClient): HTMLElement {
  const element = h("div", { class: "lamps" });
  client.on("device", ({ device }) => {
    const lamps = device.lamps.map(({ id, label }) =>
      h("span", { title: label }, h("i", { class: "bulb", role: "img", "data-lamp": id }), h("span", {}, label)),
    );
    fill(element, ...lamps);
  });

  function light(): void {
    const { device, panel } = client.latest;
    for (const { id, label } of device?.device.lamps ?? []) {
      const lit = panel?.lamps[id] ?? false;
      for (const bulb of document.querySelectorAll(`[data-lamp="${CSS.escape(id)}"]`)) {
        bulb.classList.toggle("lit", lit);
        if (bulb.role) bulb.ariaLabel = `${label}: ${lit ? "on" : "off"}`;
      }
    }
  }
  client.on("panel", light);
  // Later, because the keys are redrawn on the same message.
  client.on("device", () => setTimeout(light));
  return element;
}
