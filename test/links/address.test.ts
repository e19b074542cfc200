import { expect, test } from "vitest";
import { formatAddress, parseAddress } from "../../src/links/address.js";
import { isRange, mayCall, mayDial } from "../../src/links/address-rules.js";

test.for([
  [2323, "127.0.0.1:2323"],
  [" 2323\t", "127.0.0.1:2323"],
  ["Altair.local:23", "altair.local:23"],
  ["10.0.0.7:65535", "10.0.0.7:65535"],
  ["[::1]:23", "[::1]:23"],
  ["TELNET://localhost:2323/", "localhost:2323"],
  ["telnet://[::1]:23", "[::1]:23"],
] as const)("%j is %s", ([written, address]) => {
  expect(formatAddress(parseAddress(written))).toBe(address);
});

test("an IPv6 host loses its brackets", () => {
  expect(parseAddress("[::1]:23")).toEqual({ host: "::1", port: 23 });
});

test.for([
  "",
  "altair",
  "::1:23",
  "[altair]:23",
  "ssh://a:22",
  "a b:23",
  "300.0.0.1:23",
  "1:23",
  "telnet://23",
  -1,
  2.5,
])("%j is no address", (written) =>
  expect(() => parseAddress(written)).toThrow("write PORT, HOST:PORT, [IPV6]:PORT or telnet://HOST:PORT"),
);

test.for([0, "a:65536"])("%j has no port", (written) => expect(() => parseAddress(written)).toThrow("from 1 to 65535"));

test("a range is an IP address, perhaps with a prefix length", () => {
  const good = ["10.0.0.1", "10.0.0.0/8", "0.0.0.0/0", "::1", "fd00::/8", "::ffff:10.0.0.0/104"];
  const bad = [
    "",
    "localhost",
    "10",
    "0x7f.1",
    "10.0.0.0/33",
    "10.0.0.0/",
    "::/129",
    "::ffff:10.0.0.0/8",
    "10.0.0.1:23",
  ];
  expect([...good, ...bad].filter(isRange)).toEqual(good);
});

test("by default, all but link-local addresses may be dialled, however they are spelt", () => {
  const allowed = ["127.0.0.1", "::1", "192.0.2.1", "2001:db8::1"];
  const refused = ["169.254.7.7", "::ffff:169.254.7.7", "::ffff:a9fe:707", "fe80::1", "fe80::1%eth0", "unresolved"];
  expect([...allowed, ...refused].filter((address) => mayDial(address))).toEqual(allowed);
  expect(mayCall("fe80::1%eth0")).toBe(true);
});

test.for([
  ["10.1.2.3", ["10.0.0.0/8"], true],
  ["11.0.0.0", ["10.0.0.0/8"], false],
  ["::ffff:10.1.2.3", ["::1", "10.0.0.0/8"], true],
  ["10.1.2.3", ["::ffff:10.1.0.0/112"], true],
  ["10.2.2.3", ["::ffff:10.1.0.0/112"], false],
  ["::ffff:10.1.2.3", ["::/0"], false],
  ["::1", ["0.0.0.0/0"], false],
  ["169.254.7.7", ["169.254.7.7"], true],
  ["127.0.0.1", [], false],
] as const)("%s under %j: %s", ([address, ranges, allowed]) => {
  expect([mayDial(address, ranges), mayCall(address, ranges)]).toEqual([allowed, allowed]);
});
