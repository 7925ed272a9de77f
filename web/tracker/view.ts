import { ask, send } from "./beacons.ts";
import { hasConsent, offerConsent } from "./consent.ts";
import { arrival, page, randomId } from "./context.ts";
import { keepSession, openSession } from "./session.ts";

const HEARTBEAT_MS = 30_000;

export interface View {
  show(): void;
  hide(): void;
  scroll(): void;
  click(linkId: string): void;
}

/** One load of the page. It is counted by its hit; a pageview with the same `hitId` only adds the session. */
export function startView(): View {
  const hitId = randomId();
  let sessionId: string | undefined;
  let pageviewId: string | undefined;
  let wasRefused = false;
  let shownAt: number | undefined;
  let visibleMs = 0;
  let scrollDepth = 0;
  let heartbeats: number | undefined;

  async function joinSession(): Promise<void> {
    sessionId = await openSession();
    if (!sessionId) return;
    keepSession(sessionId);
    pageviewId = await ask("pageview", { ...page(), sessionId, hitId });
    wasRefused = !pageviewId;
    if (shownAt === undefined) leave();
  }

  function beat(): void {
    if (!sessionId) return;
    keepSession(sessionId);
    send(`session/${sessionId}/heartbeat`);
  }

  /** Cumulative, since any hiding may be the last: the latest leave wins. */
  function leave(): void {
    if (pageviewId) send(`pageview/${pageviewId}/leave`, { duration: Math.round(visibleMs) / 1000, scrollDepth });
  }

  function scroll(): void {
    const seen = (scrollY + innerHeight) / (document.documentElement.scrollHeight || 1);
    scrollDepth = Math.max(scrollDepth, Math.min(100, Math.round(seen * 100)));
  }

  send("hit", { ...arrival(), hitId });
  offerConsent(joinSession);
  if (hasConsent()) joinSession();

  return {
    scroll,
    show() {
      if (shownAt !== undefined) return;
      shownAt = performance.now();
      heartbeats = setInterval(beat, HEARTBEAT_MS);
    },
    hide() {
      if (shownAt === undefined) return;
      visibleMs += performance.now() - shownAt;
      shownAt = undefined;
      clearInterval(heartbeats);
      scroll();
      leave();
    },
    click(linkClicked) {
      // After a refused pageview this address may be throttled, and hits have the higher limit.
      if (sessionId && !wasRefused) send("pageview", { ...page(), sessionId, linkClicked });
      else send("hit", { ...arrival(), linkClicked });
    },
  };
}
