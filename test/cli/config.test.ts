import { writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { type Flags, loadConfig } from "../../src/cli/config/load.js";
import { scratchFolder } from "../helpers/programs.js";

function load(content: string | Buffer, flags: Flags = {}, env = {}) {
  const config = join(scratchFolder(), "my.yaml");
  writeFileSync(config, content);
  return loadConfig({ config, ...flags }, env);
}

const PLAIN = "sessions:\n  - id: pdp\n    title: Café\n    device: vt100\n    link:\n      connect: 2323\n";

describe("a file as people save it", () => {
  test.each<[string, string | Buffer]>([
    ["plain", PLAIN],
    ["with a byte-order mark", `\ufeff${PLAIN}`],
    ["in UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
    ["in big-endian UTF-16 with no mark", Buffer.from(PLAIN, "utf16le").swap16()],
    ["in Windows-1252", Buffer.from(PLAIN, "latin1")],
    ["with CRLF", PLAIN.replaceAll("\n", "\r\n")],
    ["with CR", PLAIN.replaceAll("\n", "\r")],
    ["indented with no-break spaces", PLAIN.replaceAll(" ", "\u00a0")],
    ["with the port in quotes", PLAIN.replace("2323", '"2323"')],
    ["with a telnet URL", PLAIN.replace("2323", "telnet://127.0.0.1:2323")],
    ["with VT100", PLAIN.replace("vt100", "VT100")],
    ["with VT-100", PLAIN.replace("vt100", "VT-100")],
    ["with empty keys", `${PLAIN}    settings:\ncluster:\n`],
    [
      "as JSON with tabs",
      JSON.stringify(
        { sessions: [{ id: "pdp", title: "Café", device: "vt100", link: { connect: 2323 } }] },
        null,
        "\t",
      ),
    ],
  ])("%s", (_, content) => {
    const link = { protocol: "telnet", connect: "127.0.0.1:2323" };
    expect(load(content).sessions).toMatchObject([{ id: "pdp", title: "Café", device: "vt100", link }]);
  });

  test.each(["[::1]:23", '"[::1]:23"'])("the address %s", (address) => {
    expect(load(PLAIN.replace("2323", address)).sessions[0].link.connect).toBe("[::1]:23");
  });

  test("a guess at the code page is owned up to", () => {
    expect(load(Buffer.from(PLAIN, "latin1")).warnings).toEqual([expect.stringMatching(/my\.yaml:3: .*Windows-1252/)]);
    expect(load(PLAIN).warnings).toEqual([]);
  });

  test("words for switches, and units for sizes", () => {
    const config = load(
      `port: "8080"\njournal: { sessionBytes: 2 MiB }\n${PLAIN}    record: no\n    settings: { wrap: off }`,
    );
    expect(config).toMatchObject({ port: 8080, journal: { sessionBytes: 2_097_152, totalBytes: 2 ** 30 } });
    expect(config.sessions).toMatchObject([{ record: false, settings: { wrap: false } }]);
  });

  test("sessions without an id are named after their device", () => {
    const session = "  - { device: h19, link: { connect: 1 } }\n";
    expect(load(`sessions:\n${session}${session}`).sessions.map(({ id }) => id)).toEqual(["h19", "h19-2"]);
  });

  test("an empty file has no sessions", () => {
    expect(load("# nothing yet\n")).toMatchObject({ host: "127.0.0.1", port: 8023, sessions: [] });
  });
});

test.each([
  [PLAIN.replace("sessions", "sesions"), /my\.yaml:1: .*did you mean "sessions"/],
  [PLAIN.replace("connect", "conect"), /my\.yaml:6: .*did you mean "connect"/],
  [PLAIN.replace("vt100", "vt10"), /my\.yaml:4: sessions\.0\.device: .*did you mean "vt100"/],
  [`${PLAIN}      protocol: telent`, /my\.yaml:7: .*did you mean "telnet"/],
  [`${PLAIN}    settings:\n      warp: true`, /my\.yaml:8: .*did you mean "wrap"/],
  [`${PLAIN}    settings:\n      enter: return`, /my\.yaml:8: .*one of cr, crlf, lf/],
  [PLAIN.replace("2323", "70000"), /my\.yaml:6: .*1 to 65535/],
  [PLAIN.replace("    device: vt100\n", ""), /my\.yaml:2: sessions\.0\.device: is required/],
  [PLAIN + PLAIN.replace("sessions:\n", ""), /my\.yaml:7: .*"pdp" is used twice/],
  [
    "sessions:\n" + "  - { device: h19, link: { listen: 2400 } }\n".repeat(2),
    /my\.yaml:3: .*"h19" listens on .*2400 too/,
  ],
  [PLAIN.replace("    link", "\tlink"), /my\.yaml:5: .*Tabs/],
  ["port: 1\nport: 2", /my\.yaml:2: .*unique/],
  ["- device: vt100", /my\.yaml:1: must hold keys/],
  ["publicUrl: example.org", /my\.yaml:1: publicUrl: must be an http or https URL/],
])("a mistake gets its file and line: %#", (content, message) => {
  expect(() => load(content)).toThrow(message);
});

test("flags beat the environment, which beats the file", () => {
  const env = { AMBERLINE_PORT: "2" };
  const ports = [load("port: 1"), load("port: 1", {}, env), load("port: 1", { port: "3" }, env)].map(
    ({ port }) => port,
  );
  expect(ports).toEqual([1, 2, 3]);
  expect(() => load("", {}, { AMBERLINE_PORT: "web" })).toThrow(/^AMBERLINE_PORT: must be a whole number/);
  expect(() => load("", { port: "-1" })).toThrow(/^--port: must be a whole number/);
});

test("a path in the file is relative to the file, and a flag's to the working folder", () => {
  const { data, file } = load("data: state");
  expect(data).toBe(join(dirname(file), "state"));
  expect(load("data: state", { data: "here" }).data).toBe(resolve("here"));
});
