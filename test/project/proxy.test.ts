import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacksBrowser, screenShows, useBrowser } from "../helpers/browser.js";
import { run } from "../helpers/checkout.js";
import { readPage } from "../helpers/docs.js";
import { dial, freePort, listeningHost } from "../helpers/network.js";
import { lacks, launch, scratchFolder } from "../helpers/programs.js";
import { startServer } from "../helpers/server.js";

function certificate() {
  const folder = scratchFolder();
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost";
  run(folder, "openssl", ...request.split(" "), "-keyout", "key.pem", "-out", "cert.pem");
  return { folder, cert: join(folder, "cert.pem"), key: join(folder, "key.pem") };
}

/** Runs the configuration that we ship, moved to loopback ports. */
async function startNginx(port: number, upstream: string) {
  const { folder } = certificate();
  const site = readPage("docker/nginx.conf")
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replace("http://amberline:8023/", upstream)
    .replaceAll("/certs", folder);
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    .map((kind) => `${kind}_temp_path ${folder};`)
    .join("");
  const whole = `daemon off; master_process off; pid nginx.pid; events {} http { access_log off; ${scratch} ${site} }`;
  writeFileSync(join(folder, "nginx.conf"), whole);
  launch("nginx", ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  await expect.poll(() => dial(port).then(Boolean, () => false)).toBe(true);
}

describe.skipIf(lacksBrowser() || lacks({ nginx: "nginx-light", openssl: "openssl" }))("over HTTPS", () => {
  const openPage = useBrowser();

  test.each([
    ["strips", "/"],
    ["keeps", ""],
  ])("under a sub-path, behind an nginx that %s it", async (_, slash) => {
    const port = await freePort();
    const publicUrl = `https://localhost:${port}/terminals`;
    const server = await startServer({ config: { publicUrl, trustProxy: true } });
    await startNginx(port, server.url + slash);
    const { host, share } = await server.session({ echo: true });
    host.send("ready ");

    expect(server.link.split("#")[0]).toBe(`${publicUrl}/`);
    await screenShows(await openPage(server.link, { ignoreHTTPSErrors: true }), "ready");

    const { url } = await share("type");
    expect(url.split("#")[0]).toBe(`${publicUrl}/s/test`);
    const page = await openPage(url, { ignoreHTTPSErrors: true });
    await screenShows(page, "ready");
    await page.keyboard.type("through");
    await screenShows(page, "ready through");
    expect(await page.context().cookies()).toMatchObject([{ path: "/terminals/api", secure: true, httpOnly: true }]);
  });

  test("with a certificate of its own", async () => {
    const { cert, key } = certificate();
    const host = await listeningHost();
    const server = await startServer({ config: { tls: { cert, key } }, args: ["connect", host.address, "--raw"] });
    (await host.caller()).send("private");
    expect(server.link).toMatch(/^https:/);
    const page = await openPage(server.link, { ignoreHTTPSErrors: true });
    await screenShows(page, "private");
    expect(await page.context().cookies()).toMatchObject([{ secure: true }]);
  });
});

test.each([
  [true, "https://terminals.example/s/test"],
  [false, "http://127.0.0.1"],
])("with trustProxy %s, forwarded headers make a link that starts %s", async (trustProxy, start) => {
  const server = await startServer({ config: { trustProxy } });
  const headers = { "x-forwarded-proto": "https", "x-forwarded-host": "terminals.example" };
  const { body } = await (await server.session()).request("POST", "/shares", { role: "view" }, { headers });
  expect(body.url.slice(0, start.length)).toBe(start);
});
