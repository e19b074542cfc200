import { monitorEventLoopDelay } from "node:perf_hooks";
import { Counter, Gauge, Registry } from "prom-client";
import type { Counters } from "../sessions/context.js";
import type { Services } from "./services.js";

/** Coarse, so that an idle server stays idle. */
const LAG_SAMPLE_MS = 100;

const COUNTERS: Record<keyof Counters, [name: string, help: string]> = {
  hostBytes: ["host_received_bytes", "Bytes from hosts"],
  sentBytes: ["host_sent_bytes", "Bytes of keys and replies sent to hosts"],
  viewerBytes: ["frame_bytes", "Bytes of frames sent to viewers"],
  frames: ["frames", "Frames sent to viewers"],
  skippedFrames: ["skipped_frames", "Frames that a lagging viewer was spared"],
  storeErrors: ["store_errors", "Journal writes that failed"],
};

/** Everything is counted in plain numbers as it happens, and only read from here when someone asks. */
export function createMetrics(services: Services, viewerCount: () => number): { registry: Registry; stop(): void } {
  const registry = new Registry();
  const registers = [registry];
  const gauge = (name: string, help: string, read: () => number): unknown =>
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read());
      },
    });
  const counter = (name: string, help: string, read: () => number): unknown =>
    new Counter({
      name,
      help,
      registers,
      collect() {
        this.reset();
        this.inc(read());
      },
    });

  new Gauge({
    name: "amberline_sessions",
    help: "Sessions in this process, by link state",
    labelNames: ["state"],
    registers,
    collect() {
      for (const state of ["off", "waiting", "connecting", "connected"]) this.set({ state }, 0);
      for (const { link } of services.directory.held()) this.inc({ state: link.state });
    },
  });
  gauge("amberline_viewers", "Viewers connected to this process", viewerCount);
  for (const [key, [name, help]] of Object.entries(COUNTERS)) {
    counter(`amberline_${name}_total`, help, () => services.context.counters[key as keyof Counters]);
  }

  const delay = monitorEventLoopDelay({ resolution: LAG_SAMPLE_MS });
  delay.enable();
  gauge(
    "amberline_event_loop_lag_seconds",
    "The event loop's delay since the last scrape, at the 99th percentile",
    () => {
      const lagMs = Math.max(0, delay.percentile(99) / 1e6 - LAG_SAMPLE_MS);
      delay.reset();
      return lagMs / 1000;
    },
  );
  gauge("process_resident_memory_bytes", "Resident memory", () => process.memoryUsage.rss());
  counter("process_cpu_seconds_total", "User and system time", () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  });
  return { registry, stop: () => delay.disable() };
}
