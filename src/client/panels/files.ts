import type { SessionClient } from "../net/session-client.js";
import type { Panel } from "../terminal/toolbar.js";
import { actions, button, choice, field, hint, type Option, section, textBox } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { attempt } from "../ui/notices.js";
import { SessionControls } from "./session-controls.js";
import { choiceControl, numberControl } from "./setting-controls.js";
import { BLOCK_SIZES, pasteFile, pasteText, receiveFile, sendFile } from "./transfers.js";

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
