import type { ViewerInfo } from "../../protocol/api.js";
import { MAX_NAME_LENGTH } from "../../protocol/constants.js";
import type { SessionClient } from "../net/session-client.js";
import type { Panel } from "../terminal/toolbar.js";
import { button, field, hint, section, textBox } from "../ui/controls.js";
import { fill, h, whenChanged } from "../ui/dom.js";
import { prefer, preferences } from "../ui/preferences.js";
import { ROLE_NAMES } from "../ui/words.js";
import { SessionControls } from "./session-controls.js";
import { switchControl } from "./setting-controls.js";

function personElement(client: SessionClient, { id, name, role }: ViewerInfo): HTMLElement {
  const { hello, presence, session } = client.latest;
  const holds = presence?.holder === id;
  const isMe = hello?.viewer === id;
  const mayGive = session?.session.keyboard === "one" && (client.isOwner || presence?.holder === hello?.viewer);
  const notes = [
    isMe && "you",
    ROLE_NAMES[role],
    holds && "has the keyboard",
    presence?.asking.includes(id) && "asks for the keyboard",
  ];
  const give = (): boolean => client.send({ type: "giveKeyboard", to: id });
  return h(
    "li",
    {},
    h("span", {}, h("bdi", {}, name), h("small", {}, notes.filter(Boolean).join(" · "))),
    mayGive && !holds && !isMe && role !== "view" && button("Give keyboard", give),
    client.isOwner && !isMe && button("Remove", () => client.send({ type: "remove", viewer: id }), "danger"),
  );
}

/** Who is here, and this viewer's own name. */
export function peoplePanel(client: SessionClient): Panel {
  const sendName = (): boolean => client.send({ type: "name", name: preferences.name });
  const name = textBox(preferences.name, { maxlength: MAX_NAME_LENGTH, placeholder: "What others see" });
  name.addEventListener("change", () => {
    prefer({ name: name.value.trim() });
    sendName();
  });
  client.on("hello", () => preferences.name && sendName());

  const controls = new SessionControls(client);
  const oneKeyboard = controls.bind(
    (change) => switchControl("One keyboard", change),
    (session) => session.keyboard === "one",
    (one) => ({ keyboard: one ? "one" : "shared" }),
  );
  const turns = section("Taking turns", oneKeyboard, hint("One person types at a time, and the others ask."));
  const list = h("ul", { class: "list" });
  const element = h("div", { class: "body" }, field("Your name", name), section("Here now", list), turns);

  const showPeople = whenChanged(() => {
    const { viewers = [], count = 0 } = client.latest.presence ?? {};
    const unlisted = count > viewers.length && h("li", {}, `and ${count - viewers.length} more`);
    fill(list, ...viewers.map((viewer) => personElement(client, viewer)), unlisted);
  });
  client.on(["presence", "session"], () => {
    turns.hidden = !client.isOwner;
    controls.update();
    showPeople([client.latest.presence, client.latest.session?.session.keyboard]);
  });
  return { element };
}
