import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { whole } from "../../tools/bench/figures.ts";
import { describeMemory, readMemory } from "../../tools/bench/gauges.ts";
import { inBatches } from "../../tools/bench/visits.ts";
import { times } from "../support/beacons.ts";
import { filesHolding } from "../support/files.ts";
import { loadPage, waitFor } from "../support/index.ts";
import { drill, secondsSince, sized } from "./drill.ts";

/** Even the short drill has more than an isolate keeps pages. */
const NAMES = sized(600, 10_000);
const AT_ONCE = 300;
const SHARDS = 4;
const MOST_LOOK_UPS = 8 * SHARDS;
/** An origin under strain, so that calls pile up if they can. */
const CALL_MS = 200;

/** Slows one kind of call down, and counts how many are open. */
class Calls {
  open = 0;
  most = 0;

  async pass(notBefore?: Promise<void>): Promise<void> {
    this.most = Math.max(this.most, ++this.open);
    await Promise.all([sleep(CALL_MS), notBefore]);
    this.open--;
  }
}

drill("a flood of missing pages gets 404s, and shuts no real page out", { isTapped: true }, async (stage) => {
  const { rig, tap, creator, report } = stage;
  const uncached = await rig.accounts.creator();
  const [lookUps, screenings, realPageServed] = [new Calls(), new Calls(), Promise.withResolvers<void>()];
  tap.onRequest = async ({ path }) => {
    if (path.includes("/pages/nobody")) await lookUps.pass(realPageServed.promise);
    if (path === "/internal/published") await screenings.pass();
  };
  const askInMidFlood = async () => {
    await waitFor("every shard to be busy", () => lookUps.open >= MOST_LOOK_UPS, { intervalMs: 20 });
    assert.equal((await loadPage(rig.api, uncached.username)).bioPageId, uncached.bioPageId);
  };

  const [before, since] = [readMemory(rig), Date.now()];
  const flood = inBatches(NAMES, AT_ONCE, async (index) => {
    if (index % AT_ONCE === AT_ONCE - 1) await loadPage(rig.api, creator.username);
    return (await rig.api.get(`/nobody${index}`)).status;
  });
  const [statuses] = await Promise.all([flood, askInMidFlood().finally(realPageServed.resolve)]);
  assert.deepEqual(new Set(statuses), new Set([404]));
  assert.equal(lookUps.most, MOST_LOOK_UPS);
  assert.ok(screenings.most >= 1 && screenings.most <= SHARDS, `${screenings.most} screening calls at once`);
  report(
    `${whole(NAMES)} names got 404 in ${secondsSince(since)}, and a page that was not cached was served among them.`,
  );
  report(`The origin had at most ${lookUps.most} look-ups and ${screenings.most} screening calls at once.`);
  report(`Memory was ${describeMemory(before)} before, and ${describeMemory(readMemory(rig))} after.`);

  const askedAt = Date.now();
  const replies = await times(AT_ONCE, () => rig.api.get("/nobody"));
  assert.ok(replies.every(({ status }) => status === 404));
  const asked = tap.passed.filter(({ path }) => path.endsWith("/pages/nobody")).length;
  // An answer is good for a second.
  assert.ok(asked <= 1 + (Date.now() - askedAt) / 1_000, `${asked} look-ups of one name`);
  report(`${AT_ONCE} requests at once for one missing name. Look-ups: ${asked}.`);

  const storage = join(rig.stack.dataDir, "edge");
  assert.notDeepEqual(filesHolding(storage, [`/pages/${creator.username}`]), []);
  assert.deepEqual(filesHolding(storage, ["/pages/nobody"]), []);
});
