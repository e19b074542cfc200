// The owner's page of all sessions.
import type { DeviceInfo, SessionInfo } from "../protocol/api.js";
import type { WallMessage, WallRequest } from "../protocol/messages.js";
import { unpackThumbnail } from "../protocol/thumbnail.js";
import { fetchJson } from "./net/api.js";
import { followLink } from "./net/login.js";
import { LastingSocket } from "./net/socket.js";
import { button, textBox } from "./ui/controls.js";
import { fill, h, setText } from "./ui/dom.js";
import { showGate } from "./ui/gate.js";
import { icon } from "./ui/icons.js";
import { attempt, noticeArea, notify } from "./ui/notices.js";
import { counted } from "./ui/words.js";
import { Cards } from "./wall/cards.js";
import { openEditSession, openNewSession } from "./wall/session-dialogs.js";

/** With fewer sessions than this, there is nothing to search. */
const FILTER_FROM_SESSIONS = 9;

let devices: DeviceInfo[] = [];
let sessions: SessionInfo[] = [];
let online = false;

const cards = new Cards(
  (ids) => socket.send({ type: "watch", ids }),
  (session) => openEditSession(devices, session),
);
const status = h("p", { class: "hint", role: "status" });
const filter = textBox("", { type: "search", placeholder: "Find", "aria-label": "Find a session", hidden: true });
filter.addEventListener("input", () => cards.filter(filter.value));
const create = button("New session", () => openNewSession(devices, () => sessions), "primary");
create.prepend(icon("add"));
create.hidden = true;
const empty = h("p", { class: "empty", hidden: true }, "No sessions yet. Make one for your emulator or serial port.");

async function showSessions(): Promise<void> {
  if (!online) {
    online = true;
    cards.watchSoon();
  }
  if (devices.length === 0) devices = await fetchJson<DeviceInfo[]>("api/devices");
  const connected = sessions.filter(({ link }) => link.state === "connected").length;
  setText(status, `${counted(sessions.length, "session")}, ${connected} connected`);
  document.body.classList.remove("offline");
  create.hidden = false;
  empty.hidden = sessions.length > 0;
  filter.hidden = sessions.length < FILTER_FROM_SESSIONS && !filter.value;
  cards.show(sessions, devices);
  cards.filter(filter.value);
}

const socket: LastingSocket<WallMessage, WallRequest> = new LastingSocket({
  path: "api/wall",
  probePath: "api/server",
  onMessage(message) {
    if (message.type === "error") notify(message.message, "trouble");
    if (message.type !== "sessions") return;
    sessions = message.sessions;
    attempt(showSessions);
  },
  onBinary(message) {
    const { id, frame } = unpackThumbnail(message);
    cards.draw(id, frame);
  },
  onDown(why) {
    online = false;
    setText(status, why);
    document.body.classList.add("offline");
  },
  onEnd: (ending) => showGate(ending === "revoked" ? "unauthorized" : ending),
});

fill(
  document.body,
  h("header", {}, h("h1", { class: "brand" }, "Amberline"), status, filter, create),
  h("main", {}, cards.element, empty, noticeArea),
);
void followLink().then(() => socket.connect());
