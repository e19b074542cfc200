import { isIP, isIPv6 } from "node:net";
import type { Address } from "./link.js";

const MAX_PORT = 65_535;
const ADDRESS = /^(?:(?:telnet:\/\/)?(?:\[(?<bracketed>[^\]]+)\]|(?<name>[\w.-]{1,253})):)?(?<port>\d+)\/?$/i;

export function parseAddress(text: string | number): Address {
  const { bracketed, name, port } = ADDRESS.exec(String(text).trim())?.groups ?? {};
  const quoted = JSON.stringify(String(text).slice(0, 80));
  const badHost = bracketed ? !isIPv6(bracketed) : /^[\d.]+$/.test(name ?? "") && !isIP(name);
  if (port === undefined || badHost) {
    throw new Error(`${quoted} is not an address: write PORT, HOST:PORT, [IPV6]:PORT or telnet://HOST:PORT`);
  }
  if (Number(port) < 1 || Number(port) > MAX_PORT) {
    throw new Error(`the port in ${quoted} must be from 1 to ${MAX_PORT}`);
  }
  return { host: bracketed ?? name?.toLowerCase() ?? "127.0.0.1", port: Number(port) };
}

export function formatAddress({ host, port }: Address): string {
  return host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
}
