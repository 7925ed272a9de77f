// What visitors send.
import { randomUUID } from "node:crypto";
import type { Creator } from "../client/accounts.ts";
import { expectOk } from "../client/expect.ts";
import { loadPage } from "../client/page.ts";
import type { Rig } from "./rig.ts";
import { BLANK_ID, type WrkRequest, type WrkScript } from "./wrk.ts";

export const REAL_SESSIONS = 2_000;

export async function inBatches<T>(count: number, atOnce: number, make: (index: number) => Promise<T>): Promise<T[]> {
  const made: T[] = [];
  while (made.length < count) {
    const length = Math.min(atOnce, count - made.length);
    made.push(...(await Promise.all(Array.from({ length }, (_, index) => make(made.length + index)))));
  }
  return made;
}

export function pageview({ url }: Rig, { username, bioPageId }: Creator, sessionId: string): WrkRequest {
  const body = { sessionId, bioPageId, url: `${url}/${username}`, path: `/${username}`, title: "A creator's page" };
  return { method: "POST", path: "/api/v1/analytics/pageview", body };
}

/** Good for at least five minutes. */
async function sessionFields({ api, url }: Rig, { username }: Creator): Promise<object> {
  return { ...(await loadPage(api, username)), landingPage: `${url}/${username}`, consentAnalytics: "granted" };
}

export async function openSessions(rig: Rig, creator: Creator, count: number): Promise<string[]> {
  const fields = await sessionFields(rig, creator);
  const open = () => rig.api.post("analytics/session", { ...fields, visitorId: randomUUID() });
  return (await inBatches(count, 50, open)).map((reply) => expectOk(reply).id);
}

export async function pageviewsOfRealSessions(rig: Rig, creator: Creator): Promise<WrkScript> {
  const sessionIds = await openSessions(rig, creator, REAL_SESSIONS);
  return { requests: sessionIds.map((id) => pageview(rig, creator, id)), ids: "keep" };
}

export async function newVisitors(rig: Rig, creator: Creator): Promise<WrkScript> {
  const body = {
    ...(await sessionFields(rig, creator)),
    ...{ visitorId: BLANK_ID, referrer: "https://l.instagram.com/", language: "en-US", timezone: "Europe/Lisbon" },
    ...{ screenWidth: 1920, screenHeight: 1080 },
  };
  const session = { method: "POST", path: "/api/v1/analytics/session", body };
  return { requests: [session, pageview(rig, creator, BLANK_ID)], ids: "follow" };
}
