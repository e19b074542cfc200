import type { LinkEnd, LinkStatus } from "./link.js";

const OFF: LinkStatus = { state: "off", text: "off" };

/** A link's present status. Its end hears of changes only. */
export class StatusBoard {
  status = OFF;

  constructor(private readonly end: LinkEnd) {}

  show(status: LinkStatus): void {
    const { state, text, advice } = this.status;
    if (status.state === state && status.text === text && status.advice === advice) return;
    this.status = status;
    this.end.onStatus(status);
  }

  /** Silent, because a closed link makes no callback. */
  switchOff(): void {
    this.status = OFF;
  }
}
