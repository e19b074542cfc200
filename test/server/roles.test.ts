// Every route and message, as everyone.
import { expect, onTestFinished, test } from "vitest";
import { viewerMessageSchema } from "../../src/protocol/messages.js";
import { buildApp } from "../../src/server/app.js";
import { TOKEN } from "../helpers/server.js";
import { localServer, NO_LINK } from "./rig.js";

const PEOPLE = ["nobody", "viewer", "historian", "typist", "stranger", "owner"] as const;
type Person = (typeof PEOPLE)[number];

const ANYONE = PEOPLE;
const ANY_TOKEN = ["viewer", "historian", "typist", "stranger", "owner"] as const;
const WATCHERS = ["viewer", "historian", "typist", "owner"] as const;
const HISTORIANS = ["historian", "owner"] as const;
const TYPISTS = ["typist", "owner"] as const;
const OWNER = ["owner"] as const;

const S = "/api/sessions/:id";

/** The request, who may make it, and what they get. The session has no host, so typing is a 409. */
const ROUTES: [request: string, allowed: readonly Person[], status: number, body?: unknown][] = [
  ["GET /", ANYONE, 200],
  ["GET /s/:id", ANYONE, 200],
  ["GET /assets/*", ANYONE, 200],
  ["GET /healthz", ANYONE, 200],
  ["POST /api/login", ANYONE, 200, { token: TOKEN }],
  ["GET /api/devices", ANY_TOKEN, 200],
  ["GET /api/openapi.json", ANY_TOKEN, 200],
  ["GET /metrics", OWNER, 200],
  ["GET /api/server", OWNER, 200],
  ["GET /api/wall", OWNER, 101],
  ["GET /api/sessions", OWNER, 200],
  ["POST /api/sessions", OWNER, 201, { device: "vt52", link: NO_LINK }],
  [`GET ${S}`, WATCHERS, 200],
  [`GET ${S}/screen`, WATCHERS, 200],
  [`GET ${S}/scrollback`, WATCHERS, 200],
  [`GET ${S}/ws`, WATCHERS, 101],
  [`POST ${S}/wait`, WATCHERS, 408, { text: "x", timeoutMs: 0 }],
  [`GET ${S}/screen?at=2999-01-01`, HISTORIANS, 200],
  [`GET ${S}/history`, HISTORIANS, 200],
  [`GET ${S}/recording`, HISTORIANS, 200],
  [`GET ${S}/recording?format=asciicast`, HISTORIANS, 200],
  [`GET ${S}/recording?format=text`, HISTORIANS, 200],
  [`GET ${S}/recording?format=raw`, OWNER, 200],
  [`GET ${S}/recording?format=text&format=raw`, OWNER, 400],
  [`POST ${S}/keys`, TYPISTS, 409, { keys: [{ key: "a" }] }],
  [`POST ${S}/paste`, TYPISTS, 409, { text: "a" }],
  [`GET ${S}/paste`, TYPISTS, 404],
  [`DELETE ${S}/paste`, TYPISTS, 204],
  [`PUT ${S}/xmodem`, TYPISTS, 409, Buffer.from("file")],
  [`GET ${S}/xmodem`, TYPISTS, 409],
  [`DELETE ${S}/xmodem`, TYPISTS, 204],
  [`PATCH ${S}`, OWNER, 200, { title: "New" }],
  [`POST ${S}/reset`, OWNER, 204],
  [`POST ${S}/redial`, OWNER, 204],
  [`GET ${S}/viewers`, OWNER, 200],
  [`DELETE ${S}/history`, OWNER, 204],
  [`GET ${S}/shares`, OWNER, 200],
  [`POST ${S}/shares`, OWNER, 201, { role: "view" }],
  [`DELETE ${S}/shares/:shareId`, OWNER, 204],
  [`DELETE ${S}`, OWNER, 204],
];

/** The message, who may send it, and the error that they get, if any. */
const MESSAGES: [message: { type: string; [field: string]: unknown }, allowed: readonly Person[], code?: string][] = [
  [{ type: "name", name: "Ada" }, WATCHERS],
  [{ type: "key", key: "a" }, TYPISTS, "no_host"],
  [{ type: "askKeyboard" }, TYPISTS, "conflict"],
  [{ type: "releaseKeyboard" }, TYPISTS],
  [{ type: "giveKeyboard", to: "absent" }, TYPISTS, "not_found"],
  [{ type: "remove", viewer: "absent" }, OWNER, "not_found"],
  [{ type: "monitor", on: true }, OWNER],
];

async function company(definition = {}) {
  const server = await localServer();
  const [session, other] = [await server.hostless(definition), await server.hostless({ id: "other" })];
  const tokens: Record<Person, string | null> = {
    nobody: null,
    viewer: (await session.share("view")).token,
    historian: (await session.share("view", { history: true })).token,
    typist: (await session.share("type")).token,
    stranger: (await other.share("type", { history: true })).token,
    owner: TOKEN,
  };
  return { server, session, tokens };
}

test.for([false, true])("each route opens to the right people (public: %s)", async (isPublic) => {
  const { server, session, tokens } = await company({ public: isPublic });
  const spare = await session.share("view");
  const asset = /assets\/([^"]+)/.exec((await server.request("GET", "/")).body)![1];

  for (const [request, allowed, status, body] of ROUTES) {
    const [method, path] = request.replace(":id", "test").replace(":shareId", spare.id).replace("*", asset).split(" ");
    const statusAs = (token: string | null) =>
      status === 101
        ? server.open(path, { token }).then(
            () => 101,
            ({ message }) => Number(message.slice(-3)),
          )
        : server.request(method, path, body, { token }).then((answer) => answer.status);

    for (const person of PEOPLE) {
      const may = allowed.includes(person) || (isPublic && allowed === WATCHERS);
      const expected = may ? status : person === "nobody" ? 401 : 403;
      expect(await statusAs(tokens[person]), `${request} as ${person}`).toBe(expected);
    }
  }
});

test.for([false, true])("each message is taken from the right people (public: %s)", async (isPublic) => {
  const { session, tokens } = await company({ public: isPublic });
  for (const person of isPublic ? PEOPLE : WATCHERS) {
    for (const [message, allowed, code] of MESSAGES) {
      const viewer = await session.watch({ token: tokens[person] });
      viewer.send(message);
      viewer.send({ type: "name", name: "Done" });
      await viewer.isTold("presence", {
        viewers: expect.arrayContaining([expect.objectContaining({ id: viewer.id, name: "Done" })]),
      });
      const may = allowed.includes(person) || allowed === WATCHERS;
      expect(viewer.last("error")?.code, `${message.type} as ${person}`).toBe(may ? code : "forbidden");
      viewer.socket.close();
    }
  }
});

test("the tables miss no route and no message, and a route without a rule is closed", async () => {
  const { services } = await localServer();
  const routes = new Set<string>();
  const app = await buildApp(services, (method, url) => routes.add(`${method.replace("HEAD", "GET")} ${url}`));
  onTestFinished(() => app.close());
  expect(new Set(ROUTES.map(([request]) => request.split("?")[0]))).toEqual(routes);
  const types = viewerMessageSchema.options.map(({ shape }) => shape.type.value);
  expect(MESSAGES.map(([{ type }]) => type).sort()).toEqual(types.sort());

  app.get("/forgotten", async () => "open");
  const answer = await app.inject({ url: "/forgotten", headers: { authorization: `Bearer ${TOKEN}` } });
  expect([answer.statusCode, answer.json().error.message]).toEqual([403, expect.stringContaining("no access rule")]);
});

test("only the owner learns where the host is, or which sessions exist", async () => {
  const server = await localServer();
  const session = await server.hosted();
  const { token } = await session.share("type", { history: true });
  const [owner, typist] = [await session.watch(), await session.watch({ token })];
  await session.listener.close();
  await typist.isTold("session", { session: { link: { state: expect.not.stringMatching(/^connected$/) } } });
  typist.type("a");
  await typist.isTold("error", { code: "no_host" });

  const { body } = await session.request("GET", "", undefined, { token });
  expect(Object.keys(body).sort()).toEqual(["device", "id", "keyboard", "link", "public", "title", "viewers"]);
  expect(JSON.stringify([body, typist.messages])).not.toContain("127.0.0.1");
  expect(JSON.stringify(owner.messages)).toContain(session.listener.address);
  expect((await server.at("absent").request("GET", "", undefined, { token })).status).toBe(403);
  expect((await server.at("absent").request("GET", "", undefined, { token: null })).status).toBe(401);
});
