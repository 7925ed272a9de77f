// The one test that waits for a duration: being left alone is the condition.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { dropCounts, times } from "../support/beacons.ts";
import { freshAddress, loadPage, startLintel, waitFor } from "../support/index.ts";

/** workerd evicts a Durable Object after ten idle seconds. */
const IDLE_MS = 12_000;

test("after an idle spell a short window still counts, and a stale page is served while the origin hangs", async () => {
  const lintel = await startLintel();
  const creator = await lintel.creator();
  await loadPage(lintel.api, creator.username);
  // Beacons for an unknown id count against the limit, though they are dropped.
  const api = lintel.api.with({ address: freshAddress() });
  const admitted = async (count: number) =>
    (await times(count, () => api.post("analytics/session/unknown/heartbeat"))).filter(({ data }) => data).length;
  assert.equal(await admitted(3), 3);

  // The count of those drops goes through a spool first.
  await waitFor("the drops to be counted", async () => (await dropCounts(lintel)).bad_id === 3);
  await sleep(IDLE_MS);

  assert.equal(await admitted(5), 2);
  lintel.origin.freeze();
  await loadPage(lintel.api.with({ timeoutMs: 2_000 }), creator.username);
});
