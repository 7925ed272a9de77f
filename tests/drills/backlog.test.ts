import assert from "node:assert/strict";
import { median, whole } from "../../tools/bench/figures.ts";
import {
  describeMemory,
  megabytes,
  peakMemory,
  readMemory,
  readSpool,
  sampleDuring,
} from "../../tools/bench/gauges.ts";
import { inBatches } from "../../tools/bench/visits.ts";
import { runWrk } from "../../tools/bench/wrk.ts";
import { acknowledged } from "../support/beacons.ts";
import { waitFor } from "../support/index.ts";
import { type Drill, drill, isFull, secondsSince, sized } from "./drill.ts";

const EVENTS = sized(1_000, 1_000_000);
const WRK = { seconds: 5, connections: 256 };
/** A third of what a million events weigh in the spool. */
const MOST_GROWTH_MB = 100;
/** What the steady load alone leaves waiting is younger than this. */
const CAUGHT_UP_SECONDS = 2;

/** Long URLs, so that even these few make several batches for each shard. */
async function sendFew({ rig, pageviews, ledger }: Drill): Promise<number> {
  const body = { ...pageviews[0]?.body, url: `/${"u".repeat(2_000)}`, path: `/${"p".repeat(2_000)}` };
  ledger.add(await inBatches(EVENTS, 50, () => acknowledged(rig.api, "pageview", body)), 0);
  return EVENTS;
}

async function sendMany({ rig, pageviews, ledger }: Drill): Promise<number> {
  const run = await runWrk(rig.url, { requests: pageviews, ids: "keep" }, WRK, rig.stack.dataDir);
  assert.deepEqual([run.ids.length, run.unanswered], [run.replies, 0], "pageviews were not acknowledged");
  ledger.add(run.ids, WRK.connections);
  return run.ids.length;
}

drill("a backlog drains in bounded memory while new beacons are served", {}, async (stage) => {
  const { rig, load, report } = stage;
  await rig.origin.kill();
  const [killedAt, before] = [Date.now(), load.tally.ids.length];
  let sent = 0;
  const backlog = () => sent + load.tally.ids.length - before;
  while (backlog() < EVENTS) sent += await (isFull ? sendMany : sendFew)(stage);
  const weight = megabytes((await readSpool(rig)).bytes).toFixed(0);
  report(`${whole(backlog())} events, ${weight} MB, were spooled in ${secondsSince(killedAt)}.`);

  await rig.origin.start();
  const [startedAt, firstMeanwhile, atStart] = [Date.now(), load.tally.ids.length, readMemory(rig)];
  const isCaughtUp = async () => (await readSpool(rig)).ageSeconds < CAUGHT_UP_SECONDS;
  const draining = waitFor("the backlog to drain", isCaughtUp, { timeoutMs: 600_000, intervalMs: 500 });
  const [, samples] = await sampleDuring(draining, () => readMemory(rig), 250);
  const [peak, latencies] = [peakMemory(samples), load.tally.latencies.slice(firstMeanwhile)];
  report(`It drained in ${secondsSince(startedAt)}.`);
  report(`Meanwhile ${whole(latencies.length)} new pageviews took a median of ${median(latencies).toFixed(1)} ms.`);
  report(`Memory was ${describeMemory(atStart)} before, and at most ${describeMemory(peak)}.`);
  assert.ok(peak.rss - atStart.rss < MOST_GROWTH_MB, `memory grew from ${atStart.rss} to ${peak.rss} MB`);
});
