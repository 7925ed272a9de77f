// Fills the analytics database with 60 days of traffic, ending yesterday, and lets the origin summarise it.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { say } from "../../launcher/shell.ts";
import { waitFor } from "../../launcher/wait.ts";
import { Api } from "../client/api.ts";
import type { Rig } from "./rig.ts";

export const DAY_MS = 86_400_000;
const DAYS = 60;
const OTHER_PAGES = 100;
const SMALL_VIEWS_A_DAY = 35;

export interface Pages {
  large: string;
  small: string;
  links: string[];
}

type Receiver = Pick<Rig, "analyticsSql"> & { stack: Pick<Rig["stack"], "originUrl" | "originEnv"> };

export const yesterday = (): number => Math.floor(Date.now() / DAY_MS) - 1;

/** Sorts before the id of every event at or after that time. */
export const firstIdAt = (millis: number): string => millis.toString(16).padStart(12, "0").padEnd(32, "0");

/** As the edge would, but with any times. */
export async function deliver({ stack }: Receiver, events: object[]): Promise<void> {
  const origin = new Api(stack.originUrl, { headers: { "x-lintel-secret": stack.originEnv.LINTEL_EDGE_SECRET } });
  const reply = await origin.post("/internal/batches", { version: 1, events });
  if (reply.status !== 200) throw new Error(`the origin refused a batch: ${reply.text}`);
}

/** A tenth of the views are the large page's in each 30 days, one of them a viral day. The others follow Zipf's law. */
export async function generateTraffic(rig: Receiver, pages: Pages, views: number): Promise<void> {
  const days = Array.from({ length: DAYS }, (_, index) => yesterday() - DAYS + 1 + index);
  // The origin makes a week's partitions when a batch has an event in it.
  await deliver(
    rig,
    days.map((day) => ({ type: "drops", id: firstIdAt(day * DAY_MS), counts: {} })),
  );
  await rig.analyticsSql(readFileSync(join(import.meta.dirname, "traffic.sql"), "utf8"));

  const others = Array.from({ length: OTHER_PAGES }, () => randomUUID());
  const harmonic = others.reduce((sum, _, rank) => sum + 1 / (rank + 1), 0);
  const otherViews = others.map((_, rank) => Math.ceil((0.8 * views) / DAYS / harmonic / (rank + 1)));
  for (const [index, day] of days.entries()) {
    if (index % 10 === 0) say(`generating day ${index + 1} of ${DAYS}`);
    const largeViews = Math.ceil(((0.1 * views) / 35) * (index % 30 === 20 ? 6 : 1));
    const counts = [largeViews, SMALL_VIEWS_A_DAY, ...otherViews];
    const values = [day, [pages.large, pages.small, ...others], counts, pages.links];
    await rig.analyticsSql("SELECT generate_day($1, $2, $3, $4)", values);
  }
  say("waiting for the origin to summarise it");
  await rig.analyticsSql("ANALYZE");
  const isSummarised = async () => (await rig.analyticsSql("SELECT FROM stale_quarters LIMIT 1")).length === 0;
  await waitFor("the summaries", isSummarised, { timeoutMs: 3_600_000, intervalMs: 2_000 });
}

/** A second table with nine more such periods before it, as retention leaves them: summaries without raw events. */
export async function makeLongHistory(rig: Rig): Promise<void> {
  say("making ten times the history");
  await rig.analyticsSql(`
    CREATE TABLE other_summaries (LIKE summaries INCLUDING ALL) WITH (toast_tuple_target = 8160);
    INSERT INTO other_summaries
    SELECT page_id, quarter - ${DAYS * 96} * period, generation, views, anonymous_views, clicks, sessions, bounces,
           duration_millis, visitors, breakdowns
    FROM generate_series(9, 0, -1) AS period, LATERAL (SELECT * FROM summaries WHERE period >= 0 OFFSET 0) one_period`);
  await rig.analyticsSql("VACUUM ANALYZE summaries, other_summaries");
  await rig.analyticsSql("CHECKPOINT");
}

/** Puts the other history under the reports. Taking turns, both meet the same machine, whose speed may drift. */
export async function swapHistory(rig: Rig): Promise<void> {
  await rig.analyticsSql(`
    ALTER TABLE summaries RENAME TO swapping;
    ALTER TABLE other_summaries RENAME TO summaries;
    ALTER TABLE swapping RENAME TO other_summaries`);
}
