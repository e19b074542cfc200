import type { Services } from "../services.js";

const MAX_TIMER_MS = 2 ** 31 - 1;

/** Calls back at a time however far off, unless the function that it returns is called first. */
export function atTime(time: number, callback: () => void): () => void {
  let timer: NodeJS.Timeout;
  function arm(): void {
    const left = Math.max(0, Math.min(time - Date.now(), MAX_TIMER_MS));
    timer = setTimeout(() => (Date.now() < time ? arm() : callback()), left).unref();
  }
  arm();
  return () => clearTimeout(timer);
}

/** When a link that has been used expires, ends the waits, pastes and transfers begun with it, as revoking it would. */
export class Expiries {
  private readonly watched = new Set<string>();

  constructor(private readonly services: Services) {}

  watch(sessionId: string, pass: string, expiresAt: number): void {
    if (this.watched.has(pass)) return;
    this.watched.add(pass);
    atTime(expiresAt, () => void this.expire(sessionId, pass));
  }

  private async expire(sessionId: string, pass: string): Promise<void> {
    const { directory, context } = this.services;
    this.watched.delete(pass);
    try {
      await (await directory.find(sessionId))?.revoke(pass);
    } catch (error) {
      context.log.warn({ session: sessionId, err: error }, "cannot tell a session that a link has expired");
    }
  }
}
