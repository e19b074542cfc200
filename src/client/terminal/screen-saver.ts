import type { Typist } from "../keyboard/typist.js";
import type { SessionClient } from "../net/session-client.js";

const IDLE_MS = 15 * 60 * 1000;

/** Darkens an idle screen, on a device whose saver is on. Output, a key or a touch wakes it. */
export function addScreenSaver(client: SessionClient, typist: Typist, stage: HTMLElement): void {
  let timer: number | undefined;
  function wake(): void {
    clearTimeout(timer);
    stage.classList.toggle("asleep", false);
    if (client.latest.panel?.screenSaver) timer = setTimeout(() => stage.classList.add("asleep"), IDLE_MS);
  }
  client.on(["frame", "panel"], wake);
  typist.addEventListener("press", wake);
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, wake);
}
