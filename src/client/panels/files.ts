import type { SessionClient } from "../net/session-client.js";
import type { Panel } from "../terminal/toolbar.js";
import { actions, button, choice, field, hint, type Option, section, textBox } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { attempt, notify } from "../ui/notices.js";
import { counted } from "../ui/words.js";
import { SessionControls } from "./session-controls.js";
import { choiceControl, numberControl } from "./setting-controls.js";
import { pasteFile, pasteText, receiveFile, sendFile } from "./transfers.js";

const BLOCK_SIZES: Option[] = [
  [128, "128 bytes"],
  [1024, "1K"],
];
const CHECKS: Option[] = [
  ["crc", "CRC"],
  ["checksum", "Checksum"],
];
const PACINGS: Option[] = [
  ["echo", "By the echo"],
  ["fixed", "Fixed delays"],
  ["off", "Full speed"],
];

function fileButton(label: string, use: (file: File) => Promise<void>): HTMLElement {
  const input = h("input", { type: "file" });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (file) attempt(() => use(file));
    // So that choosing the same file again is a change.
    input.value = "";
  });
  return button(label, () => input.click());
}

function pacingControls(controls: SessionControls): HTMLElement {
  const delays = Object.entries({ charDelayMs: "After a character, ms", lineDelayMs: "After a line, ms" });
  return section(
    "Pacing",
    controls.bind(
      (change) => choiceControl("Paste", PACINGS, change),
      ({ paste }) => paste.pacing ?? "echo",
      (pacing) => ({ paste: { pacing } }),
    ),
    ...delays.map(([name, label]) =>
      controls.bind(
        (change) => numberControl(label, change),
        ({ paste }) => paste[name as keyof typeof paste] ?? "",
        (delay) => ({ paste: { [name]: delay } }),
      ),
    ),
  );
}

export function filesPanel(client: SessionClient): Panel {
  const text = h("textarea", { rows: 4, spellcheck: "false", "aria-label": "Text to type" });
  const [blockSize, check] = [choice(BLOCK_SIZES, 128), choice(CHECKS, "crc")];
  const name = textBox("received.bin");
  const controls = new SessionControls(client);
  const pacing = pacingControls(controls);
  client.on("session", () => {
    pacing.hidden = !client.isOwner;
    controls.update();
  });

  const element = h(
    "div",
    { class: "body" },
    section(
      "Text",
      hint("Typed into the host as fast as it can take it. You can also paste or drop a file on the screen."),
      text,
      actions(
        button("Type this text", () => text.value && pasteText(client, text.value)),
        fileButton("Type a text file…", (file) => pasteFile(client, file)),
      ),
    ),
    section(
      "XMODEM to the host",
      hint("Start the host's receiving program first."),
      field("Blocks", blockSize),
      actions(fileButton("Send a file…", (file) => sendFile(client, file, blockSize.value))),
    ),
    section(
      "XMODEM from the host",
      hint("Start the host's sending program first."),
      field("Check", check),
      field("Save as", name),
      actions(button("Receive a file", () => receiveFile(client, name.value, check.value))),
    ),
    pacing,
  );
  return { element };
}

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
