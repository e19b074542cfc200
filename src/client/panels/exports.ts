import type { HistoryInfo } from "../../protocol/api.js";
import { fetchJson, urlOf } from "../net/api.js";
import type { SessionClient } from "../net/session-client.js";
import { actions, button, hint, section } from "../ui/controls.js";
import { confirmed, openDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { counted, moment } from "../ui/words.js";

const FORMATS = [
  { format: "text", extension: "txt", name: "Transcript", about: "Plain text" },
  { format: "asciicast", extension: "cast", name: "asciicast", about: "For any asciinema player" },
  { format: "raw", extension: "bin", name: "Raw bytes", about: "All that the host sent, hidden fields too" },
];

export async function openExportDialog(client: SessionClient, cleared: () => void): Promise<void> {
  const { from, bytes } = await fetchJson<HistoryInfo>(`${client.path}/history`);
  const formats = FORMATS.filter(({ format }) => format !== "raw" || client.isOwner);
  const downloads = formats.map(({ format, extension, name, about }) => {
    const href = urlOf(`${client.path}/recording?format=${format}`);
    const link = { href, download: `${client.id}.${extension}`, class: "button", "aria-label": `Download ${name}` };
    return h("li", {}, h("span", {}, name, h("small", {}, about)), h("a", link, "Download"));
  });

  async function clear(): Promise<void> {
    dialog.close();
    const consequence = "The history and the scrollback are deleted for good. The screen stays as it is.";
    if (!(await confirmed("Clear the history?", consequence, "Clear"))) return;
    await client.request("DELETE", "/history");
    cleared();
  }

  const dialog = openDialog(
    "History",
    hint(from ? `${counted(bytes, "byte")} kept, since ${moment(from)}.` : "No history is kept."),
    !!from && section("Export", h("ul", { class: "list" }, ...downloads)),
    client.isOwner && actions(button("Clear history and scrollback", clear, "danger")),
  );
}
