// The page of one terminal.
import { captureKeys } from "./keyboard/capture.js";
import { touchStrip } from "./keyboard/keycaps.js";
import { textEntry } from "./keyboard/text-entry.js";
import { Typist } from "./keyboard/typist.js";
import { urlOf } from "./net/api.js";
import { followLink } from "./net/login.js";
import { SessionClient } from "./net/session-client.js";
import { acceptDrops } from "./panels/drop.js";
import { pasteText } from "./panels/transfers.js";
import { jobBanner, storeErrorBanner, suggestionBanner } from "./terminal/banners.js";
import { keyboardStatus, typingStatus } from "./terminal/company.js";
import { addScreenSaver } from "./terminal/screen-saver.js";
import { addSound } from "./terminal/sound.js";
import { linkStatus } from "./terminal/status.js";
import { createTools } from "./terminal/tools.js";
import { Tube } from "./terminal/tube.js";
import { avoidSoftKeyboard, EMBEDDED, guardClosing } from "./terminal/window.js";
import { fill, h, setText } from "./ui/dom.js";
import { showGate } from "./ui/gate.js";
import { icon } from "./ui/icons.js";
import { attempt, noticeArea, notify } from "./ui/notices.js";

const loggedIn = followLink();
const client = new SessionClient(decodeURIComponent(location.pathname.split("/").at(-1) ?? ""));
const typist = new Typist(client);
const tube = new Tube(client);
const entry = tube.glass.appendChild(textEntry(typist));
// On a touch screen, only a tap on the glass should bring up the soft keyboard.
const focusTerminal = (): void => (matchMedia("(pointer: coarse)").matches ? tube.glass : entry).focus();
const { toolbar, dock, openScrollback } = createTools(client, typist, tube, focusTerminal);

const title = h("h1", {}, client.id);
const wayOut = h("a", { class: "tool", href: urlOf(""), "aria-label": "All sessions", hidden: true }, icon("wall"));
const strip = touchStrip(typist);
const leaveHint = h("span", { id: "leave-hint" }, h("kbd", {}, "Shift+Esc"), " leaves the terminal");
const footer = h("footer", { tabindex: -1 }, linkStatus(client), typingStatus(client));
footer.append(keyboardStatus(client, focusTerminal), leaveHint);
noticeArea.append(storeErrorBanner(client), suggestionBanner(client), jobBanner(client));
tube.stage.append(noticeArea);
document.body.classList.toggle("embedded", EMBEDDED);
fill(
  document.body,
  h("header", {}, wayOut, title, toolbar.element),
  h("div", { class: "desk" }, h("main", {}, tube.stage, dock), toolbar.drawers),
  footer,
  strip,
);

captureKeys({
  area: tube.glass,
  entry,
  typist,
  keys: () => client.latest.device?.device.keyboard ?? [],
  paste: (text) => attempt(() => pasteText(client, text)),
  leave: () => (EMBEDDED ? footer : (toolbar.element.querySelector("button:not([hidden])") as HTMLElement))?.focus(),
  openScrollback,
});
if (!EMBEDDED) entry.focus();
typist.addEventListener("press", () => tube.view.restartBlink());
addSound(client, typist, tube.glass);
addScreenSaver(client, typist, tube.stage);
guardClosing(client, typist, wayOut);
avoidSoftKeyboard();
acceptDrops(client);

client.on("hello", () => {
  wayOut.hidden = !client.isOwner;
  strip.hidden = entry.readOnly = !client.mayType;
});
client.on("session", ({ session }) => {
  setText(title, session.title);
  document.title = `${session.title} · Amberline`;
});
client.on("error", ({ message }) => notify(message, "trouble"));
client.on("end", ({ ending }) => showGate(ending));
void loggedIn.then(() => client.connect());
