// One history of random events, checked at each stage of its life. The tests build on each other, in order.
// LINTEL_TEST_SEED gives another history.
import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { addLink, Random, startLintel } from "../support/index.ts";
import { addDays, INTERVALS, localTime } from "./calendar.ts";
import { DAY_MS, DIMENSIONS, deliver, MINUTE_MS, partitionNames, rowCount, settle, utcDay } from "./client.ts";
import { compareExports, compareRealtime, compareReports } from "./compare.ts";
import { Count, timeOf } from "./count.ts";
import { type Event, Traffic } from "./traffic.ts";

const ZONES = [
  ...["UTC", "Asia/Calcutta", "Asia/Kathmandu", "Europe/Kiev", "US/Pacific", "America/St_Johns"],
  // Clocks that change at midnight, by half an hour, and at a quarter to the hour; then the two ends of the day.
  ...["America/Santiago", "America/Havana", "Australia/Lord_Howe", "Pacific/Chatham"],
  ...["Pacific/Kiritimati", "Etc/GMT+12"],
];
const YEAR = new Date().getUTCFullYear() - 1;
/** The weeks in which the zones change their clocks. */
const DAYS = [Date.UTC(YEAR, 2, 6), Date.UTC(YEAR, 8, 1), Date.UTC(YEAR, 9, 4)].flatMap((first) =>
  Array.from({ length: 35 }, (_, index) => first + index * DAY_MS),
);

const changesOn = (day: number, zone: string) =>
  localTime(day, zone).slice(19) !== localTime(day + DAY_MS, zone).slice(19);
const CHANGE_DAYS = DAYS.filter((day) => ZONES.some((zone) => changesOn(day, zone)));

const random = new Random(process.env.LINTEL_TEST_SEED ?? "reports");
const lintel = await startLintel({
  settings: { "analytics.retention_days": 3650, "auth.access_token_ttl_seconds": 3600 },
});

async function newOwner() {
  const creator = await lintel.creator();
  const linkIds = [await addLink(creator), await addLink(creator), await addLink(creator)];
  return { creator, pageId: creator.bioPageId, linkIds };
}

const owners = [await newOwner(), await newOwner()];
const traffic = new Traffic(random, owners);
const delivered: Event[] = [];

/** Most fall on the days when clocks change, and many on the first or last millisecond of a quarter of an hour. */
function randomVisits(count: number): Event[] {
  const start = () => {
    const quarter = random.pick(random.chance(0.7) ? CHANGE_DAYS : DAYS) + random.int(-12, 107) * 15 * MINUTE_MS;
    return quarter + random.pick([-1, 0, random.int(0, 15 * MINUTE_MS)]);
  };
  return random.shuffle(Array.from({ length: count }, () => traffic.visit(start())).flat());
}

async function send(events: Event[]): Promise<void> {
  for (let at = 0; at < events.length; at += 700) await deliver(lintel, events.slice(at, at + 700));
  // On a slow machine, upkeep would otherwise start summarising in the middle of a stage.
  await lintel.analyticsSql("UPDATE stale_quarters SET marked_at = now() + interval '1 day'");
  delivered.push(...events);
}

/** Each zone once, around one of its own changes if it has any, and each dimension at least once. */
async function compareAll(t: TestContext): Promise<void> {
  const subjects = owners.map((owner) => ({ creator: owner.creator, count: new Count(delivered, owner) }));
  const dimensions = random.shuffle(DIMENSIONS);
  for (const [index, tz] of ZONES.entries()) {
    const ownChanges = CHANGE_DAYS.filter((day) => changesOn(day, tz));
    const day = utcDay(random.pick(ownChanges.length > 0 ? ownChanges : CHANGE_DAYS));
    const [before, after] = [random.pick([0, 1, 3, 9]), random.pick([0, 1, 3, 9])];
    const period = { from: addDays(day, -before), to: addDays(day, after), tz };
    const subject = { ...random.pick(subjects), period };
    const chosen = dimensions.filter((_, place) => place % ZONES.length === index);
    await t.test(`${period.from} to ${period.to} in ${tz}`, async () => {
      await compareReports(subject, chosen);
      if (index % 3 === 0) await compareExports(subject, INTERVALS[index / 3] ?? "day", random.pick(DIMENSIONS));
    });
  }
}

const history = randomVisits(1200);
/** A third, so most visits lack a part until these come. */
const late = history.splice(0, history.length / 3);

test("reports match a plain count before any summary is stored", async (t) => {
  await send(history);
  await compareAll(t);
  assert.equal(await rowCount(lintel, "summaries"), 0);
});

test("reports match a plain count from stored summaries", async (t) => {
  await settle(lintel);
  assert.equal(await rowCount(lintel, "stale_quarters"), 0);
  await compareAll(t);
});

test("reports match a plain count with late and repeated events on top of stored summaries", async (t) => {
  await send([...late.splice(0, 300), ...history.slice(0, 50)]);
  await compareAll(t);
  assert.ok((await rowCount(lintel, "stale_quarters")) > 0);
});

test("reports match a plain count after the raw weeks are dropped", async (t) => {
  await send(late);
  assert.notDeepEqual(await partitionNames(lintel), []);
  await lintel.setSetting("analytics.retention_days", 7);
  await settle(lintel);
  assert.deepEqual(await partitionNames(lintel), []);
  await compareAll(t);
});

test("reports match a plain count when visits arrive for dropped weeks", async (t) => {
  await send(randomVisits(150));
  await compareAll(t);
});

test("reports match a plain count when those weeks are dropped again", async (t) => {
  await settle(lintel);
  assert.deepEqual(await partitionNames(lintel), []);
  for (const owner of owners) {
    const period = { from: `${YEAR}-08-30`, to: `${YEAR}-11-10`, tz: random.pick(ZONES) };
    const subject = { creator: owner.creator, count: new Count(delivered, owner), period };
    await t.test(`a whole season in ${period.tz}`, () => compareReports(subject, DIMENSIONS));
  }
});

test("the realtime report matches a plain count, with parts of visits missing, late, repeated and summarised", async () => {
  const now = Date.now();
  // Many on the first or last millisecond of a minute.
  const start = () =>
    now - (now % MINUTE_MS) - random.int(0, 35) * MINUTE_MS + random.pick([-1, 0, random.int(0, MINUTE_MS)]);
  const visits = Array.from({ length: 400 }, () => traffic.visit(start()));
  const recent = random.shuffle(visits.flat().filter((event) => timeOf(event) <= now));
  const compare = () =>
    Promise.all(owners.map((owner) => compareRealtime({ creator: owner.creator, count: new Count(delivered, owner) })));

  await send(recent.slice(recent.length / 3));
  await compare();
  await settle(lintel);
  await compare();
  await send(recent.slice(0, recent.length / 2));
  await compare();
});
