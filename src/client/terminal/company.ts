import { TYPING_NOTICE_MS } from "../../protocol/constants.js";
import type { SessionClient } from "../net/session-client.js";
import { button } from "../ui/controls.js";
import { fill, h, setText, whenChanged } from "../ui/dom.js";

/** A little longer than the gap between notices, so that the words do not flicker. */
const TYPING_SHOWN_MS = TYPING_NOTICE_MS * 1.5;

function nameOf(client: SessionClient, viewer: string): string {
  return client.latest.presence?.viewers.find(({ id }) => id === viewer)?.name || "Someone";
}

export function typingStatus(client: SessionClient): HTMLElement {
  const element = h("span", { class: "typing" });
  const timers = new Map<string, number>();
  function show(): void {
    const names = [...timers.keys()].map((viewer) => nameOf(client, viewer));
    setText(element, names.length > 0 ? `${names.join(", ")} ${names.length > 1 ? "are" : "is"} typing` : "");
  }
  client.on("typing", ({ viewer }) => {
    clearTimeout(timers.get(viewer));
    const timer = setTimeout(() => timers.delete(viewer) && show(), TYPING_SHOWN_MS);
    timers.set(viewer, timer);
    show();
  });
  return element;
}

/** In a session with one keyboard: who has it, and this viewer's next move. */
export function keyboardStatus(client: SessionClient, afterMove: () => void): HTMLElement {
  const element = h("div", { class: "holder", role: "status" });
  type Move = [label: string, message: Parameters<SessionClient["send"]>[0]];

  function situation(): [words: string, moves: Move[]] | undefined {
    const { hello, presence, session } = client.latest;
    if (!hello || !presence || session?.session.keyboard !== "one") return undefined;
    const { holder, asking } = presence;
    const mine = holder === hello.viewer;
    const moves: Move[] = [];
    if (mine) moves.push(["Put it down", { type: "releaseKeyboard" }]);
    else if (client.isOwner) moves.push(["Take the keyboard", { type: "giveKeyboard", to: hello.viewer }]);
    else if (asking.includes(hello.viewer)) moves.push(["Stop asking", { type: "releaseKeyboard" }]);
    else if (client.mayType) moves.push([`${holder ? "Ask for" : "Take"} the keyboard`, { type: "askKeyboard" }]);
    const next = asking.find((viewer) => viewer !== hello.viewer);
    if (next && (mine || client.isOwner)) {
      moves.push([`Hand it to ${nameOf(client, next)}`, { type: "giveKeyboard", to: next }]);
    }
    const held = holder ? `${nameOf(client, holder)} has the keyboard` : "The keyboard is free";
    return [mine ? "You have the keyboard" : held, moves];
  }

  const show = whenChanged((now: ReturnType<typeof situation>) => {
    const moves = now?.[1].map(([label, message]) => button(label, () => client.send(message) && afterMove())) ?? [];
    fill(element, now && h("span", {}, now[0]), ...moves);
  });
  client.on(["presence", "session"], () => show(situation()));
  return element;
}
