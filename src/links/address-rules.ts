// Which IP addresses a link may dial or answer. Names are resolved before they come here.
import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

type Ip = ipaddr.IPv4 | ipaddr.IPv6;

/** The length of `::ffff:0:0/96`, under which IPv6 spells IPv4 addresses. */
const MAPPED_PREFIX_BITS = 96;

function parseIp(text: string): Ip | undefined {
  // ipaddr.js alone would also take "1" and "0x7f.1".
  const [withoutZone] = text.split("%");
  return isIP(text) && ipaddr.isValid(withoutZone) ? ipaddr.process(withoutZone) : undefined;
}

function parseRange(text: string): { base: Ip; bits: number } | undefined {
  const [, address = "", length] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text.trim()) ?? [];
  const base = parseIp(address);
  if (!base) return undefined;
  const width = base.kind() === "ipv4" ? 32 : 128;
  const mapped = base.kind() === "ipv4" && isIP(address) === 6;
  const bits = length === undefined ? width : Number(length) - (mapped ? MAPPED_PREFIX_BITS : 0);
  return bits >= 0 && bits <= width ? { base, bits } : undefined;
}

function isWithin(ip: Ip, ranges: readonly string[]): boolean {
  return ranges.map(parseRange).some((range) => range?.base.kind() === ip.kind() && ip.match(range.base, range.bits));
}

/** Whether this is an IP address or a CIDR range. */
export function isRange(text: string): boolean {
  return parseRange(text) !== undefined;
}

/** Link-local addresses are refused by default because cloud machines keep their secrets at one. */
export function mayDial(address: string, allowDial?: readonly string[]): boolean {
  const ip = parseIp(address);
  return ip !== undefined && (allowDial ? isWithin(ip, allowDial) : ip.range() !== "linkLocal");
}

export function mayCall(address: string, allowFrom?: readonly string[]): boolean {
  const ip = parseIp(address);
  return ip !== undefined && (!allowFrom || isWithin(ip, allowFrom));
}
