import type { LinkReport, SessionInfo, SessionSummary } from "../protocol/api.js";

const NAMELESS_LINK_TEXT: Record<LinkReport["state"], string> = {
  off: "the link is off",
  waiting: "waiting for the host",
  connecting: "connecting to the host",
  connected: "connected",
};

/** What anyone but the owner may know of a session: above all, not where its host is. */
export function summarize(info: SessionInfo): SessionSummary {
  const { id, title, device, keyboard, viewers, job } = info;
  const { state } = info.link;
  const link = { state, text: NAMELESS_LINK_TEXT[state] };
  return { id, title, device, public: info.public, keyboard, viewers, job, link };
}
