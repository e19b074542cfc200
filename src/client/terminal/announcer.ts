import { trimmedTextOf } from "../../screen/cell.js";
import type { Row } from "../../screen/row.js";
import type { SessionClient } from "../net/session-client.js";
import { h } from "../ui/dom.js";
import { preferences } from "../ui/preferences.js";

const GATHER_MS = 400;
const MAX_ANNOUNCEMENTS = 5;

/** A live region that tells screen readers what is new on the screen. */
export function announcer(client: SessionClient): { element: HTMLElement; skipPresent: () => void } {
  const element = h("div", { class: "unseen", role: "log", "aria-label": "New output" });
  const known = new WeakMap<Row, string>();
  let timer: number | undefined;

  function takeNews(): string {
    const news = client.picture.rows.map((row) => {
      const [before, now] = [known.get(row) ?? "", trimmedTextOf(row.cells)];
      known.set(row, now);
      return now.startsWith(before) ? now.slice(before.length) : now;
    });
    return news.filter((text) => text.trim()).join("\n");
  }

  function announce(): void {
    timer = undefined;
    const news = takeNews();
    if (news) element.append(h("p", {}, news));
    if (element.children.length > MAX_ANNOUNCEMENTS) element.firstElementChild?.remove();
  }

  client.on("frame", () => {
    if (preferences.announce) timer ??= setTimeout(announce, GATHER_MS);
  });
  return { element, skipPresent: takeNews };
}
