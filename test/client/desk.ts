import { linkIsUp, type PageOptions, useBrowser } from "../helpers/browser.js";
import { startServer, TOKEN } from "../helpers/server.js";

/** Call at the top of a test file. `sitDown` gives a server, a session with its host, and the owner's page on it. */
export function useDesk() {
  const openPage = useBrowser();
  async function sitDown(definition: object = {}, options?: PageOptions) {
    const server = await startServer();
    const session = await server.session(definition);
    const page = await openPage(`${server.url}/s/${session.id}#token=${TOKEN}`, options);
    await linkIsUp(page);
    return { server, session, host: session.host, page };
  }
  return { openPage, sitDown };
}
