import type { KeyPress } from "../devices/core/key-names.js";
import type { Job, PastePacing, SessionInfo, ViewerInfo } from "../protocol/api.js";
import type { ViewerMessage } from "../protocol/messages.js";
import type { ScreenDescription } from "../screen/describe.js";
import type { Entry } from "../sessions/catalog.js";
import type { SessionPatch } from "../sessions/definition.js";
import type { Glance, SessionCalls, SessionHandle, Viewer, WaitRequest } from "../sessions/handle.js";
import { Refusal } from "../sessions/refusal.js";
import type { Gallery } from "./gallery.js";
import { type Router, Stranded } from "./router.js";

/** A session that no node holds just now. */
export function describeUnheld({ definition, origin }: Entry): SessionInfo {
  const text = definition.node ? `waiting for the node ${definition.node}` : "moving to another node";
  const link = { ...definition.link, state: "waiting" as const, text };
  return { ...definition, link, configured: origin !== undefined, viewers: 0 };
}

export interface Reach {
  router: Router;
  gallery(id: string): Gallery | undefined;
  openGallery(id: string): Gallery;
  changeUnheld(entry: Entry, patch: SessionPatch): Promise<SessionInfo>;
}

/** Runs `instead` for a session that is pinned to a node that is not running. */
function ifStranded<T>(instead: (entry: Entry) => T | Promise<T>): (error: unknown) => T | Promise<T> {
  return (error) => (error instanceof Stranded ? instead(error.entry) : Promise.reject(error as Error));
}

const nodeWasLost = (error: unknown): boolean =>
  error instanceof Refusal && error.code === "unavailable" && !(error instanceof Stranded);

/** A session of the cluster, wherever it is held at the moment of each call. */
export class RoutedSession implements SessionHandle {
  constructor(
    private readonly id: string,
    private readonly reach: Reach,
  ) {}

  info(suggest?: boolean): Promise<SessionInfo> {
    return this.repeatable<SessionInfo>("info", [suggest]).catch(ifStranded(describeUnheld));
  }

  change(patch: SessionPatch): Promise<SessionInfo> {
    return this.once<SessionInfo>("change", [patch]).catch(
      ifStranded((entry) => this.reach.changeUnheld(entry, patch)),
    );
  }

  screen(): Promise<ScreenDescription> {
    return this.repeatable("screen");
  }

  scrollback(): Promise<string[]> {
    return this.repeatable("scrollback");
  }

  /** The wall does not wait through a takeover. */
  glance(revision?: number): Promise<Glance | undefined> {
    return this.invoke("glance", [revision]);
  }

  wait(request: WaitRequest, pass: string, signal: AbortSignal): Promise<ScreenDescription> {
    const deadline = performance.now() + request.timeoutMs;
    let tries = 0;
    const attempt = (): Promise<ScreenDescription> => {
      const timeoutMs = tries++ === 0 ? request.timeoutMs : Math.max(0, Math.round(deadline - performance.now()));
      return this.invoke("wait", [{ ...request, timeoutMs }, pass], signal);
    };
    return this.reach.router.persist(attempt, (error) => !signal.aborted && nodeWasLost(error));
  }

  keys(keys: KeyPress[], pass: string): Promise<void> {
    return this.once("keys", [keys, pass]);
  }

  paste(text: string, pacing: PastePacing, pass: string): Promise<Job> {
    return this.once("paste", [text, pacing, pass]);
  }

  sendFile(data: Uint8Array, blockSize: 128 | 1024, pass: string, signal: AbortSignal): Promise<Job> {
    return this.once("sendFile", [data, blockSize, pass], signal);
  }

  receiveFile(check: "crc" | "checksum", pass: string, signal: AbortSignal): Promise<Uint8Array> {
    return this.once("receiveFile", [check, pass], signal);
  }

  cancel(what: "paste" | "transfer", pass: string): Promise<void> {
    return this.repeatable("cancel", [what, pass]);
  }

  reset(): Promise<void> {
    return this.once("reset");
  }

  redial(): Promise<void> {
    return this.once("redial");
  }

  flush(): Promise<void> {
    return this.repeatable<undefined>("flush").catch(ifStranded(() => undefined));
  }

  clearHistory(): Promise<void> {
    return this.once("clearHistory");
  }

  viewers(): Promise<ViewerInfo[]> {
    return this.repeatable("viewers");
  }

  revoke(pass: string): Promise<void> {
    return this.repeatable<undefined>("revoke", [pass]).catch(ifStranded(() => undefined));
  }

  async receive(guestId: string, message: ViewerMessage): Promise<void> {
    await this.reach.gallery(this.id)?.receive(guestId, message);
  }

  join(viewer: Viewer): Promise<void> {
    return this.reach.openGallery(this.id).join(viewer);
  }

  leave(viewer: Viewer): void {
    this.reach.gallery(this.id)?.leave(viewer);
  }

  /** Tried again only if it is certain that nothing was done. */
  private once<T>(method: keyof SessionCalls, args: unknown[] = [], signal?: AbortSignal): Promise<T> {
    return this.reach.router.persist(() => this.invoke<T>(method, args, signal));
  }

  private repeatable<T>(method: keyof SessionCalls, args: unknown[] = []): Promise<T> {
    return this.reach.router.persist(() => this.invoke<T>(method, args), nodeWasLost);
  }

  private async invoke<T>(method: keyof SessionCalls, args: unknown[], signal?: AbortSignal): Promise<T> {
    const { router } = this.reach;
    const holder = await router.holderOf(this.id);
    return (await router.calls.call(holder, "invoke", [this.id, method, args, signal !== undefined], signal)) as T;
  }
}
