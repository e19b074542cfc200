import { BLANK, SHOWN_MASK } from "../../screen/cell.js";
import { describePicture, type ScreenDescription } from "../../screen/describe.js";
import { restoreScreen, type SavedScreen, saveScreen } from "../../screen/saved-screen.js";
import type { Screen } from "../../screen/screen.js";
import { DEFAULT_SCROLLBACK_LINES } from "../../screen/scrollback.js";
import { pictureOf } from "../../screen/tracker.js";
import { ChoiceError, unknownName } from "./choice-error.js";
import type { Device } from "./device.js";
import { isCharacter, KEY_NAMES, type KeyPress } from "./key-names.js";
import { onlySends } from "./keyboard.js";
import { Machine, MAX_READ_BACK_BYTES, REGISTERS } from "./machine.js";
import { bytesOf } from "./notation.js";
import { byteOf, strike, strokeFor } from "./press.js";
import { type Settings, withDefaults } from "./read-settings.js";
import { Receiver, type Unread } from "./receiver.js";
import type { CommonSettings } from "./settings.js";
import type { Token } from "./tracer.js";

/** What a terminal shows or does apart from its screen. */
export interface Panel {
  lamps: Record<string, boolean>;
  keyClick: boolean;
  screenSaver: boolean;
}

export type TerminalEvent = { type: "bell" } | { type: "break" } | ({ type: "lamps" } & Panel);

export interface Wiring {
  /** Replies and key bytes. A key's bytes always come in one call. */
  onSend?: (bytes: Uint8Array) => void;
  onEvent?: (event: TerminalEvent) => void;
  /** Once one write has asked for this many bytes of the screen, its further requests are ignored. */
  readBackLimit?: number;
}

export interface TerminalOptions extends Wiring {
  settings?: Settings;
  /** Lines of scrollback to keep. */
  scrollback?: number;
}

/** A terminal's whole state but its settings, as data that survives JSON. This is a stored format. */
export interface SavedTerminal extends Unread {
  screen: SavedScreen;
  registers: Record<string, unknown>;
  modes: unknown;
}

/** One terminal, switched on. It does no I/O and reads no clock, so the same input always gives the same state. */
export class Terminal {
  private readonly t: Machine;
  private readonly receiver: Receiver;
  private reportedPanel: number;
  private wiring: Wiring = {};

  constructor(
    readonly device: Device,
    options: TerminalOptions = {},
  ) {
    const settings = withDefaults(device, options.settings ?? {});
    this.t = new Machine(device, settings, options.scrollback ?? DEFAULT_SCROLLBACK_LINES);
    this.receiver = new Receiver(this.t);
    this.reportedPanel = this.panelBits();
    this.wire(options);
  }

  /** The live display memory, for trackers to follow. */
  get memory(): Screen {
    return this.t.screen;
  }

  get settings(): CommonSettings {
    return this.t.settings;
  }

  /** Input is being held back, so the host should be paused. */
  get holding(): boolean {
    return this.t.holding;
  }

  get offLine(): boolean {
    return this.t.local;
  }

  get keyboardLocked(): boolean {
    return this.t.keyboardLocked;
  }

  /** Replaces the callbacks. */
  wire(wiring: Wiring): void {
    this.wiring = wiring;
    // A page is not worth reading out if nobody is listening.
    this.t.readBackLimit = wiring.onSend ? (wiring.readBackLimit ?? MAX_READ_BACK_BYTES) : 0;
  }

  /** Takes bytes from the host, in any chunking. */
  write(bytes: Uint8Array): void {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError("write takes a Uint8Array of the host's bytes");
    this.receiver.hear(bytes);
    this.settle();
  }

  /** Presses a key, and tells whether that changed the terminal itself. */
  press(press: KeyPress): boolean {
    this.checkKey(press.key);
    const { t } = this;
    const stroke = strokeFor(t, press);
    if (typeof stroke === "string" && onlySends(t)) {
      // Most keys only go to the host, and should not wait for the comparison below.
      if (stroke) this.wiring.onSend?.(bytesOf(stroke));
      return false;
    }
    const before = this.fingerprint();
    strike(t, stroke);
    if (t.echoed) this.receiver.echo();
    this.receiver.readHeld();
    const changed = this.fingerprint() !== before;
    this.settle();
    return changed;
  }

  checkKey(key: string): void {
    if (isCharacter(key) || KEY_NAMES.includes(key)) return;
    const known = new Set([...this.device.keyboard.keys.map((own) => own.key), ...KEY_NAMES]);
    if (!known.has(key)) throw new ChoiceError(`${unknownName("key", key, [...known])}, or any one character`, ["key"]);
  }

  canType(character: string): boolean {
    return byteOf(this.t, character) !== undefined;
  }

  screen(): ScreenDescription {
    return describePicture(pictureOf(this.t.screen));
  }

  /** The lines that have scrolled off, oldest first. */
  scrollback(): string[] {
    return this.t.screen.scrollback.lines();
  }

  panel(): Panel {
    const { t } = this;
    const lamps = Object.fromEntries(this.device.lamps.map((lamp) => [lamp.id, lamp.lit(t)]));
    return { lamps, keyClick: t.keyClick, screenSaver: t.screenSaver };
  }

  /** Replaces the settings while the terminal runs. Those not given return to their defaults. */
  configure(settings: Settings): void {
    const { t } = this;
    const before = t.settings as CommonSettings & Settings;
    t.settings = withDefaults(this.device, settings);
    for (const [name, setting] of Object.entries(this.device.settings)) {
      if (t.setting(name) !== before[name]) setting.apply?.(t, t.setting(name));
    }
    this.receiver.readHeld();
    this.settle();
  }

  /** Switches off and on. Input that was held back is then read. */
  reset(): void {
    this.t.release();
    this.receiver.parser.abandon();
    this.t.reset();
    this.receiver.readHeld();
    this.settle();
  }

  /** An HP-IL device clear. */
  clearDevice(): void {
    this.receiver.parser.abandon();
    this.device.loop?.clear(this.t);
    this.settle();
  }

  /** The status bytes that an HP-IL controller can ask for. */
  loopStatus(): number[] {
    return this.device.loop?.status(this.t) ?? [];
  }

  /** Reports how each byte is understood, until called with nothing. Reading is much slower meanwhile. */
  trace(report?: (token: Token) => void): void {
    this.receiver.trace(report);
  }

  /** With `scrollbackLines`, saves only that many of the newest. */
  save(scrollbackLines?: number): SavedTerminal {
    return {
      screen: saveScreen(this.t.screen, scrollbackLines),
      registers: Object.fromEntries(REGISTERS.map((name) => [name, this.t[name]])),
      modes: structuredClone(this.t.modes),
      ...this.receiver.save(),
    };
  }

  /** Takes on a saved state, silently. Modes that were added since it was saved have their power-on values. */
  restore(saved: SavedTerminal): void {
    const { t } = this;
    restoreScreen(t.screen, saved.screen);
    Object.assign(t, saved.registers);
    t.modes = Object.assign(this.device.modes() as object, structuredClone(saved.modes));
    t.useTable(t.tableName);
    t.useGlyphs(t.glyphsName);
    this.receiver.restore(saved);
    this.reportedPanel = this.panelBits();
  }

  /** A terminal in the same modes, wired to nothing, with no text on it. */
  blankCopy(scrollback: number): Terminal {
    const copy = new Terminal(this.device, { settings: { ...this.settings }, scrollback });
    copy.restore(this.save(0));
    for (const row of copy.memory.rows) {
      // A cell that holds a device's own bits is an attribute, which must go on hiding what it hides.
      for (const [col, cell] of row.cells.subarray(0, row.used).entries())
        if (cell <= SHOWN_MASK) row.cells[col] = BLANK;
    }
    return copy;
  }

  /** Passes on what the last write or key gave rise to. Callbacks come last, so that they may call back in. */
  private settle(): void {
    const { t, wiring } = this;
    const { outgoing, bellRang, breakPressed } = t;
    t.outgoing = "";
    t.bellRang = t.breakPressed = false;
    const panelBits = this.panelBits();
    const panelChanged = panelBits !== this.reportedPanel;
    this.reportedPanel = panelBits;

    if (outgoing) wiring.onSend?.(bytesOf(outgoing));
    if (breakPressed) wiring.onEvent?.({ type: "break" });
    if (bellRang) wiring.onEvent?.({ type: "bell" });
    if (panelChanged) wiring.onEvent?.({ type: "lamps", ...this.panel() });
  }

  private panelBits(): number {
    const { t } = this;
    let bits = Number(t.keyClick) * 2 + Number(t.screenSaver);
    const { lamps } = this.device;
    for (let at = 0; at < lamps.length; at++) bits = bits * 2 + (lamps[at].lit(t) ? 1 : 0);
    return bits;
  }

  /** Differs whenever the state does, and is cheap enough to take around each key. */
  private fingerprint(): string {
    const { t } = this;
    const { rows, windowTop, windowRows, inverse } = t.screen;
    const revisions = rows.reduce((sum, row) => sum + row.revision, 0);
    const registers = REGISTERS.map((name) => t[name]);
    const input = [this.receiver.parser.pendingBytes(), this.receiver.held.length];
    return JSON.stringify([revisions, windowTop, windowRows, inverse, t.cursor, registers, t.modes, input]);
  }
}
