import type { DeviceInfo } from "../../protocol/api.js";
import type { Option } from "../ui/controls.js";

const BAUD_RATES = [110, 300, 600, 1200, 2400, 4800, 9600, 19200];

/** The usual line speeds, and the present one. The empty value is no limit. */
export function speedOptions(present?: number): Option[] {
  const rates = [...new Set([...BAUD_RATES, present ?? BAUD_RATES[0]])].sort((a, b) => a - b);
  return [["", "Full speed"], ...rates.map((baud): Option => [baud, `${baud} baud`])];
}

export function deviceOptions(devices: DeviceInfo[]): Option[] {
  return devices.map(({ id, name }) => [id, name]);
}
