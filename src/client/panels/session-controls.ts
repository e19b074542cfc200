import type { SessionInfo } from "../../protocol/api.js";
import type { SessionClient } from "../net/session-client.js";
import { whenChanged } from "../ui/dom.js";
import { attempt } from "../ui/notices.js";
import type { Control } from "./setting-controls.js";

/** Controls that each show and change one part of the session, and follow changes made elsewhere. */
export class SessionControls {
  private updates: (() => void)[] = [];

  constructor(private readonly client: SessionClient) {}

  /** If the server refuses a change, the control goes back to what is in force. */
  bind(
    make: (change: (value: unknown) => void) => Control,
    read: (session: SessionInfo) => unknown,
    patchOf: (value: unknown) => object,
  ): HTMLElement {
    const present = (): unknown => this.client.owned && read(this.client.owned);
    const control = make((value) =>
      attempt(() =>
        this.client.change(patchOf(value)).catch((error: unknown) => {
          control.show(present());
          throw error;
        }),
      ),
    );
    const show = whenChanged(control.show);
    this.updates.push(() => show(present()));
    show(present());
    return control.element;
  }

  update(): void {
    for (const update of this.updates) update();
  }

  forget(): void {
    this.updates = [];
  }
}
