// The keys on the page: the device's own keyboard, and the strip that a touch screen adds to its soft one.
import type { KeyInfo } from "../../protocol/api.js";
import type { SessionClient } from "../net/session-client.js";
import { type Child, fill, h } from "../ui/dom.js";
import type { Modifier, Typist } from "./typist.js";

const BANKS = ["function", "main", "arrow", "keypad"] as const;
/** The usual keypad, row by row. Keys with no place here go above it. */
const KEYPAD_PLACES = ["7 8 9 Subtract", "4 5 6 Comma", "1 2 3 Enter", "0 0 Decimal Enter"].map((row) =>
  row.split(" "),
);
const MAX_KEYS_IN_ROW = 8;
const STRIP_KEYS = { Escape: "ESC", Tab: "TAB", ArrowLeft: "←", ArrowDown: "↓", ArrowUp: "↑", ArrowRight: "→" };

function bankOf({ key, group }: KeyInfo): (typeof BANKS)[number] {
  return group === "function" || group === "keypad" ? group : key.startsWith("Arrow") ? "arrow" : "main";
}

function cap(onclick: (event: MouseEvent) => void, ...children: Child[]): HTMLButtonElement {
  // The focus stays on the terminal, and a soft keyboard stays up.
  const onmousedown = (event: Event): void => event.preventDefault();
  return h("button", { type: "button", class: "key", onclick, onmousedown }, ...children);
}

function keycap(typist: Typist, { key, legend, group, pc }: KeyInfo, hasLamp = false): HTMLButtonElement {
  const element = cap(
    (event) => typist.press({ key, shift: event.shiftKey, ctrl: event.ctrlKey }),
    h("span", {}, legend),
    pc &&
      h(
        "kbd",
        {},
        pc.replace(/Numpad(Add)?/, (_, add) => (add ? "Num +" : "Num ")),
      ),
    hasLamp && h("i", { class: "bulb", "data-lamp": key }),
  );
  Object.assign(element.dataset, { key, group });
  element.title = pc ? `${legend}: ${pc} on a PC` : key;
  if (key.startsWith("Arrow")) element.ariaLabel = key.replace("Arrow", "Arrow ");
  return element;
}

function modifierCap(typist: Typist, modifier: Modifier): HTMLButtonElement {
  const element = cap(() => typist.latch(modifier), modifier.toUpperCase());
  const show = (): string => (element.ariaPressed = String(typist.latched[modifier]));
  typist.addEventListener("latch", show);
  show();
  return element;
}

function arrangeKeypad(caps: HTMLElement[]): void {
  const placeOf = ({ dataset }: HTMLElement): string => dataset.key?.replace("Numpad", "") ?? "";
  const rowsAbove = Math.ceil(caps.filter((cap) => !KEYPAD_PLACES.flat().includes(placeOf(cap))).length / 4);
  for (const cap of caps) {
    const hasKey = (row: string[]): boolean => row.includes(placeOf(cap));
    const [first, last] = [KEYPAD_PLACES.findIndex(hasKey), KEYPAD_PLACES.findLastIndex(hasKey)];
    if (first < 0) continue;
    cap.style.gridRow = `${rowsAbove + first + 1} / ${rowsAbove + last + 2}`;
    const row = KEYPAD_PLACES[first];
    cap.style.gridColumn = `${row.indexOf(placeOf(cap)) + 1} / ${row.lastIndexOf(placeOf(cap)) + 2}`;
  }
}

export function onScreenKeyboard(client: SessionClient, typist: Typist): HTMLElement {
  const element = h("section", { class: "keyboard", "aria-label": "On-screen keyboard" });
  const modifiers = [modifierCap(typist, "ctrl"), modifierCap(typist, "shift")];
  client.on("device", ({ device: { keyboard, lamps } }) => {
    const hasLamp = ({ key }: KeyInfo): boolean => lamps.some(({ id }) => id === key);
    const banks = BANKS.map((bank) => {
      const caps = keyboard.filter((key) => bankOf(key) === bank).map((key) => keycap(typist, key, hasLamp(key)));
      if (bank === "main") caps.unshift(...modifiers);
      if (bank === "keypad") arrangeKeypad(caps);
      const keys = h("div", { class: `keys ${bank}-keys` }, ...caps);
      keys.style.setProperty("--columns", String(Math.ceil(caps.length / Math.ceil(caps.length / MAX_KEYS_IN_ROW))));
      return caps.length > 0 && keys;
    });
    fill(element, ...banks);
  });
  return element;
}

export function touchStrip(typist: Typist): HTMLElement {
  const [escape, ...others] = Object.entries(STRIP_KEYS).map(([key, legend]) =>
    keycap(typist, { key, legend, group: "main" }),
  );
  return h("section", { class: "strip", "aria-label": "Extra keys" }, escape, modifierCap(typist, "ctrl"), ...others);
}
