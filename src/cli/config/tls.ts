import { createSecureContext } from "node:tls";
import type { WebOptions } from "../../server/services.js";
import { messageOf } from "../../sessions/refusal.js";
import { Failure } from "../failure.js";
import { readUserFile } from "../files.js";
import type { Config } from "./load.js";

export function readTls({ tls }: Config): WebOptions["tls"] {
  if (!tls) return undefined;
  const files = { cert: readUserFile(tls.cert), key: readUserFile(tls.key) };
  try {
    createSecureContext(files);
  } catch (error) {
    throw new Failure(`cannot use ${tls.cert} and ${tls.key} for TLS: ${messageOf(error)}`);
  }
  return files;
}
