import { closest, distance } from "fastest-levenshtein";

/** A device, setting or key that does not exist, or a value that a setting does not take. */
export class ChoiceError extends Error {
  override readonly name = "ChoiceError";

  /** `path` leads to the culprit within a session's description, as in `["settings", "wrap"]`. */
  constructor(
    message: string,
    readonly path: string[] = [],
  ) {
    super(message);
  }
}

const MAX_QUOTED_LENGTH = 60;

export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

/** `unknown device "vt10"; did you mean "vt100"? Choose from: …` */
export function unknownName(what: string, name: string, known: readonly string[]): string {
  const typed = name.slice(0, MAX_QUOTED_LENGTH).toLowerCase();
  const lowered = known.map((candidate) => candidate.toLowerCase());
  const nearest = closest(typed, lowered) ?? "";
  const near = known.length > 0 && distance(typed, nearest) <= Math.max(2, typed.length / 3);
  const hint = near ? `; did you mean "${known[lowered.indexOf(nearest)]}"?` : ".";
  return `unknown ${what} ${quote(name)}${hint} Choose from: ${known.join(", ")}`;
}
