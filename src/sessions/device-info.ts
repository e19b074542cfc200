import type { Device } from "../devices/core/device.js";
import { keysOf } from "../devices/core/keyboard.js";
import { KEYMAP_PRESETS } from "../devices/core/keymap.js";
import type { Setting } from "../devices/core/settings.js";
import type { DeviceInfo, SettingInfo } from "../protocol/api.js";

function describeSetting(setting: Setting): SettingInfo {
  const plain = { ...setting };
  delete plain.apply;
  return plain.kind === "keymap" ? { ...plain, default: "none", presets: Object.keys(KEYMAP_PRESETS) } : plain;
}

/** A device as the page draws it. */
export function describeDevice(device: Device): DeviceInfo {
  const { id, name, summary, phosphor, rows, cols } = device;
  const settings = Object.entries(device.settings).map(([key, setting]) => [key, describeSetting(setting)] as const);
  return {
    ...{ id, name, summary, phosphor, rows, cols },
    hpil: device.loop !== undefined,
    settings: Object.fromEntries(settings),
    keyboard: keysOf(device.keyboard).map(({ key, legend, group, pc }) => ({ key, legend, group, pc })),
    lamps: device.lamps.map((lamp) => ({ id: lamp.id, label: lamp.label })),
  };
}
