// What keeps other sites out, and tokens in.
import { expect, test } from "vitest";
import { TOKEN } from "../helpers/server.js";
import { contentsOf } from "./files.js";
import { type LocalServer, localServer, refusal } from "./rig.js";

const asOwner = (server: LocalServer, url: string, headers: object) =>
  server.app.inject({ url, headers: { authorization: `Bearer ${TOKEN}`, ...headers } });

async function logIn(server: LocalServer, token: string, headers = {}) {
  const answer = await server.request("POST", "/api/login", { token }, { token: null, headers });
  const [cookie, ...attributes] = answer.headers.get("set-cookie")?.split("; ") ?? [];
  return { ...answer, cookie, attributes };
}

test("a foreign Origin is refused, on requests and websockets", async () => {
  const server = await localServer({ web: { publicUrl: "https://museum.example/terminals" } });
  const session = await server.hostless({ public: true });
  for (const origin of [
    "https://other.example",
    "null",
    "http://127.0.0.1:1",
    "https://museum.example.other.example",
    "",
  ]) {
    const headers = { origin };
    expect(await session.request("DELETE", "", undefined, { headers })).toMatchObject(
      refusal(403, "forbidden", "Origin"),
    );
    expect((await logIn(server, TOKEN, headers)).status).toBe(403);
    await expect(session.watch({ headers })).rejects.toThrow("403");
    await expect(session.watch({ headers, token: null })).rejects.toThrow("403");
    await expect(server.open("/api/wall", { headers })).rejects.toThrow("403");
  }
  for (const origin of [server.url, "https://museum.example"]) await session.watch({ headers: { origin } });
});

test("another site's plain GET reaches the pages, but not the API", async () => {
  const server = await localServer();
  await server.hostless();
  const status = async (url: string, site: string) =>
    (await asOwner(server, url, { "sec-fetch-site": site })).statusCode;
  expect(await status("/api/sessions/test/xmodem", "same-site")).toBe(403);
  expect(await status("/api/sessions", "cross-site")).toBe(403);
  expect(await status("/api/sessions", "same-origin")).toBe(200);
  expect(await status("/s/test", "cross-site")).toBe(200);
});

test("on loopback a foreign Host is refused, unless publicUrl names it", async () => {
  const server = await localServer({ web: { publicUrl: "https://museum.example" } });
  for (const host of [
    "other.example",
    "127.0.0.1.other.example",
    "other.example@localhost",
    "localhost.other.example",
  ]) {
    for (const url of ["/", "/api/sessions", "/absent"]) {
      const answer = await asOwner(server, url, { host, "x-forwarded-host": "localhost" });
      expect({ status: answer.statusCode, body: answer.json() }).toMatchObject(refusal(403, "forbidden", "publicUrl"));
    }
  }
  for (const host of ["localhost:8023", "127.0.0.1", "[::1]:8023", "MUSEUM.example"]) {
    expect((await asOwner(server, "/api/sessions", { host })).statusCode, host).toBe(200);
  }
});

test("links start at publicUrl, whose sub-path a proxy may keep or strip", async () => {
  const server = await localServer({ web: { publicUrl: "https://museum.example/terminals" } });
  const { url, token } = await (await server.hostless()).share("view");
  expect(url).toBe(`https://museum.example/terminals/s/test#token=${token}`);
  expect(await server.call("GET", "/terminals/api/server")).toMatchObject({ loopbackOnly: false });
  expect((await asOwner(server, "/terminals", {})).headers.location).toBe("/terminals/");
});

test("an empty, partial or misplaced token opens nothing", async () => {
  const server = await localServer();
  const { cookie } = await logIn(server, TOKEN);
  const attempts: Record<string, string>[] = [
    { authorization: "Bearer" },
    { authorization: "Bearer undefined" },
    { authorization: `Bearer ${TOKEN.slice(0, -1)}` },
    { authorization: `Basic ${TOKEN}` },
    { authorization: "Bearer wrong", cookie },
    { cookie: cookie.replace(TOKEN, "") },
  ];
  for (const headers of attempts) {
    const answer = await server.request("GET", `/api/sessions?token=${TOKEN}`, undefined, { token: null, headers });
    expect(answer, JSON.stringify(headers)).toMatchObject(refusal(401, "unauthorized"));
    expect(answer.headers.get("www-authenticate")).toBe("Bearer");
  }
  expect(await logIn(server, "")).toMatchObject({ status: 401, cookie: undefined });
});

test("cookies are HttpOnly and SameSite, and Secure over HTTPS", async () => {
  const plain = await logIn(await localServer(), TOKEN);
  expect(plain.attributes).toEqual(expect.arrayContaining(["HttpOnly", "SameSite=Strict"]));
  expect(plain.attributes).not.toContain("Secure");
  const proxied = await localServer({ web: { trustProxy: ["127.0.0.1"] } });
  expect((await logIn(proxied, TOKEN, { "x-forwarded-proto": "https" })).attributes).toContain("Secure");
  const named = await localServer({ web: { publicUrl: "https://museum.example" } });
  expect((await logIn(named, TOKEN, { origin: "https://museum.example" })).attributes).toContain("Secure");
});

test("one browser holds links to several sessions", async () => {
  const server = await localServer();
  const [one, two, three] = await Promise.all(["one", "two", "three"].map((id) => server.hostless({ id })));
  const logins = [
    await logIn(server, (await one.share("view")).token),
    await logIn(server, (await two.share("type")).token),
  ];
  expect(logins.map(({ body }) => body)).toEqual([
    { role: "view", session: "one" },
    { role: "type", session: "two" },
  ]);
  const browser = { token: null, headers: { cookie: logins.map(({ cookie }) => cookie).join("; ") } };
  expect((await one.watch(browser)).last("hello").role).toBe("view");
  expect((await two.watch(browser)).last("hello").role).toBe("type");
  await expect(three.watch(browser)).rejects.toThrow("401");

  const renamed = { token: null, headers: { cookie: logins[1].cookie.replace("_two=", "_three=") } };
  await expect(three.watch(renamed)).rejects.toThrow("403");
});

test("the policy is strict, and only a public session may be framed", async () => {
  const server = await localServer();
  await server.hostless({ id: "private" });
  await server.hostless({ id: "open", public: true });
  for (const path of ["/", "/s/private", "/s/absent", "/api/sessions", "/absent", "/s/open"]) {
    const { headers } = await server.request("GET", path);
    const policy = headers.get("content-security-policy");
    expect(policy).toContain("default-src 'self'");
    expect(policy).not.toContain("unsafe");
    expect(policy).toContain(path === "/s/open" ? "frame-ancestors *" : "frame-ancestors 'none'");
    expect(Object.fromEntries(headers)).toMatchObject({
      "x-content-type-options": "nosniff",
      "referrer-policy": "no-referrer",
      "cache-control": "no-store",
    });
    expect(headers.get("x-frame-options")).toBe(path === "/s/open" ? null : "DENY");
  }
});

test("a title reaches no page and no header", async () => {
  const server = await localServer();
  const title = '<script>"\r\nSet-Cookie: a=b';
  const session = await server.hostless({ title, public: true });
  expect((await server.request("GET", "/s/test")).body).not.toContain("Set-Cookie");
  const { headers, body } = await session.request("GET", "/recording");
  expect(headers.get("content-disposition")).toBe('attachment; filename="test.cast"');
  expect(JSON.parse(body.split("\n")[0]).title).toBe(title);
});

test("no token is in the log or the data folder, even one that was put in a URL", async () => {
  const server = await localServer();
  const session = await server.hosted();
  const share = await session.share("type", { label: "for the curator" });
  expect(share.token).toMatch(/^[0-9a-f]{32,}$/);
  for (const token of [TOKEN, share.token]) {
    await logIn(server, token);
    for (const path of [
      `/?token=${token}`,
      `/${token}`,
      `/s/%zz${token}`,
      `/assets/${token}`,
      `/api/sessions/test/ws?t=${token}`,
    ]) {
      await server.request("GET", path, undefined, { token });
      await server.open(path, { token }).catch(() => {});
    }
  }
  expect(JSON.stringify(await session.call("GET", "/shares"))).not.toContain(share.token);
  await server.close();
  const kept = server.logged.join("") + contentsOf(server.data);
  expect(kept).toContain("for the curator");
  expect([kept.includes(TOKEN), kept.includes(share.token)]).toEqual([false, false]);
});
