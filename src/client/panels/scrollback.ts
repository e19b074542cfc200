import { trimmedTextOf } from "../../screen/cell.js";
import { fetchJson } from "../net/api.js";
import type { SessionClient } from "../net/session-client.js";
import type { Panel } from "../terminal/toolbar.js";
import { button, textBox, tool } from "../ui/controls.js";
import { type Child, fill, h } from "../ui/dom.js";
import { counted } from "../ui/words.js";

const MAX_MATCHES = 1000;

/** The newest places where `query` stands in `text`, in any case. */
function findAll(text: string, query: string): number[] {
  if (!query) return [];
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "gi");
  return Array.from(text.matchAll(pattern), ({ index }) => index).slice(-MAX_MATCHES);
}

/** The lines that have left the screen, and the screen, as they were when it was opened. */
export function scrollbackPanel(client: SessionClient, close: () => void): Panel {
  const page = h("pre", { tabindex: 0, role: "group", "aria-label": "Earlier lines" });
  const query = textBox("", { type: "search", placeholder: "Search", "aria-label": "Search the scrollback" });
  const tally = h("span", { class: "hint", role: "status" });
  let text = "";
  let marks: HTMLElement[] = [];
  let current = 0;

  function step(by: number): void {
    if (marks.length === 0) return;
    marks[current].className = "";
    current = (current + by + marks.length) % marks.length;
    marks[current].className = "current";
    marks[current].scrollIntoView({ block: "center" });
    tally.textContent = `${current + 1} of ${marks.length}${marks.length === MAX_MATCHES ? " newest" : ""}`;
  }

  function search(): void {
    const parts: Child[] = [];
    let from = 0;
    marks = findAll(text, query.value).map((at) => {
      const mark = h("mark", {}, text.slice(at, at + query.value.length));
      parts.push(text.slice(from, at), mark);
      from = at + query.value.length;
      return mark;
    });
    fill(page, ...parts, text.slice(from));
    tally.textContent = query.value ? "No match" : counted(text.split("\n").length, "line");
    current = marks.length - 1;
    step(0);
  }

  async function opened(): Promise<void> {
    query.focus();
    const { lines } = await fetchJson<{ lines: string[] }>(`${client.path}/scrollback`);
    text = [...lines, ...client.picture.rows.map((row) => trimmedTextOf(row.cells))].join("\n").trimEnd();
    fill(page, text);
    page.scrollTop = page.scrollHeight;
    search();
  }

  query.addEventListener("input", search);
  query.addEventListener("keydown", ({ key, shiftKey }) => {
    if (key === "Enter") step(shiftKey ? 1 : -1);
    if (key === "PageUp" || key === "PageDown") page.scrollBy(0, page.clientHeight * (key === "PageUp" ? -0.9 : 0.9));
  });
  // Scrolling on past the last line leads back to the screen.
  function onWheel({ deltaY }: WheelEvent): void {
    if (deltaY > 0 && !query.value && page.scrollTop + page.clientHeight >= page.scrollHeight - 1) close();
  }
  page.addEventListener("wheel", onWheel, { passive: true });
  const steps = [tool("up", "Earlier match", () => step(-1)), tool("down", "Later match", () => step(1))];
  const bar = h("div", { class: "actions" }, query, ...steps, tally, button("Back to live", close));
  return { element: h("section", { class: "scrollback", "aria-label": "Scrollback" }, bar, page), opened };
}
