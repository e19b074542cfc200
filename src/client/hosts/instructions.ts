import { choice, copyable, field } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { type Recipe, RECIPES, stepsFor, type Wiring } from "./recipes.js";

/** The lines to give each kind of host that could be at the other end of a link. */
export function hostInstructions(link: Wiring, chosen?: Recipe): HTMLElement {
  const fitting = RECIPES.filter((recipe) => stepsFor(recipe, link, location.hostname));
  const steps = h("div", { class: "stack" });
  function show(index: string): void {
    const lines = stepsFor(fitting[Number(index)], link, location.hostname) ?? [];
    fill(steps, ...lines.flatMap(([instruction, text]) => [h("p", {}, instruction), text && copyable(text)]));
  }
  const hosts = choice(
    fitting.map(({ name }, index) => [index, name]),
    chosen && fitting.indexOf(chosen),
    show,
  );
  show(hosts.value);
  return h("div", { class: "stack" }, field("Host", hosts), steps);
}
