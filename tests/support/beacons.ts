import assert from "node:assert/strict";
import { createHmac, randomUUID } from "node:crypto";
import { waitFor } from "../../launcher/wait.ts";
import type { Api, Json } from "../../tools/client/api.ts";
import { expectOk } from "../../tools/client/expect.ts";
import type { Stamp } from "../../tools/client/page.ts";

/** A stack from the harness or from `scripts/dev`. */
export interface Reachable {
  api: Api;
  analyticsSql(text: string, values?: unknown[]): Promise<Json[]>;
}

/** With four shards, the chance that this many addresses all miss one of them is below one in 200,000. */
const MARKERS = 48;

export function times<T>(count: number, make: (index: number) => Promise<T>): Promise<T[]> {
  return Promise.all(Array.from({ length: count }, (_, index) => make(index)));
}

export function currentBucket(): number {
  return Math.floor(Date.now() / 300_000);
}

/** The stamp that a page had in another five-minute bucket, worked out without the edge. */
export function stampFor(secret: string, bioPageId: string, tokenBucket: number): Stamp {
  const trackingToken = createHmac("sha256", secret).update(`${bioPageId}:${tokenBucket}`).digest("hex").slice(0, 32);
  return { bioPageId, trackingToken, tokenBucket };
}

export function sessionBody(fields: object = {}): object {
  return { visitorId: randomUUID(), landingPage: "https://example.com/ana", consentAnalytics: "granted", ...fields };
}

export function pageviewBody(sessionId: string, fields: object = {}): object {
  return { sessionId, url: "https://example.com/ana", path: "/ana", ...fields };
}

/** Sends a beacon that must be acknowledged, and returns its id. */
export async function acknowledged(api: Api, beacon: "session" | "pageview" | "hit", body: unknown): Promise<string> {
  const { id } = expectOk(await api.post(`analytics/${beacon}`, body));
  assert.ok(id, `the ${beacon} was dropped`);
  return id;
}

/** A consenting visit with one view. */
export async function visit(api: Api, stamp: Stamp, fields: object = {}) {
  const sessionId = await acknowledged(api, "session", sessionBody({ ...stamp, ...fields }));
  const pageviewId = await acknowledged(api, "pageview", pageviewBody(sessionId, { bioPageId: stamp.bioPageId }));
  return { sessionId, pageviewId };
}

/** Returns once all that was acknowledged so far is stored: spools drain in order, so markers sent now come last. */
export async function drained({ api, analyticsSql }: Reachable): Promise<void> {
  const markers = await times(MARKERS, () => acknowledged(api, "session", sessionBody()));
  await waitFor("the spools to drain", async () => {
    const rows = await analyticsSql("SELECT 1 FROM sessions WHERE id = ANY($1)", [markers]);
    return rows.length === MARKERS;
  });
}

export async function dropCounts({ analyticsSql }: Reachable): Promise<Record<string, number>> {
  const rows = await analyticsSql("SELECT reason, sum(count)::int AS count FROM drop_counts GROUP BY reason");
  return Object.fromEntries(rows.map(({ reason, count }) => [reason, count]));
}
