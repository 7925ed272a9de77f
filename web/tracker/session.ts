import { ask } from "./beacons.ts";
import { arrival, bioPageId, page, randomId } from "./context.ts";
import { recall, remember } from "./storage.ts";

const IDLE_LIMIT_MS = 30 * 60_000;

/** One per page, because a session is opened with one page's token. */
const key = `session-${bioPageId}`;

export function keepSession(id: string): void {
  remember(key, `${id} ${Date.now()}`, "sessionStorage");
}

/** This tab's session if it was active lately, else a new one. */
export async function openSession(): Promise<string | undefined> {
  const [id, lastActive] = (recall(key, "sessionStorage") ?? "").split(" ");
  if (Date.now() - Number(lastActive) < IDLE_LIMIT_MS) return id;
  const visitorId = recall("visitor") ?? randomId();
  remember("visitor", visitorId);
  return ask("session", { ...arrival(), visitorId, landingPage: page().url, consentAnalytics: "granted" });
}
