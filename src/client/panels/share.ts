import type { NewShare, ServerInfo, ShareInfo } from "../../protocol/api.js";
import { fetchJson, terminalUrl } from "../net/api.js";
import type { SessionClient } from "../net/session-client.js";
import * as ui from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { fill, h } from "../ui/dom.js";
import { attempt } from "../ui/notices.js";
import { moment, ROLE_NAMES } from "../ui/words.js";

const HOUR_SECONDS = 3600;
const ROLES: ui.Option[] = [
  ["view", "Watch"],
  ["type", "Watch and type"],
];
const LIFETIMES: ui.Option[] = [
  ["", "Never"],
  [HOUR_SECONDS, "In an hour"],
  [24 * HOUR_SECONDS, "In a day"],
  [7 * 24 * HOUR_SECONDS, "In a week"],
];

function loopbackWarning({ loopbackOnly, publicUrl }: ServerInfo): HTMLElement | undefined {
  if (!loopbackOnly || publicUrl) return undefined;
  return h(
    "p",
    { class: "callout" },
    "The server listens on this machine alone, so links work only here. To reach others, start it with ",
    h("code", {}, "--host 0.0.0.0"),
    ", or put it behind a proxy and set ",
    h("code", {}, "publicUrl"),
    " in its configuration.",
  );
}

function newLinkForm(client: SessionClient, made: (share: NewShare) => Promise<void>): HTMLElement {
  const [role, lifetime] = [ui.choice(ROLES, "view"), ui.choice(LIFETIMES, "")];
  const label = ui.textBox("", { placeholder: "Who it is for" });
  const history = ui.toggle(false);
  async function submit(): Promise<void> {
    const expiresInSeconds = Number(lifetime.value) || undefined;
    const share = { role: role.value, label: label.value.trim(), history: history.checked, expiresInSeconds };
    await made(await fetchJson<NewShare>(`${client.path}/shares`, "POST", share));
  }
  const fields = [
    ui.field("Lets them", role),
    ui.field("Label", label),
    ui.field("Expires", lifetime),
    ui.field("With rewind and exports", history),
  ];
  return ui.form(submit, fields, ui.submitButton("Make a link"));
}

function shareElement({ label, role, history, expiresAt }: ShareInfo, revoke: () => void): HTMLElement {
  const notes = [ROLE_NAMES[role], history && "with history", expiresAt && `until ${moment(expiresAt)}`];
  const words = h("span", {}, h("bdi", {}, label || "Unlabelled"), h("small", {}, notes.filter(Boolean).join(" · ")));
  return h("li", {}, words, ui.button("Revoke", revoke, "danger"));
}

function publicSection(client: SessionClient, { publicUrl }: ServerInfo, problem: HTMLElement): HTMLElement {
  const url = publicUrl ? `${publicUrl.replace(/\/$/, "")}/s/${client.id}` : terminalUrl(client.id);
  const frame = `<iframe src="${url}" title="Terminal" width="800" height="600"></iframe>`;
  const addresses = h("div", { class: "stack" }, ui.copyable(url), ui.copyable(frame));
  function show(open: boolean): void {
    addresses.hidden = !open;
    toggle.checked = open;
  }
  const toggle = ui.toggle(false, (open) =>
    attempt(async () => {
      show(open);
      await client.change({ public: open }).catch((error: unknown) => {
        show(!open);
        throw error;
      });
    }, problem),
  );
  show(client.owned?.public ?? false);
  return ui.section("Public", ui.field("Anyone may watch, and embed it", toggle), addresses);
}

export async function openShareDialog(client: SessionClient): Promise<void> {
  const server = await fetchJson<ServerInfo>("api/server");
  const newLink = h("div", { class: "stack new-link" });
  const list = h("ul", { class: "list" });
  const problem = h("p", { class: "problem", role: "alert" });

  async function showShares(): Promise<void> {
    const shares = await fetchJson<ShareInfo[]>(`${client.path}/shares`);
    const items = shares.map((share) => shareElement(share, () => attempt(() => revoke(share), problem)));
    fill(list, ...items, items.length === 0 && h("li", { class: "hint" }, "None yet."));
  }

  async function revoke({ id }: ShareInfo): Promise<void> {
    await client.request("DELETE", `/shares/${id}`);
    if (newLink.dataset.share === id) fill(newLink);
    await showShares();
  }

  const form = newLinkForm(client, ({ id, url }) => {
    newLink.dataset.share = id;
    fill(newLink, ui.copyable(url), ui.hint("Copy it now: it is not shown again."));
    return showShares();
  });
  await showShares();
  const sections = [ui.section("New link", form, newLink), ui.section("Links", list)];
  openDialog(
    "Share this session",
    loopbackWarning(server),
    ...sections,
    publicSection(client, server, problem),
    problem,
  );
}
