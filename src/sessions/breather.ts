import { setImmediate as nextTurn } from "node:timers/promises";

/** How long one session's work may keep everyone else waiting. */
export const TURN_MS = 2;

/** Lets a long job give way to the rest of the server: `if (breather.due) await breather.rest()`. */
export class Breather {
  private turnStarted = performance.now();

  get due(): boolean {
    return performance.now() - this.turnStarted > TURN_MS;
  }

  async rest(): Promise<void> {
    await nextTurn();
    this.turnStarted = performance.now();
  }
}
