import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { newToken } from "../sessions/shares.js";
import { prepareDataFolder, PRIVATE_FILE_MODE, TOKEN_FILE } from "../store/data-folder.js";
import { Failure } from "./failure.js";
import { reasonOf } from "./files.js";

export function tokenFromEnvironment(): string | undefined {
  const token = process.env.AMBERLINE_TOKEN?.trim();
  if (token && !/^[!-~]{1,512}$/.test(token))
    throw new Failure("AMBERLINE_TOKEN must be printable ASCII with no blanks");
  return token || undefined;
}

export function storedToken(folder: string): string | undefined {
  try {
    return readFileSync(join(folder, TOKEN_FILE), "utf8").trim() || undefined;
  } catch {
    return undefined;
  }
}

export function storeToken(folder: string, token = newToken()): string {
  const file = join(folder, TOKEN_FILE);
  prepareDataFolder(folder);
  try {
    writeFileSync(`${file}.new`, `${token}\n`, { mode: PRIVATE_FILE_MODE });
    renameSync(`${file}.new`, file);
  } catch (error) {
    throw new Failure(`cannot write ${file}: ${reasonOf(error)}`);
  }
  return token;
}

/** The environment's token, or else the data folder's, which is made if need be and read again at each call. */
export function ownerTokenSource(folder: string): () => string {
  const fixed = tokenFromEnvironment();
  if (fixed) return () => fixed;
  let last = storedToken(folder) ?? storeToken(folder);
  return () => (last = storedToken(folder) ?? last);
}
