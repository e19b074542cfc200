// What a new session gets, so that it does not collide with those that there are.
import type { Wiring } from "../hosts/recipes.js";

const MAX_STEM_LENGTH = 32;

/** An id that reads like the title. */
export function freeId(title: string, sessions: { id: string }[]): string {
  const plain = title.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().slice(0, MAX_STEM_LENGTH);
  const stem = plain.match(/[a-z\d]+/g)?.join("-") ?? "session";
  const taken = new Set(sessions.map(({ id }) => id));
  let id = stem;
  for (let number = 2; taken.has(id); number++) id = `${stem}-${number}`;
  return id;
}

/** A preset's wiring, moved up to the first ports that no session uses. */
export function freePorts(link: Wiring, sessions: { link: Wiring }[]): Wiring {
  const taken = new Set(sessions.flatMap((session) => [session.link.connect, session.link.listen]));
  function move(address?: string): string | undefined {
    while (address && taken.has(address)) address = address.replace(/\d+$/, (port) => String(Number(port) + 1));
    taken.add(address);
    return address;
  }
  return { protocol: link.protocol, connect: move(link.connect), listen: move(link.listen) };
}
