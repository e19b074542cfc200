import type { Role } from "../../protocol/api.js";
import { attempt, messageOf, notify } from "../ui/notices.js";
import { fetchJson, terminalUrl } from "./api.js";

/** Trades a token for a cookie. A share opens one session only, so it leads there. */
export async function logIn(token: string): Promise<void> {
  const { session } = await fetchJson<{ role: Role; session?: string }>("api/login", "POST", { token });
  if (!session || new URL(terminalUrl(session)).pathname === location.pathname) return;
  location.replace(terminalUrl(session));
  // Nothing more should happen on a page that is being left.
  await new Promise(() => {});
}

function takeToken(): string | null {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token !== null) history.replaceState(null, "", location.pathname + location.search);
  return token;
}

/** Takes a link's token out of the address bar and logs in with it, now and whenever another link is opened here. */
export async function followLink(): Promise<void> {
  addEventListener("hashchange", () => {
    const token = takeToken();
    if (token) attempt(() => logIn(token).then(() => location.reload()));
  });
  const token = takeToken();
  // After a bad link, an earlier cookie may still be good.
  if (token) await logIn(token).catch((error: unknown) => notify(messageOf(error), "trouble"));
}
