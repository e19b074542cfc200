// The browser's window: full screen, the keys that it keeps for itself, and the room that a soft keyboard takes.
import type { Typist } from "../keyboard/typist.js";
import type { SessionClient } from "../net/session-client.js";

/** How long after the last key closing the tab still needs a second thought. */
const GUARD_MS = 5 * 60 * 1000;

export const EMBEDDED = self !== top || new URLSearchParams(location.search).has("embed");

interface KeyboardLock {
  keyboard?: { lock?: () => Promise<void> };
}

export async function toggleFullScreen(): Promise<void> {
  if (document.fullscreenElement) return document.exitFullscreen();
  await document.documentElement.requestFullscreen();
  // Where it is granted, this gives Ctrl-W, Ctrl-T, Ctrl-N and Escape to the page. Elsewhere Alt still stands in.
  await (navigator as KeyboardLock).keyboard?.lock?.().catch(() => {});
}

/** Ctrl-W is a WordStar command, so ask before closing a tab in which someone is typing. */
export function guardClosing(client: SessionClient, typist: Typist, wayOut: HTMLElement): void {
  let typedAt = -Infinity;
  typist.addEventListener("press", () => (typedAt = performance.now()));
  wayOut.addEventListener("click", () => (typedAt = -Infinity));
  addEventListener("beforeunload", (event) => {
    const job = client.latest.session?.session.job;
    const transferring = client.mayType && job?.state === "running" && job.kind !== "paste";
    if (client.online && (transferring || performance.now() - typedAt < GUARD_MS)) event.preventDefault();
  });
}

/** Safari lays its soft keyboard over the page, rather than making the page shorter. */
export function avoidSoftKeyboard(): void {
  const viewport = visualViewport;
  viewport?.addEventListener("resize", () => {
    const covered = viewport.scale === 1 && viewport.height < innerHeight - 1;
    document.body.style.height = covered ? `${viewport.height}px` : "";
    if (covered) scrollTo(0, 0);
  });
}
