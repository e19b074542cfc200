import type { DeviceInfo, SessionInfo } from "../../protocol/api.js";
import { deviceOptions, speedOptions } from "../hosts/options.js";
import { fetchJson } from "../net/api.js";
import type { SessionClient } from "../net/session-client.js";
import type { Panel } from "../terminal/toolbar.js";
import { actions, button, hint, section } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { SessionControls } from "./session-controls.js";
import { choiceControl, settingControl, switchControl } from "./setting-controls.js";

/** The owner's panel: which terminal this is, its switches, and its line. */
export function switchesPanel(client: SessionClient): Panel {
  const element = h("div", { class: "body" });
  const controls = new SessionControls(client);
  const model = h("div");
  const summary = hint();
  const switches = h("div", { class: "stack" });
  const switchControls = new SessionControls(client);

  function showDevice(device: DeviceInfo): void {
    switchControls.forget();
    summary.textContent = device.summary;
    const fields = Object.entries(device.settings).map(([name, setting]) =>
      switchControls.bind(
        (change) => settingControl(setting, change),
        (session) => session.settings[name] ?? setting.default,
        (value) => ({ settings: { [name]: value } }),
      ),
    );
    fill(switches, ...fields);
  }

  function lineSection({ link }: SessionInfo): HTMLElement {
    return section(
      "Line",
      controls.bind(
        (change) => switchControl("Connect to the host", change),
        (session) => session.link.enabled,
        (enabled) => ({ link: { enabled } }),
      ),
      link.protocol !== "hpil" &&
        controls.bind(
          (change) => choiceControl("Line speed", speedOptions(link.baud), change),
          (session) => session.link.baud ?? "",
          (baud) => ({ link: { baud: baud || null } }),
        ),
      actions(
        button("Drop and redial", () => client.request("POST", "/redial")),
        button("Reset the terminal", () => client.request("POST", "/reset")),
      ),
    );
  }

  async function opened(): Promise<void> {
    const devices = await fetchJson<DeviceInfo[]>("api/devices");
    const session = client.owned;
    if (!session) return;
    controls.forget();
    const fitting = devices.filter(({ hpil }) => hpil || session.link.protocol !== "hpil");
    const chooser = controls.bind(
      (change) => choiceControl("Model", deviceOptions(fitting), change),
      ({ device }) => device,
      (device) => ({ device }),
    );
    fill(model, chooser);
    fill(element, section("Terminal", model, summary), lineSection(session), section("Settings", switches));
  }

  client.on("device", ({ device }) => client.isOwner && showDevice(device));
  client.on("session", () => [controls, switchControls].forEach((group) => group.update()));
  return { element, opened };
}
