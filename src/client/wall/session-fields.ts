import type { DeviceInfo, SessionInfo } from "../../protocol/api.js";
import { deviceOptions, speedOptions } from "../hosts/options.js";
import type { Wiring } from "../hosts/recipes.js";
import { choice, field, hint, type Option, textBox, toggle } from "../ui/controls.js";
import { h } from "../ui/dom.js";

const PROTOCOLS: Option[] = [
  ["telnet", "Telnet"],
  ["raw", "Raw TCP"],
  ["hpil", "HP-IL loop"],
];
const DIRECTIONS: Option[] = [
  ["connect", "Amberline dials the host"],
  ["listen", "The host dials Amberline"],
];

export interface SessionFields {
  element: HTMLElement;
  title: HTMLInputElement;
  wire: (link: Wiring) => void;
  /** `unset` stands for what is left empty: `undefined` to make a session, `null` to change one. */
  read: (unset: null | undefined) => { title?: string; device: string; record: boolean; link: object };
}

/** The fields that making and editing a session share. */
export function sessionFields(devices: DeviceInfo[], session?: SessionInfo): SessionFields {
  const title = textBox(session?.title ?? "", { required: !!session });
  const device = choice(deviceOptions(devices), session?.device, refresh);
  const summary = hint();
  const protocol = choice(PROTOCOLS, undefined, refresh);
  const direction = choice(DIRECTIONS, undefined, () => {
    if (direction.value === "listen") listen.value ||= connect.value;
    else connect.value ||= listen.value;
    refresh();
  });
  const [connect, listen] = [0, 1].map(() => textBox("", { placeholder: "host:port, or a port" }));
  const speed = choice(speedOptions(session?.link.baud), session?.link.baud);
  const record = toggle(session?.record ?? true);
  const [directionField, speedField] = [field("Who dials", direction), field("Line speed", speed)];
  const [connectField, listenField] = [field("Host's address", connect), field("Listen on", listen)];

  function refresh(): void {
    const loop = protocol.value === "hpil";
    devices.forEach(({ hpil }, index) => (device.options[index].disabled = loop && !hpil));
    if (device.selectedOptions[0].disabled)
      device.selectedIndex = Math.max(
        0,
        devices.findIndex(({ hpil }) => hpil),
      );
    summary.textContent = devices[device.selectedIndex].summary;
    directionField.hidden = speedField.hidden = loop;
    connect.required = loop || direction.value === "connect";
    listen.required = loop || direction.value === "listen";
    connectField.hidden = !connect.required;
    listenField.hidden = !listen.required;
  }

  function wire(link: Wiring): void {
    // A terminal that only the loop called for goes with it.
    if (protocol.value === "hpil" && !session) device.selectedIndex = 0;
    protocol.value = link.protocol;
    direction.value = link.connect ? "connect" : "listen";
    connect.value = link.connect ?? "";
    listen.value = link.listen ?? "";
    refresh();
  }

  const read: SessionFields["read"] = (unset) => ({
    title: title.value.trim() || undefined,
    device: device.value,
    record: record.checked,
    link: {
      protocol: protocol.value,
      connect: connect.required ? connect.value.trim() : unset,
      listen: listen.required ? listen.value.trim() : unset,
      baud: (!speedField.hidden && Number(speed.value)) || unset,
    },
  });

  if (session) wire(session.link);
  const terminal = [field("Title", title), field("Terminal", device), summary];
  const line = [field("Protocol", protocol), directionField, connectField, listenField, speedField];
  const element = h("div", { class: "stack" }, ...terminal, ...line, field("Keep history", record));
  return { element, title, wire, read };
}
