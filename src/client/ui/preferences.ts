const STORAGE_KEY = "amberline";

const DEFAULTS = {
  /** Empty for each device's own. */
  phosphor: "",
  glow: true,
  sound: true,
  announce: false,
  keyboardShown: false,
  name: "",
};

export type Preferences = typeof DEFAULTS;

function stored(): Partial<Preferences> {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}") as Partial<Preferences>;
  } catch {
    return {};
  }
}

/** This browser's own choices. */
export const preferences: Preferences = { ...DEFAULTS, ...stored() };

export function prefer(change: Partial<Preferences>): void {
  Object.assign(preferences, change);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ ...stored(), ...change }));
  } catch {
    // Storage is closed to some embedded frames. The choice then lasts as long as the page.
  }
}
