import type { KeyInfo } from "../../protocol/api.js";
import { latinOf, translateKey } from "./translate.js";
import type { Typist } from "./typist.js";

export const ON_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
/** The `keyCode` of a key that an input method has taken. */
const COMPOSING = 229;

export interface CaptureOptions {
  /** The screen, with the text entry inside it. */
  area: HTMLElement;
  entry: HTMLElement;
  typist: Typist;
  keys: () => KeyInfo[];
  paste: (text: string) => void;
  leave: () => void;
  openScrollback: () => void;
}

function hasSelection(area: HTMLElement): boolean {
  const selection = getSelection();
  return !!selection && !selection.isCollapsed && area.contains(selection.anchorNode);
}

/** Gives the PC's keyboard and clipboard to the terminal while the focus is on its screen. */
export function captureKeys({ area, entry, typist, keys, paste, leave, openScrollback }: CaptureOptions): void {
  function copy(): void {
    // Unlike the clipboard API, this works over plain HTTP.
    document.execCommand("copy");
    // The next Ctrl-C is the host's again.
    getSelection()?.removeAllRanges();
    entry.focus();
  }

  function actionOf(event: KeyboardEvent): (() => void) | undefined {
    const { key, shiftKey } = event;
    const control = event.ctrlKey && !event.altKey ? latinOf(event).toLowerCase() : undefined;
    const spareWithShift = shiftKey && !keys().some((own) => own.key === key || own.pc === key);
    if (shiftKey && key === "Escape") return leave;
    if (control === "c" && hasSelection(area) && !ON_APPLE) return copy;
    if (control === "c" && shiftKey) return copy;
    if (spareWithShift && key === "PageUp") return openScrollback;
    // The browser pastes.
    if ((control === "v" && shiftKey) || (spareWithShift && key === "Insert")) return void entry.focus();
    const press = translateKey(event, keys(), ON_APPLE);
    // Someone who only watches keeps the browser's own keys, and is told why a letter does nothing.
    if (!typist.mayType && (press?.ctrl || press?.key.length !== 1)) return undefined;
    if (press || key === "Dead") entry.focus();
    return press && (() => typist.press(press));
  }

  addEventListener("keydown", (event) => {
    // With the focus nowhere, as after a click beside the screen, keys are still meant for the terminal.
    const adrift = event.target === document.body && area.isConnected && !getSelection()?.toString();
    if (!adrift && !area.contains(event.target as Node)) return;
    const action = event.isComposing || event.keyCode === COMPOSING ? undefined : actionOf(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
  area.addEventListener("paste", (event) => {
    event.preventDefault();
    const text = event.clipboardData?.getData("text/plain");
    if (text) paste(text);
  });
  area.addEventListener("click", () => {
    if (!hasSelection(area)) entry.focus();
  });
}
