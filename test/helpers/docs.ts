import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./checkout.js";

export const readPage = (page: string) => readFileSync(join(ROOT, page), "utf8");

/** A page's fenced examples in one language. */
export function examples(page: string, language: string): string[] {
  return [...readPage(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}
