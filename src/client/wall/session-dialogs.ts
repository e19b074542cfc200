import type { DeviceInfo, SessionInfo } from "../../protocol/api.js";
import { hostInstructions } from "../hosts/instructions.js";
import { type Recipe, RECIPES } from "../hosts/recipes.js";
import { fetchJson, request, sessionPath, terminalUrl } from "../net/api.js";
import { actions, button, form, hint, submitButton } from "../ui/controls.js";
import { confirmed, openDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { freeId, freePorts } from "./defaults.js";
import { sessionFields } from "./session-fields.js";

function showNextStep(session: SessionInfo, recipe: Recipe): void {
  const open = h("a", { class: "button primary", href: terminalUrl(session.id) }, "Open the terminal");
  openDialog(`${session.title} is ready for its host`, hostInstructions(session.link, recipe), actions(open));
  open.focus();
}

export function openNewSession(devices: DeviceInfo[], sessions: () => SessionInfo[]): void {
  const fields = sessionFields(devices);
  let chosen = RECIPES[0];

  function choose(recipe: Recipe): void {
    chosen = recipe;
    fields.title.placeholder = recipe.name;
    fields.wire(freePorts(recipe.link, sessions()));
  }

  async function create(): Promise<void> {
    const { title = chosen.name, ...rest } = fields.read(undefined);
    const definition = { id: freeId(title, sessions()), title, ...rest };
    const session = await fetchJson<SessionInfo>("api/sessions", "POST", definition);
    dialog.close();
    showNextStep(session, chosen);
  }

  const presets = RECIPES.map((recipe) => {
    const first = recipe === chosen;
    const radio = { type: "radio", name: "preset", checked: first, autofocus: first, onchange: () => choose(recipe) };
    return h("label", {}, h("input", radio), recipe.name, h("small", {}, recipe.summary));
  });
  choose(chosen);
  const group = h("div", { class: "presets", role: "radiogroup", "aria-label": "Kind of host" }, ...presets);
  const dialog = openDialog("New session", form(create, [group, fields.element], submitButton("Create")));
}

export function openEditSession(devices: DeviceInfo[], session: SessionInfo): void {
  const fields = sessionFields(devices, session);
  const path = sessionPath(session.id);

  async function save(): Promise<void> {
    await request("PATCH", path, fields.read(null));
    dialog.close();
  }

  async function remove(): Promise<void> {
    dialog.close();
    const consequence = "Its screen, history and links are deleted for good, and its host is disconnected.";
    if (await confirmed(`Delete ${session.title}?`, consequence, "Delete")) await request("DELETE", path);
  }

  const help = button("How to connect", () => openDialog("Connect a host", hostInstructions(session.link)));
  const origin =
    session.configured && hint("This session is in the configuration file. To delete it, take it out there.");
  const buttons = [submitButton("Save"), help, !session.configured && button("Delete", remove, "danger")];
  const dialog = openDialog(`Edit ${session.title}`, form(save, [fields.element, origin], ...buttons));
}
