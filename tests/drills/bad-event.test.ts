import assert from "node:assert/strict";
import { readMetrics } from "../../tools/bench/gauges.ts";
import { acknowledged } from "../support/beacons.ts";
import { waitFor } from "../support/index.ts";
import { drill, sized } from "./drill.ts";

drill("an event that cannot be stored is set aside once, and its batch goes on", {}, async (stage) => {
  const { rig, pageviews, traffic, catchUp, report } = stage;
  // The edge lets nothing through that the real schema refuses. The week's partition has to be there first.
  await catchUp();
  await rig.analyticsSql("ALTER TABLE pageviews ADD CHECK (title <> 'unstorable')");
  const ids: string[] = [];
  while (ids.length < sized(5, 100)) {
    ids.push(await acknowledged(rig.api, "pageview", { ...pageviews[0]?.body, title: "unstorable" }));
    await traffic(0.2);
  }
  report(`Caught up ${await catchUp()} after the last bad event.`);

  await waitFor("the metrics to count them", async () => (await readMetrics(rig)).origin.eventsSetAside >= ids.length);
  const rows = await rig.analyticsSql("SELECT event::json ->> 'id' AS id FROM set_aside_events");
  assert.deepEqual(rows.map(({ id }) => id).sort(), ids.sort());
  report(`${ids.length} bad events were each set aside once.`);
});
