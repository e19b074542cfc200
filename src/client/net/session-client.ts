import type { SessionInfo } from "../../protocol/api.js";
import { applyFrame } from "../../protocol/frame-decoder.js";
import type { ServerMessage, ViewerMessage } from "../../protocol/messages.js";
import { Picture } from "../../screen/picture.js";
import type { Ending } from "../ui/gate.js";
import { request, sessionPath } from "./api.js";
import { LastingSocket } from "./socket.js";

/** The server's messages, and the page's own news of the connection. */
type News = ServerMessage | { type: "frame" } | { type: "down"; why: string } | { type: "end"; ending: Ending };
type NewsOf<Type> = Extract<News, { type: Type }>;

/** One session as this viewer knows it. Each part of the page listens for the news that concerns it. */
export class SessionClient {
  readonly picture = new Picture();
  /** The last message of each type. */
  readonly latest: { [Type in News["type"]]?: NewsOf<Type> } = {};
  readonly path: string;
  online = false;
  private readonly listeners = new EventTarget();
  private readonly socket: LastingSocket<ServerMessage, ViewerMessage>;

  constructor(readonly id: string) {
    this.path = sessionPath(id);
    this.socket = new LastingSocket({
      path: `${this.path}/ws`,
      probePath: this.path,
      onMessage: (message) => this.tell(message),
      onBinary: (frame) => {
        applyFrame(this.picture, frame);
        this.tell({ type: "frame" });
      },
      onDown: (why) => this.tell({ type: "down", why }),
      onEnd: (ending) => this.tell({ type: "end", ending }),
    });
  }

  get isOwner(): boolean {
    return this.latest.hello?.role === "owner";
  }

  /** True until the server says otherwise, so that the first keys are not lost. */
  get mayType(): boolean {
    return this.latest.hello?.role !== "view";
  }

  /** The whole session, which only its owner is told. */
  get owned(): SessionInfo | undefined {
    const session = this.latest.session?.session;
    return session && "settings" in session ? session : undefined;
  }

  connect(): void {
    this.socket.connect();
  }

  on<Type extends News["type"]>(types: Type | Type[], listener: (news: NewsOf<Type>) => void): void {
    for (const type of [types].flat()) {
      this.listeners.addEventListener(type, (event) => listener((event as CustomEvent<NewsOf<Type>>).detail));
    }
  }

  send(message: ViewerMessage): boolean {
    return this.online && this.socket.send(message);
  }

  request(method: string, route: string, body?: object): Promise<Response> {
    return request(method, this.path + route, body);
  }

  change(patch: object): Promise<Response> {
    return this.request("PATCH", "", patch);
  }

  private tell(news: News): void {
    if (news.type === "hello") this.online = true;
    if (news.type === "down" || news.type === "end") this.online = false;
    Object.assign(this.latest, { [news.type]: news });
    this.listeners.dispatchEvent(new CustomEvent(news.type, { detail: news }));
  }
}
