import assert from "node:assert/strict";
import { test } from "node:test";
import { startLintel, waitFor } from "../support/index.ts";
import { DAY_MS, deliver, hit, partitionNames, report, rowCount, utcDay, visit } from "./client.ts";

const weekOf = (time: number) => Math.floor(time / (7 * DAY_MS));

test("as the clock moves, upkeep stores summaries and drops raw weeks, and the reports stay the same", async () => {
  const lintel = await startLintel({ settings: { "analytics.retention_days": 30 } });
  let creator = await lintel.creator();
  const [old, recent] = [Date.now() - 20 * DAY_MS, Date.now() - DAY_MS];
  const period = { from: utcDay(old), to: utcDay(recent) };
  const reports = async () => ({
    overview: await report(creator, "overview", period),
    points: (await report(creator, "trend", period)).points,
    countries: (await report(creator, "traffic", { ...period, by: "country" })).items,
  });
  const advance = async (seconds: number) => {
    await lintel.advanceClock(seconds);
    creator = await lintel.login(creator);
  };
  const rawWeeks = async () => new Set((await partitionNames(lintel)).map((name) => Number(name.split("_").at(-1))));
  const oldWeekIsDropped = () => waitFor("the old week to go", async () => !(await rawWeeks()).has(weekOf(old)));

  const visitor = "ab".repeat(32);
  await deliver(lintel, [
    ...visit(creator, old, visitor),
    hit(creator, old, { arrival: { country: "NP" } }),
    hit(creator, recent),
  ]);
  const original = await reports();
  assert.deepEqual([original.overview.views, original.overview.sessions], [3, 1]);

  await advance(120);
  await waitFor("the summaries", async () => (await rowCount(lintel, "stale_quarters")) === 0);
  assert.equal(await rowCount(lintel, "summaries"), 2);
  assert.deepEqual(await rawWeeks(), new Set([weekOf(old), weekOf(recent)]));
  assert.deepEqual(await reports(), original);

  await advance(18 * 86_400);
  await oldWeekIsDropped();
  assert.deepEqual([await rowCount(lintel, "hits"), await rowCount(lintel, "sessions")], [1, 0]);
  assert.deepEqual(await reports(), original);

  // The same visitor again, in a quarter whose raw events are gone.
  await deliver(lintel, [...visit(creator, old, visitor), hit(creator, old, { arrival: { country: "NP" } })]);
  const added = await reports();
  assert.deepEqual(added.points, original.points.with(0, { ...original.points[0], views: 4, visitors: 1 }));
  assert.deepEqual(added.countries[1], { value: "NP", views: 2, clicks: 0, visitors: 0 });

  await advance(120);
  await oldWeekIsDropped();
  assert.deepEqual(await reports(), added);
});
