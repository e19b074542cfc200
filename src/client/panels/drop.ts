import type { SessionClient } from "../net/session-client.js";
import { actions, button, choice, field } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { notify } from "../ui/notices.js";
import { counted } from "../ui/words.js";
import { BLOCK_SIZES, pasteFile, sendFile } from "./transfers.js";

function askAboutFile(client: SessionClient, file: File): void {
  const blockSize = choice(BLOCK_SIZES, 128);
  const closing = (send: () => Promise<void>) => () => {
    dialog.close();
    return send();
  };
  const type = closing(() => pasteFile(client, file));
  const transfer = closing(() => sendFile(client, file, blockSize.value));
  const dialog: HTMLDialogElement = openDialog(
    `Send ${file.name}`,
    h("p", {}, `${counted(file.size, "byte")}. For XMODEM, the host's receiving program must be running.`),
    field("XMODEM blocks", blockSize),
    actions(button("Type it as text", type, "primary"), button("Send by XMODEM", transfer)),
  );
}

/** A file dropped anywhere on the page is offered to the host, rather than opened in its place. */
export function acceptDrops(client: SessionClient): void {
  const mark = (over: boolean): boolean => document.body.classList.toggle("dropping", over && client.mayType);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    mark(true);
  });
  addEventListener("dragleave", () => mark(false));
  addEventListener("drop", (event) => {
    mark(false);
    const files = event.dataTransfer?.files;
    if (!files?.length) return;
    event.preventDefault();
    if (!client.mayType) notify("You are watching. Sending a file needs a link that can type.");
    else if (files.length > 1) notify("Drop one file at a time.");
    else askAboutFile(client, files[0]);
  });
}
