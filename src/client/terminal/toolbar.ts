import { tool } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import type { IconName } from "../ui/icons.js";
import { attempt } from "../ui/notices.js";

/** A part of the page that a tool opens and closes. */
export interface Panel {
  element: HTMLElement;
  opened?: () => unknown;
  closed?: () => void;
}

export interface Tool {
  button: HTMLButtonElement;
  show: (open: boolean) => void;
}

/** The row of tools, and the drawers that they open beside the screen, one at a time. */
export class Toolbar {
  readonly element = h("nav", { class: "tools", "aria-label": "Tools" });
  readonly drawers = h("div", { class: "drawers" });
  private openDrawer?: Tool;
  private readonly conditions = new Map<Tool, () => boolean>();

  constructor(private readonly focusTerminal: () => void) {}

  /** Hides the tools that this viewer may not use. */
  refresh(): void {
    for (const [{ button, show }, allowed] of this.conditions) {
      button.hidden = !allowed();
      if (button.hidden) show(false);
    }
  }

  addAction(icon: IconName, label: string, allowed: () => boolean, action: () => unknown): Tool {
    const added: Tool = { button: this.element.appendChild(tool(icon, label, action)), show: () => {} };
    added.button.hidden = true;
    this.conditions.set(added, allowed);
    return added;
  }

  addPanel(icon: IconName, label: string, allowed: () => boolean, { element, opened, closed }: Panel): Tool {
    const added = this.addAction(icon, label, allowed, () => added.show(!!element.hidden));
    element.hidden = true;
    added.button.ariaExpanded = "false";
    added.show = (open) => {
      if (element.hidden !== open) return;
      element.hidden = !open;
      added.button.ariaExpanded = String(open);
      if (open) return attempt(() => opened?.());
      closed?.();
      this.focusTerminal();
    };
    element.addEventListener("keydown", ({ key }) => key === "Escape" && added.show(false));
    return added;
  }

  addDrawer(icon: IconName, label: string, allowed: () => boolean, panel: Panel): Tool {
    const close = tool("close", `Close ${label.toLowerCase()}`, () => added.show(false));
    const heading = h("div", { class: "heading" }, h("h2", {}, label), close);
    const element = h("aside", { class: "drawer", "aria-label": label, tabindex: -1 }, heading, panel.element);
    const opened = (): unknown => {
      if (this.openDrawer !== added) this.openDrawer?.show(false);
      this.openDrawer = added;
      element.focus();
      return panel.opened?.();
    };
    const added = this.addPanel(icon, label, allowed, { element, opened, closed: panel.closed });
    this.drawers.append(element);
    return added;
  }
}
