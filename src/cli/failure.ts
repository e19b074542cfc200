/** What scripts can rely on. */
export const EXIT = { failed: 1, usage: 2, unreachable: 3, refused: 4 } as const;

/** A reason to stop that the user can act on. It is shown as it is, with no stack trace. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failed,
  ) {
    super(message);
  }
}
