import { setTimeout as sleep } from "node:timers/promises";
import { type WallMessage, wallRequestSchema } from "../../protocol/messages.js";
import { packThumbnail } from "../../protocol/thumbnail.js";
import type { Directory } from "../../sessions/handle.js";
import type { App, Services } from "../services.js";
import { type Connection, readMessage } from "./connection.js";
import type { Connections } from "./connections.js";

const WALL_INTERVAL_MS = 500;

/** One open wall. It asks the sessions in turn, so they do nothing for it between times. */
class Wall {
  /** The sessions in view, each with the revision that it was last sent at. */
  private shown = new Map<string, number | undefined>();
  private lastList = "";

  constructor(
    private readonly connection: Connection,
    private readonly directory: Directory,
  ) {}

  async run(): Promise<void> {
    while (this.connection.open) {
      if (!this.connection.lagging) await Promise.all([this.sendList(), this.sendThumbnails(this.shown.keys())]);
      await sleep(WALL_INTERVAL_MS, undefined, { ref: false });
    }
  }

  async watch(ids: string[]): Promise<void> {
    const fresh = new Set(ids.filter((id) => !this.shown.has(id)));
    this.shown = new Map(ids.map((id) => [id, this.shown.get(id)]));
    await this.sendThumbnails(fresh);
  }

  private async sendList(): Promise<void> {
    const list = JSON.stringify({ type: "sessions", sessions: await this.directory.list() } satisfies WallMessage);
    if (list !== this.lastList) this.connection.sendText(list);
    this.lastList = list;
  }

  private async sendThumbnails(ids: Iterable<string>): Promise<void> {
    // A session that is between two nodes has no picture just now, and is asked again next time.
    await Promise.allSettled([...ids].map((id) => this.sendThumbnail(id)));
  }

  private async sendThumbnail(id: string): Promise<void> {
    const glance = await (await this.directory.find(id))?.glance(this.shown.get(id));
    if (!glance || !this.shown.has(id)) return;
    this.shown.set(id, glance.revision);
    this.connection.sendFrame(packThumbnail(id, glance.frame));
  }
}

export function wallSocket(app: App, { directory }: Services, connections: Connections): void {
  app.get("/api/wall", { websocket: true }, (socket, request) => {
    const connection = connections.accept(socket, request);
    const wall = new Wall(connection, directory);
    connection.listen(async (text) => wall.watch(readMessage(wallRequestSchema, text).ids));
    wall.run().catch((error) => connection.fail(error));
  });
}
