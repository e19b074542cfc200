import { formatAddress } from "../links/address.js";
import type { Config } from "./config/load.js";

const EVERY_ADDRESS = new Set(["0.0.0.0", "::"]);

/** Where this machine reaches the server. */
export function localUrl({ host, port, tls }: Pick<Config, "host" | "port" | "tls">): string {
  return `${tls ? "https" : "http"}://${formatAddress({ host: EVERY_ADDRESS.has(host) ? "127.0.0.1" : host, port })}`;
}

export function ownerLink(config: Config, token: string, page = "/"): string {
  return `${config.publicUrl ?? localUrl(config)}${page}#token=${encodeURIComponent(token)}`;
}
