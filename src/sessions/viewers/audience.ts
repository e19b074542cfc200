import { encodeWholeFrame } from "../../protocol/frame-encoder.js";
import type { Picture } from "../../screen/picture.js";
import type { Counters } from "../context.js";
import type { Viewer } from "../handle.js";

/** Which viewers something is for; all, if it says nothing. */
export interface Addressees {
  only?: string[];
  except?: string;
  owners?: boolean;
}

/** Where a session's output goes: to the viewers in this process, or on to other nodes. */
export interface Outlet {
  frame(frame: Uint8Array): void;
  /** A JSON message. For a viewer who lags, a later one of the same `type` replaces it. */
  notice(type: string, text: string, to: Addressees): void;
  dismiss(code: number, reason: string, to: Addressees): void;
}

interface Seat {
  viewer: Viewer;
  missedFrames: boolean;
  missedNotices?: Map<string, string>;
}

/** The viewers of one session in this process. One who falls behind is skipped, then brought to the present. */
export class Audience implements Outlet {
  private readonly seats = new Map<string, Seat>();
  private whole: Uint8Array | undefined;

  /** `picture` gives what the frames so far add up to. */
  constructor(
    private readonly picture: () => Picture,
    private readonly counters: Counters,
  ) {}

  get size(): number {
    return this.seats.size;
  }

  add(viewer: Viewer): void {
    const seat: Seat = { viewer, missedFrames: true };
    if (this.size === 0) this.whole = undefined;
    this.seats.set(viewer.guest.id, seat);
    viewer.onCaughtUp = () => this.catchUp(seat);
    this.catchUp(seat);
  }

  remove(viewer: Viewer): void {
    viewer.onCaughtUp = undefined;
    this.seats.delete(viewer.guest.id);
  }

  frame(frame: Uint8Array): void {
    this.whole = undefined;
    for (const seat of this.seats.values()) {
      seat.missedFrames ||= seat.viewer.lagging;
      if (seat.missedFrames) this.counters.skippedFrames++;
      else this.send(seat, frame);
    }
  }

  notice(type: string, text: string, to: Addressees): void {
    for (const seat of this.select(to)) {
      if (seat.viewer.lagging || seat.missedNotices) (seat.missedNotices ??= new Map()).set(type, text);
      else seat.viewer.sendText(text);
    }
  }

  dismiss(code: number, reason: string, to: Addressees): void {
    for (const { viewer } of this.select(to)) {
      this.remove(viewer);
      viewer.close(code, reason);
    }
  }

  private select({ only, except, owners }: Addressees): Seat[] {
    const seats = only ? only.flatMap((id) => this.seats.get(id) ?? []) : [...this.seats.values()];
    return seats.filter(
      ({ viewer: { guest } }) => guest.id !== except && (owners === undefined || owners === (guest.role === "owner")),
    );
  }

  private catchUp(seat: Seat): void {
    if (seat.missedFrames) this.send(seat, (this.whole ??= encodeWholeFrame(this.picture())));
    for (const text of seat.missedNotices?.values() ?? []) seat.viewer.sendText(text);
    seat.missedFrames = false;
    seat.missedNotices = undefined;
  }

  private send({ viewer }: Seat, frame: Uint8Array): void {
    this.counters.frames++;
    this.counters.viewerBytes += frame.length;
    viewer.sendFrame(frame);
  }
}
