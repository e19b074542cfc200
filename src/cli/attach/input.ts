import { emitKeypressEvents, type Interface, type Key } from "node:readline";
import { MAX_PASTE_BYTES } from "../../protocol/constants.js";

/** An ESC with nothing after it for this long is the Escape key. readline would wait half a second. */
const LONE_ESCAPE_MS = 25;
/** A paste whose end never comes must not swallow the key that leaves. */
const PASTE_SILENCE_MS = 2000;
const LEAVE_KEY = "\x1d";

export interface InputHandlers {
  onKey: (key: Key) => void;
  onPaste: (text: string) => void;
  onPasteTooLong: () => void;
  onLeave: () => void;
}

/** Sorts the user's input into keys, pastes and the wish to leave. */
export function readInput(input: NodeJS.ReadableStream, handlers: InputHandlers): void {
  let paste: { text: string; silence: NodeJS.Timeout } | undefined;

  function endPaste(): void {
    if (!paste) return;
    const { text, silence } = paste;
    clearTimeout(silence);
    paste = undefined;
    if (Buffer.byteLength(text) > MAX_PASTE_BYTES) handlers.onPasteTooLong();
    else if (text) handlers.onPaste(text);
  }

  emitKeypressEvents(input, { escapeCodeTimeout: LONE_ESCAPE_MS } as unknown as Interface);
  input.on("data", () => paste?.silence.refresh());
  input.on("keypress", (_, key: Key) => {
    const { name, sequence = "" } = key;
    if (name === "paste-start") paste ??= { text: "", silence: setTimeout(endPaste, PASTE_SILENCE_MS).unref() };
    else if (name === "paste-end") endPaste();
    else if (paste) paste.text += paste.text.length > MAX_PASTE_BYTES ? "" : sequence;
    // readline may have taken it for the end of an unfinished sequence.
    else if (sequence.endsWith(LEAVE_KEY)) handlers.onLeave();
    else handlers.onKey(key);
  });
}
