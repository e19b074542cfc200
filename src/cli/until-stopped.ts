const PARENT_CHECK_MS = 500;

/** Resolves with the reason, when it is time to stop. */
export function untilStopped(): Promise<string> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, resolve);
    // npm passes a signal to the shell that it ran us in, which dies without passing it on.
    if (!["start", "npx"].includes(process.env.npm_lifecycle_event ?? "")) return;
    const parent = process.ppid;
    setInterval(() => process.ppid === parent || resolve("npm has ended"), PARENT_CHECK_MS).unref();
  });
}
