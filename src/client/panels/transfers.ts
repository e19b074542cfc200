// Text and files, to and from the host. The server decodes, checks and paces them.
import { MAX_FILE_BYTES, MAX_PASTE_BYTES } from "../../protocol/constants.js";
import type { ApiError } from "../net/api.js";
import type { SessionClient } from "../net/session-client.js";
import type { Option } from "../ui/controls.js";
import { h } from "../ui/dom.js";

const MIB = 1024 * 1024;
const DOWNLOAD_START_MS = 60_000;

export const BLOCK_SIZES: Option[] = [
  [128, "128 bytes"],
  [1024, "1K"],
];

function checkSize(file: File, limit: number): void {
  if (file.size > limit) throw new Error(`${file.name} is larger than the limit of ${limit / MIB} MiB.`);
}

/** How a transfer ended is told to every viewer over the socket, and need not be told twice. */
function unlessTold(error: ApiError): undefined {
  if (error.code !== "transfer_failed") throw error;
}

export async function pasteText(client: SessionClient, text: string): Promise<void> {
  await client.request("POST", "/paste", { text });
}

export async function pasteFile(client: SessionClient, file: File): Promise<void> {
  checkSize(file, MAX_PASTE_BYTES);
  await client.request("POST", "/paste", file);
}

export async function sendFile(client: SessionClient, file: File, blockSize: string): Promise<void> {
  checkSize(file, MAX_FILE_BYTES);
  await client.request("PUT", `/xmodem?blockSize=${blockSize}`, file).catch(unlessTold);
}

export async function receiveFile(client: SessionClient, name: string, check: string): Promise<void> {
  const response = await client.request("GET", `/xmodem?check=${check}`).catch(unlessTold);
  if (!response) return;
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_START_MS);
}
