import { accessSync, chmodSync, constants, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { StoreError } from "./store.js";

const PRIVATE_FOLDER_MODE = 0o700;
export const PRIVATE_FILE_MODE = 0o600;
export const DATABASE_FILE = "amberline.db";
export const LOCK_FILE = "amberline.lock";
export const TOKEN_FILE = "token";

/** Whatever else a user keeps in the folder is not ours to change. */
const OWN_FILES = [DATABASE_FILE, `${DATABASE_FILE}-wal`, `${DATABASE_FILE}-shm`, LOCK_FILE, TOKEN_FILE];

/** Makes the folder if need be, and closes it and our files in it to other users: journals can hold passwords. */
export function prepareDataFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER_MODE });
    accessSync(folder, constants.W_OK);
    chmodSync(folder, PRIVATE_FOLDER_MODE);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isFile() && OWN_FILES.includes(entry.name)) chmodSync(join(folder, entry.name), PRIVATE_FILE_MODE);
    }
  } catch (cause) {
    throw new StoreError(`Cannot use ${folder} as the data folder: ${explain(cause as Error)}.`, { cause });
  }
}

function explain({ code, errno = 0, syscall, message }: NodeJS.ErrnoException): string {
  if (code === "EEXIST") return "it is a file";
  if (code === "EPERM" && syscall === "chmod") return "it must belong to the user who runs Amberline";
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
