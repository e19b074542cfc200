// The hosts that people use: how to wire a session to each, and what to tell the host.
import type { LinkDefinition } from "../../protocol/api.js";

export type Wiring = Pick<LinkDefinition, "protocol" | "connect" | "listen">;
export type Step = [instruction: string, lines?: string];

interface Address {
  host: string;
  port: string;
}

export interface Recipe {
  name: string;
  summary: string;
  link: Wiring;
  /** None, if this host cannot be wired so. `dial` is where we call it; `answer` is where it calls us. */
  steps: (protocol: Wiring["protocol"], dial?: Address, answer?: Address) => Step[] | undefined;
}

export const RECIPES: Recipe[] = [
  {
    name: "SIMH",
    summary: "Altair, PDP, VAX",
    link: { protocol: "telnet", connect: "127.0.0.1:2323" },
    steps(protocol, dial, answer) {
      if (protocol === "hpil") return undefined;
      const suffix = protocol === "raw" ? ";notelnet" : "";
      if (answer) {
        const line = `attach m2sio0 connect=${answer.host}:${answer.port}${suffix}`;
        return [["In SIMH 4, on a serial device that can dial out:", line]];
      }
      return [
        ["At the sim> prompt of altairz80, before you boot:", `attach sio ${dial?.port}${suffix}`],
        ["In other simulators:", `set console telnet=${dial?.port}${suffix}`],
      ];
    },
  },
  {
    name: "z80pack",
    summary: "cpmsim consoles",
    link: { protocol: "telnet", connect: "127.0.0.1:4000" },
    steps(protocol, dial) {
      if (!dial || protocol === "hpil") return undefined;
      const line = `1 ${protocol === "telnet" ? 1 : 0} ${dial.port}`;
      return [["For console 1, put this in cpmsim's conf/net_server.conf, and start it:", line]];
    },
  },
  {
    name: "MAME",
    summary: "Null modem",
    link: { protocol: "raw", listen: "127.0.0.1:2324" },
    steps(protocol, dial, answer) {
      const address = answer ?? dial;
      if (!address || protocol !== "raw") return undefined;
      const line = `mame SYSTEM -rs232 null_modem -bitb socket.${address.host}:${address.port}`;
      return [["Start MAME with a null modem in the serial slot (mame SYSTEM -listslots gives its name):", line]];
    },
  },
  {
    name: "ser2net",
    summary: "A real serial port",
    link: { protocol: "telnet", connect: "127.0.0.1:2000" },
    steps(protocol, dial) {
      if (!dial || protocol === "hpil") return undefined;
      const lines = [
        "connection: &amberline",
        `  accepter: ${protocol === "telnet" ? "telnet," : ""}tcp,${dial.host},${dial.port}`,
        "  connector: serialdev,/dev/ttyUSB0,9600n81,local",
      ];
      return [["Add this to ser2net.yaml, with your own port and speed, and restart ser2net:", lines.join("\n")]];
    },
  },
  {
    name: "Emu71",
    summary: "HP-IL loop",
    link: { protocol: "hpil", listen: "127.0.0.1:60001", connect: "127.0.0.1:60000" },
    steps(protocol, dial, answer) {
      if (!dial || !answer || protocol !== "hpil") return undefined;
      return [
        [`In Emu71's HP-IL module, send to ${answer.host}, port ${answer.port}, and listen on port ${dial.port}.`],
        ["Then, on the HP-71B:", "RESTORE IO\nDISPLAY IS :1"],
      ];
    },
  },
];

function addressOf(text: string | undefined, ownHost: string): Address | undefined {
  if (!text) return undefined;
  const colon = text.lastIndexOf(":");
  const host = colon < 0 ? "127.0.0.1" : text.slice(0, colon);
  return { host: ["0.0.0.0", "[::]"].includes(host) ? ownHost : host, port: text.slice(colon + 1) };
}

/** `ownHost` is the server's name, for a link that listens on every address. */
export function stepsFor(recipe: Recipe, link: Wiring, ownHost: string): Step[] | undefined {
  return recipe.steps(link.protocol, addressOf(link.connect, ownHost), addressOf(link.listen, ownHost));
}
