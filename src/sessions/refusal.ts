export type RefusalCode =
  | "bad_request"
  | "unauthorized"
  | "forbidden"
  | "not_found"
  | "timeout"
  | "conflict"
  | "no_host"
  | "display_only"
  | "host_busy"
  | "busy"
  | "keyboard_held"
  | "transfer_failed"
  | "too_large"
  | "too_many"
  | "unavailable";

/** A request that cannot be met, with a message that is fit to show to whoever made it. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly code: RefusalCode,
    message: string,
  ) {
    super(message);
  }
}

export function noSuchSession(id: string): Refusal {
  return new Refusal("not_found", `there is no session ${JSON.stringify(id)}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
