import { expect, it } from "vitest";
import { RECIPES, stepsFor } from "../../src/client/hosts/recipes.js";
import { freeId, freePorts } from "../../src/client/wall/defaults.js";

const linesFor = (name: string, link: Parameters<typeof stepsFor>[1]) =>
  stepsFor(
    RECIPES.find((recipe) => recipe.name === name)!,
    link,
    "museum.example",
  )?.map(([, lines]) => lines);

it("gives each host the session's own address", () => {
  expect(linesFor("SIMH", { protocol: "telnet", connect: "[::1]:2400" })).toContain("attach sio 2400");
  expect(linesFor("SIMH", { protocol: "raw", listen: "0.0.0.0:2401" })).toEqual([
    "attach m2sio0 connect=museum.example:2401;notelnet",
  ]);
  expect(linesFor("z80pack", { protocol: "raw", connect: "4001" })).toEqual(["1 0 4001"]);
  expect(linesFor("MAME", { protocol: "raw", listen: "2402" })?.[0]).toContain("-bitb socket.127.0.0.1:2402");
});

it("offers no host that cannot be wired that way", () => {
  expect(linesFor("MAME", { protocol: "telnet", listen: "2402" })).toBeUndefined();
  expect(linesFor("ser2net", { protocol: "telnet", listen: "2402" })).toBeUndefined();
});

it("makes an id from a title", () => {
  expect(freeId("Zürich's PDP-8!", [])).toBe("zurich-s-pdp-8");
  expect(freeId("SIMH", [{ id: "simh" }, { id: "simh-2" }])).toBe("simh-3");
  expect(freeId("端末", [])).toBe("session");
});

it("moves a preset past the ports that are in use", () => {
  const loop = { protocol: "hpil", connect: "127.0.0.1:60000", listen: "127.0.0.1:60001" } as const;
  expect(freePorts(loop, [])).toEqual(loop);
  expect(freePorts(loop, [{ link: loop }])).toMatchObject({ connect: "127.0.0.1:60002", listen: "127.0.0.1:60003" });
});
