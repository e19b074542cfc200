import type { Machine } from "../core/machine.js";

export interface Modes {
  graphics: boolean;
  keypadFunctions: boolean;
  /** NO SCROLL has sent XOFF, and will send XON next. */
  scrollStopped: boolean;
}

export interface Switches {
  functionKeys: "morrow" | "televideo";
  characterSet: string;
  wrap: boolean;
  keyClick: boolean;
  screenSaver: boolean;
}

export type Mt70 = Machine<Modes, Switches>;
