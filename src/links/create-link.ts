import { HpilLink } from "./hpil/hpil-link.js";
import type { Link, LinkEnd, LinkOptions } from "./link.js";
import { StreamLink } from "./stream-link.js";
import { Dialler } from "./tcp/dialler.js";
import { Listener } from "./tcp/listener.js";

const BUSY_MESSAGE = "Amberline: this line is busy; another host is connected.\r\n";

/** The link does nothing until it is opened. */
export function createLink(options: LinkOptions, end: LinkEnd): Link {
  const link = linkFor(options, end);
  link.setBaud(options.baud);
  return link;
}

function linkFor(options: LinkOptions, end: LinkEnd): Link {
  const { protocol, connect, listen, allowDial, allowFrom } = options;
  if (protocol === "hpil") {
    if (!connect || !listen) throw new Error("an hpil link needs both listen and connect");
    return new HpilLink({ ...options, connect, listen }, end);
  }
  if (connect && !listen) {
    const remedy = protocol === "telnet" ? `in SIMH: attach sio ${connect.port}` : "start the host, or check the port";
    return new StreamLink(protocol, (events) => new Dialler({ address: connect, allowDial, remedy }, events), end);
  }
  if (listen && !connect) {
    const listening = { address: listen, allowFrom, busyMessage: BUSY_MESSAGE };
    return new StreamLink(protocol, (events) => new Listener(listening, events), end);
  }
  throw new Error(`a ${protocol} link needs either connect or listen`);
}
