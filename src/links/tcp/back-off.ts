const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 4000;

/** Retries, each after twice the wait of the one before. */
export class BackOff {
  private delayMs = FIRST_RETRY_MS;
  private timer: NodeJS.Timeout | undefined;

  get pending(): boolean {
    return this.timer !== undefined;
  }

  retry(attempt: () => void): void {
    this.cancel();
    this.timer = setTimeout(() => {
      this.timer = undefined;
      attempt();
    }, this.delayMs);
    this.delayMs = Math.min(this.delayMs * 2, LAST_RETRY_MS);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  reset(): void {
    this.delayMs = FIRST_RETRY_MS;
  }
}
