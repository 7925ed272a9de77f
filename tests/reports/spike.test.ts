// A busy page's stale quarters are read from slices of ten seconds. The tests build on each other, in order.
import assert from "node:assert/strict";
import { test } from "node:test";
import { addLink, Random, startLintel, waitFor } from "../support/index.ts";
import {
  DAY_MS,
  DIMENSIONS,
  deliver,
  event,
  HOUR_MS,
  hit,
  MINUTE_MS,
  partitionNames,
  report,
  rowCount,
  settle,
  utcDay,
  visit,
} from "./client.ts";
import { compareRealtime, compareReports } from "./compare.ts";
import { Count, timeOf } from "./count.ts";
import { type Event, Traffic } from "./traffic.ts";

const QUARTER_MS = 15 * MINUTE_MS;
const random = new Random(process.env.LINTEL_TEST_SEED ?? "spike");
const lintel = await startLintel({ settings: { "auth.access_token_ttl_seconds": 3600 } });
const creator = await lintel.creator();
const page = { pageId: creator.bioPageId, linkIds: [await addLink(creator), await addLink(creator)] };

await lintel.analyticsSql(`CREATE FUNCTION postpone() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN NEW.marked_at := NEW.marked_at + interval '1 day'; RETURN NEW; END $$`);
// Upkeep leaves alone what seems to have been marked tomorrow, so each test decides when things are stored.
for (const table of ["stale_quarters", "stale_slices"]) {
  await lintel.analyticsSql(
    `CREATE TRIGGER postpone BEFORE INSERT ON ${table} FOR EACH ROW EXECUTE FUNCTION postpone()`,
  );
}

async function storeSlices(): Promise<void> {
  await lintel.analyticsSql("UPDATE stale_slices SET marked_at = now() - interval '1 hour'");
  await waitFor("the slices", async () => (await rowCount(lintel, "stale_slices")) === 0);
  // However slow this machine is, their sessions are then counted again.
  await lintel.analyticsSql("UPDATE slices SET cost_millis = 0");
}

const now = Date.now();
const boundary = now - 5 * MINUTE_MS - ((now - 5 * MINUTE_MS) % QUARTER_MS);
const period = { from: utcDay(now - HOUR_MS), to: utcDay(now), tz: "UTC" };
const delivered: Event[] = [];

async function send(events: Event[]): Promise<void> {
  for (let at = 0; at < events.length; at += 700) await deliver(lintel, events.slice(at, at + 700));
  delivered.push(...events);
}

async function compare(): Promise<void> {
  const subject = { creator, count: new Count(delivered, page), period };
  await compareReports(subject, DIMENSIONS);
  await compareRealtime(subject);
}

const traffic = new Traffic(random, [page]);
/** Around the end of a quarter, many on the first or last millisecond of a slice, and with quiet slices between. */
const start = () => boundary + random.pick([-3, -1, 0, 1, 4]) * 10_000 + random.pick([-1, 0, random.int(0, 9_999)]);
const visits = [...Array.from({ length: 600 }, start), ...Array(20).fill(now - MINUTE_MS)].map((time) =>
  traffic.visit(time),
);
const spike = random.shuffle(visits.flat().filter((sent) => timeOf(sent) <= now));
const late = spike.splice(0, spike.length / 3);

test("reports match a plain count from the slices of a spike and the raw events between them", async () => {
  await send(spike);
  await storeSlices();
  assert.equal(await rowCount(lintel, "summaries"), 0);
  await compare();
});

test("the busy slices are stored and read, and the quiet ones are not stored", async () => {
  const [slices, { views }] = [await rowCount(lintel, "slices"), await report(creator, "overview", period)];
  const withEvents = new Set(delivered.map((sent) => Math.floor(timeOf(sent) / 10_000))).size;
  assert.ok(slices >= 5 && slices < withEvents / 2, `${slices} of ${withEvents} slices`);
  await lintel.analyticsSql("UPDATE slices SET views = views + 1");
  assert.equal((await report(creator, "overview", period)).views, views + slices);
  await lintel.analyticsSql("UPDATE slices SET views = views - 1");
});

for (const type of ["heartbeat", "leave", "hit", "pageview", "session"]) {
  test(`a late ${type} changes the reports before and after its slices are stored again`, async () => {
    await send(late.filter((sent) => sent.type === type));
    await compare();
    await storeSlices();
    await compare();
  });
}

test("reports match a plain count when stored quarters go stale again, and when a crash empties the slices", async () => {
  await settle(lintel);
  await send([-1, 0].flatMap((offset) => traffic.visit(boundary + offset)).filter((sent) => timeOf(sent) <= now));
  await send([-1, 0].map((offset) => hit(creator, boundary + offset) as Event));
  await compare();
  await lintel.analyticsSql("TRUNCATE slices, stale_slices");
  await compare();
});

test("in a slice that is slow to compute, durations wait until it is stored again, and views never wait", async () => {
  const busy = await lintel.creator();
  const crowd = Array.from({ length: 60 }, () => visit(busy, boundary));
  const heartbeats = (time: number) => crowd.map(([{ id }]) => event("heartbeat", time, { sessionId: id }));
  const figures = async () => {
    const { views, avgDuration } = await report(busy, "overview", period);
    return [views, avgDuration];
  };
  await deliver(lintel, crowd.flat());
  await storeSlices();
  await lintel.analyticsSql("UPDATE slices SET cost_millis = 1000");

  await deliver(lintel, [...heartbeats(boundary + 30_000), hit(busy, boundary + 30_000)]);
  assert.deepEqual(await figures(), [61, 0]);
  await storeSlices();
  assert.deepEqual(await figures(), [61, 30]);

  await lintel.analyticsSql("UPDATE slices SET cost_millis = 1000");
  await deliver(lintel, [...heartbeats(boundary + 60_000), hit(busy, boundary)]);
  assert.deepEqual(await figures(), [62, 60]);
});

test("the slices of a dropped week are not counted again when a late visit brings it back", async () => {
  const [busy, time] = [await lintel.creator(), boundary - 30 * DAY_MS];
  await deliver(
    lintel,
    Array.from({ length: 60 }, () => hit(busy, time)),
  );
  await storeSlices();
  const partitions = await partitionNames(lintel);
  await lintel.setSetting("analytics.retention_days", 7);
  await settle(lintel);
  assert.ok((await partitionNames(lintel)).length < partitions.length);

  await deliver(lintel, [hit(busy, time + MINUTE_MS)]);
  assert.equal((await report(busy, "overview", { from: utcDay(time), to: utcDay(time) })).views, 61);
});

test("slices are dropped an hour after they were stored", async () => {
  await storeSlices();
  assert.ok((await rowCount(lintel, "slices")) > 0);
  await lintel.advanceClock(3700);
  await waitFor("the slices to go", async () => (await rowCount(lintel, "slices")) === 0);
});
