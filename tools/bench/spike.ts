// Reports on a page in the middle of a spike, with the slices of its stale quarters and then without them.
import { createHash, randomUUID } from "node:crypto";
import { Remedy, say } from "../../launcher/shell.ts";
import { addLink, type Creator } from "../client/accounts.ts";
import { expectOk } from "../client/expect.ts";
import { whole } from "./figures.ts";
import type { Load, Rig } from "./rig.ts";
import { untilSliced } from "./stored.ts";
import { printLine, timed } from "./timing.ts";
import { deliver } from "./traffic.ts";

const SPIKE_MS = 15 * 60_000;
const VIEWS_PER_BATCH = 1000;
const QUERIES = ["overview", "trend", "traffic?by=city", "links", "realtime"];

const idAt = (millis: number): string =>
  Math.floor(millis).toString(16).padStart(12, "0") + randomUUID().replaceAll("-", "").slice(12);

/** Three in ten consent, and one in four clicks. */
function view(number: number, at: number, pageId: string, linkId: string): object[] {
  const arrival = { app: "Instagram", device: "mobile", city: `City ${Math.floor(8000 * Math.random() ** 5)}` };
  const [hitId, clicks] = [randomUUID(), number % 4 === 0 ? [{ id: idAt(at + 3000), linkId }] : []];
  const hit = { type: "hit", id: idAt(at), pageId, arrival };
  if (number % 10 >= 3) return [{ ...hit, hitId }, ...clicks.map((click) => ({ ...hit, ...click }))];
  const [sessionId, visitor] = [idAt(at), createHash("sha256").update(hitId).digest("hex")];
  const pageview = { type: "pageview", id: idAt(at), sessionId, pageId, url: "/a", path: "/a" };
  return [
    { type: "session", id: sessionId, pageId, visitor, landingPage: "/a", arrival },
    ...[{ ...hit, hitId }, { ...pageview, hitId }, ...clicks.map((click) => ({ ...pageview, ...click }))],
    { type: "leave", id: idAt(at + 5000), pageviewId: pageview.id, duration: 5 },
  ];
}

async function deliverSpike(rig: Rig, creator: Creator, views: number): Promise<void> {
  const [linkId, start] = [await addLink(creator), Date.now() - SPIKE_MS];
  for (let first = 0; first < views; first += VIEWS_PER_BATCH) {
    const numbers = Array.from({ length: Math.min(VIEWS_PER_BATCH, views - first) }, (_, place) => first + place);
    await deliver(
      rig,
      numbers.flatMap((number) => view(number, start + (SPIKE_MS * number) / views, creator.bioPageId, linkId)),
    );
    // In a real spike, late events keep its quarters stale.
    await rig.analyticsSql("UPDATE stale_quarters SET marked_at = now() + interval '1 day' WHERE marked_at <= now()");
  }
}

export async function spike(rig: Rig, load: Load): Promise<void> {
  const [creator, views] = [await rig.accounts.creator(), Math.ceil(load.views / 10)];
  say(`delivering ${whole(views)} views of one page, all of the last 15 minutes`);
  await deliverSpike(rig, creator, views);
  await untilSliced(rig);
  const { api } = await rig.accounts.login(creator);
  const measure = async (times: number) => {
    const results = [];
    for (const query of QUERIES) {
      const path = `creators/${creator.creatorId}/analytics/${query}`;
      results.push(await timed(times, async () => expectOk(await api.get(path))));
    }
    return results;
  };
  const sliced = await measure(11);
  await rig.analyticsSql("TRUNCATE slices");
  const raw = await measure(load.runs);

  printLine("Milliseconds", ["slices", "raw events", "times"]);
  for (const [place, query] of QUERIES.entries()) {
    const [fast, slow] = [sliced[place], raw[place]];
    // The realtime report moves with the clock.
    if (!fast || !slow || (query !== "realtime" && JSON.stringify(fast.result) !== JSON.stringify(slow.result))) {
      throw new Remedy(`FAILED: ${query} differs between the slices and the raw events`);
    }
    printLine(query, [fast.ms, slow.ms, slow.ms / fast.ms]);
  }
  if (sliced[0]?.result.views !== views) throw new Remedy(`FAILED: the overview has ${sliced[0]?.result.views} views`);
}
