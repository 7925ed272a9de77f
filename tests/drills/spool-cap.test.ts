import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { whole } from "../../tools/bench/figures.ts";
import { readMetrics, readSpool } from "../../tools/bench/gauges.ts";
import { acknowledged, dropCounts } from "../support/beacons.ts";
import { expectError, loadPage, waitFor } from "../support/index.ts";
import { drill, PER_SECOND, sized } from "./drill.ts";

const CAP = sized(60_000, 3_000_000);
const options = { mayRefuse: true, edgeVars: { LINTEL_SHARDS: "1", LINTEL_SPOOL_MAX_BYTES: `${CAP}` } };

drill("a full spool acknowledges nothing more, counts what it turns away, and recovers", options, async (stage) => {
  const { rig, creator, pageviews, load, ledger, traffic, report } = stage;
  const { tally } = load;
  await rig.origin.kill();
  await waitFor("the spool to fill", () => tally.refused > 0);
  await waitFor("more to be turned away", () => tally.refused > sized(0.5, 10) * PER_SECOND);
  expectError(await rig.api.patch(`analytics/session/${randomUUID()}/heartbeat`), 503);
  await loadPage(rig.api, creator.username);
  const { bytes } = await readSpool(rig);
  // Only the event that crosses the line, and the counts of what is dropped, go beyond it.
  assert.ok(bytes >= CAP && bytes < CAP * 1.1, `the spool holds ${bytes} bytes`);
  report(`The spool stopped at ${whole(bytes)} bytes, under a cap of ${whole(CAP)}.`);

  await rig.origin.start();
  await traffic(0.5);
  await load.stop();
  assert.equal(tally.unanswered, 0);
  await waitFor(
    "the table to count each refusal",
    async () => (await dropCounts(rig)).spool_full === tally.refused + 1,
  );
  const counted = async () => (await readMetrics(rig)).beaconsDropped.spool_full;
  await waitFor("the metrics to count each refusal", async () => (await counted()) === tally.refused + 1);
  ledger.add([await acknowledged(rig.api, "pageview", pageviews[0]?.body)], 0);
});
