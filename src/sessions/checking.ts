// Turns what a schema found wrong into words that name the field and what is allowed.
import { z } from "zod";
import { quote, unknownName } from "../devices/core/choice-error.js";
import { Refusal } from "./refusal.js";

const MAX_PROBLEMS_SHOWN = 5;

export interface Problem {
  path: PropertyKey[];
  message: string;
}

export class InvalidInput extends Refusal {
  constructor(readonly problems: Problem[]) {
    super("bad_request", problems.slice(0, MAX_PROBLEMS_SHOWN).map(describeProblem).join("; "));
  }
}

export function describeProblem({ path, message }: Problem): string {
  return path.length > 0 ? `${path.join(".")}: ${message}` : message;
}

const TYPE_NAMES: Record<string, string> = {
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
  int: "a whole number",
  number: "a number",
};

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "invalid_type") {
    const wanted = TYPE_NAMES[issue.expected] ?? issue.expected;
    return issue.input === undefined ? `is required (${wanted})` : `must be ${wanted}, not ${quote(issue.input)}`;
  }
  if (issue.code === "invalid_value") {
    const choices = issue.values.map(String);
    if (typeof issue.input === "string") return unknownName("value", issue.input, choices);
    return `must be one of ${choices.join(", ")}`;
  }
  if (issue.code === "unrecognized_keys") {
    const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
    return unknownName("key", issue.keys[0], known);
  }
  if (issue.code === "too_small" && issue.origin === "string" && issue.minimum === 1) return "must not be empty";
  if (issue.code === "too_big" && issue.origin === "string") return `may have at most ${issue.maximum} characters`;
  if (issue.code === "too_big" && issue.origin === "array") return `may have at most ${issue.maximum} items`;
  if (issue.code === "invalid_union" && Array.isArray(issue.options))
    return `must be one of ${issue.options.join(", ")}`;
  return undefined;
}

export function check<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: wording });
  if (result.success) return result.data;
  throw new InvalidInput(
    result.error.issues.map((issue) => ({
      path: issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0].slice(0, 60)] : issue.path,
      message: issue.message,
    })),
  );
}

/** A whole number, which may have been written in quotes. */
export function wholeNumber(least: number, most: number): z.ZodType<number> {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.preprocess(
    (value) => (typeof value === "string" && /^\s*\d+\s*$/.test(value) ? Number(value) : value),
    z.int({ error }).min(least, { error }).max(most, { error }),
  );
}

const YES_AND_NO = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));

/** True or false, also as `yes`, `off` and the like. */
export const yesOrNo: z.ZodType<boolean> = z.preprocess(
  (value) => (typeof value === "string" ? (YES_AND_NO.get(value.trim().toLowerCase()) ?? value) : value),
  z.boolean(),
);

/** One of some words, in any case. */
export function oneOf<const Word extends string>(...words: [Word, ...Word[]]): z.ZodType<Word> {
  return z.preprocess((value) => (typeof value === "string" ? value.trim().toLowerCase() : value), z.enum(words));
}
