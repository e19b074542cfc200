// A link with a stand-in for the terminal at its end. Text is one character a byte.
import { expect, onTestFinished } from "vitest";
import { parseAddress } from "../../src/links/address.js";
import { createLink } from "../../src/links/create-link.js";
import type { LinkEnd, LinkOptions, LinkStatus } from "../../src/links/link.js";
import { listeningHost } from "../helpers/network.js";

export const bytes = (text: string) => Buffer.from(text, "latin1");
export const text = (data: Uint8Array) => Buffer.from(data).toString("latin1");
export const hex = (digits: string) => text(Buffer.from(digits.replaceAll(" ", ""), "hex"));

export class StandInEnd implements LinkEnd {
  received = "";
  statuses: LinkStatus[] = [];
  screen = { rows: 24, cols: 80 };
  terminalType = () => "vt100";
  size = () => this.screen;
  identity = () => ({ deviceId: "AB", accessoryId: 0x32 });
  status = () => [0x80, 0x05];
  clear = () => void (this.received += "<clear>");
  onData = (data: Uint8Array) => void (this.received += text(data));
  onStatus = (status: LinkStatus) => void this.statuses.push(status);

  hears(expected: string) {
    return expect.poll(() => this.received).toBe(expected);
  }
}

export function closedLink(options: LinkOptions) {
  const end = new StandInEnd();
  const link = createLink(options, end);
  onTestFinished(() => link.close());
  const reaches = (status: Partial<LinkStatus>) => expect.poll(() => link.status).toMatchObject(status);
  return { link, end, reaches };
}

export async function openLink(options: LinkOptions) {
  const rig = closedLink(options);
  await rig.link.open();
  return rig;
}

/** A link that has dialled a stand-in host. */
export async function connectedLink(protocol: "raw" | "telnet", options: Partial<LinkOptions> = {}) {
  const server = await listeningHost();
  const rig = await openLink({ protocol, connect: parseAddress(server.port), ...options });
  const host = await server.caller();
  await rig.reaches({ state: "connected" });
  return { ...rig, server, host };
}
