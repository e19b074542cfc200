import type { Device } from "./core/device.js";

const LINE_WIDTH_COLUMNS = 72;

/** A device's entry as source for `tic`. Its first name is the device's id. */
export function terminfoSource({ id, name, terminfo }: Device): string {
  // `tic` splits names at commas and bars, and takes the last for a description only if it has a space in it.
  const description = `${name.replace(/[,|]/g, "")} (Amberline)`;
  const lines: string[] = [];
  for (const capability of terminfo.capabilities) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + capability.length + 2 <= LINE_WIDTH_COLUMNS) lines[last] += ` ${capability},`;
    else lines.push(`${capability},`);
  }
  return `${[`${id}|${description},`, ...lines].join("\n\t")}\n`;
}
