// The library: terminals alone, with no server behind them.
export { ChoiceError } from "./devices/core/choice-error.js";
export type { Device } from "./devices/core/device.js";
export type { KeyPress } from "./devices/core/key-names.js";
export type { Settings } from "./devices/core/read-settings.js";
export type { Panel, SavedTerminal, Terminal, TerminalEvent, TerminalOptions } from "./devices/core/terminal.js";
export type { Token } from "./devices/core/tracer.js";
export { createTerminal, devices } from "./devices/registry.js";
export type { ScreenDescription, Span } from "./screen/describe.js";
