import { median } from "../../tools/bench/figures.ts";
import { expectError } from "../support/index.ts";
import { drill, serveThroughOutage, sized } from "./drill.ts";

drill("an origin that hangs costs no pageview", {}, async (stage) => {
  const { rig, load, catchUp, report } = stage;
  const before = load.tally.latencies.length;
  rig.origin.freeze();
  // At full size the shards give up on their batches twice, so the origin wakes to find each several times.
  const [readiness] = await Promise.all([rig.api.get("/ready"), serveThroughOutage(stage, sized(2, 50))]);
  expectError(readiness, 503);
  report(`Pageviews took a median of ${median(load.tally.latencies.slice(before)).toFixed(1)} ms meanwhile.`);
  rig.origin.thaw();
  report(`Caught up ${await catchUp()} after the origin woke.`);
});
