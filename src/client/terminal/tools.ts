// Which tools there are, and who gets each.
import { onScreenKeyboard } from "../keyboard/keycaps.js";
import type { Typist } from "../keyboard/typist.js";
import type { SessionClient } from "../net/session-client.js";
import { displayPanel } from "../panels/display.js";
import { filesPanel } from "../panels/files.js";
import { monitorPanel } from "../panels/monitor.js";
import { peoplePanel } from "../panels/people.js";
import { scrollbackPanel } from "../panels/scrollback.js";
import { openShareDialog } from "../panels/share.js";
import { switchesPanel } from "../panels/switches.js";
import { Timeline } from "../panels/timeline.js";
import { h } from "../ui/dom.js";
import { prefer, preferences } from "../ui/preferences.js";
import { announcer } from "./announcer.js";
import { Toolbar } from "./toolbar.js";
import type { Tube } from "./tube.js";
import { EMBEDDED, toggleFullScreen } from "./window.js";

/** A wheel's turn, rather than a brush against a touchpad. */
const SCROLLBACK_WHEEL_PX = 15;

export interface Tools {
  toolbar: Toolbar;
  /** What opens below the screen. */
  dock: HTMLElement;
  openScrollback: () => void;
}

export function createTools(client: SessionClient, typist: Typist, tube: Tube, focusTerminal: () => void): Tools {
  const toolbar = new Toolbar(focusTerminal);
  const anyone = (): boolean => true;
  const typists = (): boolean => client.mayType;
  const owner = (): boolean => client.isOwner;

  const keyboard = onScreenKeyboard(client, typist);
  const keys = toolbar.addPanel("keyboard", "Keys", typists, {
    element: keyboard,
    opened: () => prefer({ keyboardShown: true }),
    closed: () => prefer({ keyboardShown: false }),
  });
  // A pointer's click leaves the focus with the terminal; the keyboard's goes on to the keys by Tab.
  keys.button.addEventListener("click", ({ detail }) => detail > 0 && focusTerminal());
  toolbar.addDrawer("switches", "Switches", owner, switchesPanel(client));
  toolbar.addDrawer("monitor", "Monitor", owner, monitorPanel(client, focusTerminal));
  toolbar.addDrawer("files", "Files", typists, filesPanel(client));

  const earlierLines = scrollbackPanel(client, () => scrollback.show(false));
  const scrollback = toolbar.addPanel("scrollback", "Scrollback", anyone, earlierLines);
  const timeline = new Timeline(client, tube);
  toolbar.addPanel("rewind", "Rewind", () => !!client.latest.hello?.history, timeline);
  // Nobody should type at a screen that they cannot see.
  typist.addEventListener("press", () => {
    if (!timeline.element.hidden) timeline.goLive();
    scrollback.show(false);
  });

  const people = toolbar.addDrawer("people", "People", anyone, peoplePanel(client));
  client.on("presence", ({ count }) => (people.button.dataset.count = String(count)));
  toolbar.addAction("share", "Share", owner, () => openShareDialog(client));

  const speech = announcer(client);
  const display = displayPanel(() => {
    tube.applyPreferences();
    speech.skipPresent();
  });
  toolbar.addDrawer("display", "Display", anyone, display);
  const fullScreen = (): Promise<void> => toggleFullScreen().then(focusTerminal);
  toolbar.addAction("fullScreen", "Full screen", () => document.fullscreenEnabled, fullScreen);

  function onWheel({ deltaY, ctrlKey }: WheelEvent): void {
    if (deltaY < -SCROLLBACK_WHEEL_PX && !ctrlKey && !EMBEDDED) scrollback.show(true);
  }
  tube.glass.addEventListener("wheel", onWheel, { passive: true });

  client.on("hello", () => {
    keys.show(preferences.keyboardShown && client.mayType && !EMBEDDED);
    toolbar.refresh();
  });
  tube.stage.append(earlierLines.element, speech.element);
  const dock = h("div", { class: "dock" }, timeline.element, keyboard);
  return { toolbar, dock, openScrollback: () => scrollback.show(true) };
}
