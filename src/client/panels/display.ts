import { ON_APPLE } from "../keyboard/capture.js";
import type { Panel } from "../terminal/toolbar.js";
import { choice, field, type Option, section, toggle } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { prefer, type Preferences, preferences } from "../ui/preferences.js";

const PHOSPHORS: Option[] = [
  ["", "The terminal's own"],
  ["amber", "Amber"],
  ["green", "Green"],
  ["white", "White"],
  ["paper", "Ink on paper"],
];

const PC_SHORTCUTS = {
  "Alt+letter": "Ctrl and that letter, for the Ctrl+W, T and N that browsers keep",
  "Ctrl+C": "Copies a selection; without one, goes to the host",
  "Ctrl+Shift+V": "Pastes; Ctrl+V goes to the host",
};
const SHORTCUTS = {
  "Shift+Esc": "Moves the focus from the terminal to the tools",
  ...(ON_APPLE ? { "Cmd+C, Cmd+V": "Copy and paste" } : PC_SHORTCUTS),
  "Shift+PageUp": "Opens the scrollback, as does the wheel",
};

/** This browser's own choices, and the keys that the page keeps. */
export function displayPanel(changed: () => void): Panel {
  function choose(change: Partial<Preferences>): void {
    prefer(change);
    changed();
  }
  const flag = (label: string, name: "glow" | "sound" | "announce"): HTMLElement => {
    const control = toggle(preferences[name], (on) => choose({ [name]: on }));
    return field(label, control);
  };
  const phosphors = choice(PHOSPHORS, preferences.phosphor, (phosphor) => choose({ phosphor }));
  const shortcuts = Object.entries(SHORTCUTS).flatMap(([keys, effect]) => [
    h("dt", {}, h("kbd", {}, keys)),
    h("dd", {}, effect),
  ]);
  const element = h(
    "div",
    { class: "body" },
    section(
      "In this browser",
      field("Phosphor", phosphors),
      flag("CRT glow", "glow"),
      flag("Bell and key click", "sound"),
      flag("Announce new output to screen readers", "announce"),
    ),
    section("Shortcuts", h("dl", {}, ...shortcuts)),
  );
  return { element };
}
