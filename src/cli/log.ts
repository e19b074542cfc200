import { type Logger, pino } from "pino";

/** Writes to the standard error: readable on a terminal, and JSON otherwise. */
export async function createLog(level: string): Promise<Logger> {
  if (!process.stderr.isTTY) return pino({ level }, process.stderr);
  const { build } = await import("pino-pretty");
  return pino({ level }, build({ destination: process.stderr, ignore: "pid,hostname", singleLine: true, sync: true }));
}
