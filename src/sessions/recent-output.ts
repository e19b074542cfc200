import type { Terminal } from "../devices/core/terminal.js";
import { suggestDevice } from "../devices/detect.js";
import type { SessionInfo } from "../protocol/api.js";

export const RECENT_BYTES = 8 * 1024;

/** The host's last few kilobytes, and what they say about the choice of terminal. */
export class RecentOutput {
  suggestion: SessionInfo["suggestion"];
  private ring: Uint8Array | undefined;
  private total = 0;
  private examined = 0;

  add(bytes: Uint8Array): void {
    const ring = (this.ring ??= new Uint8Array(RECENT_BYTES));
    const kept = bytes.length > RECENT_BYTES ? bytes.subarray(-RECENT_BYTES) : bytes;
    const at = this.total % RECENT_BYTES;
    if (at + kept.length <= RECENT_BYTES) {
      ring.set(kept, at);
    } else {
      ring.set(kept.subarray(0, RECENT_BYTES - at), at);
      ring.set(kept.subarray(RECENT_BYTES - at));
    }
    this.total += kept.length;
  }

  bytes(): Uint8Array {
    const { ring = new Uint8Array(0), total } = this;
    const at = total % RECENT_BYTES;
    return Buffer.concat([ring.subarray(total < RECENT_BYTES ? RECENT_BYTES : at), ring.subarray(0, at)]);
  }

  clear(): void {
    this.total = this.examined = 0;
    this.suggestion = undefined;
  }

  /** Call when the device or its settings have changed. */
  forgetSuggestion(): void {
    this.examined = 0;
    this.suggestion = undefined;
  }

  /** Looks again if there is new output, and tells whether the suggestion is now another. */
  examine(terminal: Terminal): boolean {
    if (this.examined === this.total) return false;
    this.examined = this.total;
    const before = this.suggestion?.device;
    const better = suggestDevice(this.bytes(), terminal.device, { ...terminal.settings }, terminal);
    this.suggestion = better && { device: better.device.id, name: better.device.name, why: better.why };
    return this.suggestion?.device !== before;
  }
}
