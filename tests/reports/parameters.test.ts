import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { expectError, expectInvalid, type Json, type Reply, startLintel } from "../support/index.ts";
import { addDays, localTime } from "./calendar.ts";
import { DIMENSIONS, deliver, hit, type Query, REPORTS, report, request } from "./client.ts";

const lintel = await startLintel();
const creator = await lintel.creator();
const DATED = REPORTS.filter(([name]) => name !== "realtime");

function expectAdvice(reply: Reply, field: string, allowed: RegExp): void {
  expectInvalid(reply, field);
  assert.match(reply.error.details.fields[0].message, allowed);
}

const starts = async (query: Query): Promise<string[]> =>
  (await report(creator, "trend", query)).points.map((point: Json) => point.start);

test("reports are for their owner alone, and an unknown creator looks like another's", async () => {
  const [rival, fan] = [await lintel.creator(), await lintel.user()];
  const { creatorId } = creator;
  for (const [name, query] of REPORTS) {
    assert.equal((await request(creator, name, query)).status, 200);
    expectError(await request({ api: rival.api, creatorId }, name, query), 403, "creator.not_owner");
    expectError(await request({ api: fan.api, creatorId }, name, query), 403, "creator.not_owner");
    expectError(await request({ api: rival.api, creatorId: randomUUID() }, name, query), 403, "creator.not_owner");
    expectError(await request({ api: lintel.api, creatorId }, name, query), 401);
  }
});

test("a bad date, range or zone is a 400 that says what is allowed", async () => {
  const cases: [Query, string, RegExp][] = [
    [{ from: "yesterday" }, "from", /YYYY-MM-DD/],
    [{ from: "2025-02-29" }, "from", /YYYY-MM-DD/],
    [{ to: "31/12/2025" }, "to", /YYYY-MM-DD/],
    [{ to: "2025-01-01T00:00:00Z" }, "to", /YYYY-MM-DD/],
    [{ from: "2025-03-02", to: "2025-03-01" }, "from", /not be after .*2025-03-01/],
    [{ from: "2000-01-01", to: addDays("2000-01-01", 3660) }, "from", /at most 3660 days/],
    [{ tz: "Mars/Olympus_Mons" }, "tz", /IANA .* such as/],
    [{ tz: "+05:30" }, "tz", /IANA .* such as/],
  ];
  for (const [name, base] of DATED) {
    for (const [query, field, allowed] of cases) {
      expectAdvice(await request(creator, name, { ...base, ...query }), field, allowed);
    }
  }
});

test("a bad dimension, interval, export or page is a 400 that lists the choices", async () => {
  const dimensions = new RegExp(DIMENSIONS.join(", "));
  const cases: [string, Query, string, RegExp][] = [
    ["traffic", { by: "colour" }, "by", dimensions],
    ["export", { report: "traffic", by: "utm_source" }, "by", dimensions],
    ["trend", { interval: "year" }, "interval", /hour, day, week, month/],
    ["export", { report: "overview" }, "report", /trend, traffic, links/],
    ["traffic", { by: "os", size: 101 }, "size", /1 .*100/],
    ["links", { size: "many" }, "size", /1 .*100/],
    ["links", { page: 0 }, "page", /\b1\b/],
  ];
  for (const [name, query, field, allowed] of cases) expectAdvice(await request(creator, name, query), field, allowed);
});

test("a missing dimension or export is a 400 that lists the choices", async () => {
  expectAdvice(await request(creator, "traffic"), "by", /source, referrer/);
  expectAdvice(await request(creator, "export", { report: "traffic" }), "by", /source, referrer/);
  expectAdvice(await request(creator, "export"), "report", /trend, traffic, links/);
});

test("every bad parameter is named at once", async () => {
  const query = { from: "x", to: "x", tz: "x", by: "x", page: "x", size: "x" };
  expectInvalid(await request(creator, "traffic", query), ...Object.keys(query));
});

test("a trend has at most 2,400 points, and more is a 400 that says so", async () => {
  const hours = (days: number) => ({ interval: "hour", from: "2025-01-01", to: addDays("2025-01-01", days - 1) });
  assert.equal((await starts(hours(100))).length, 2400);
  for (const name of ["trend", "export"]) {
    const reply = await request(creator, name, { ...hours(101), report: "trend" });
    expectAdvice(reply, "interval", /at most 2400 points/);
    assert.equal(reply.error.details.maxPoints, 2400);
  }
  assert.equal((await starts({ interval: "month", from: "2000-01-01", to: addDays("2000-01-01", 3659) })).length, 121);
});

test("the first and last dates that can be written give an empty report", async () => {
  for (const day of ["1000-01-01", "1969-12-31", "9999-12-31"]) {
    const period = { from: day, to: day, tz: "Pacific/Kiritimati" };
    assert.equal((await report(creator, "overview", period)).views, 0);
    assert.equal((await starts({ ...period, interval: "month" })).length, 1);
  }
});

test("by default a report covers the last 30 days, by day, in UTC or the zone that is given", async () => {
  for (const query of [{}, { tz: "Pacific/Kiritimati" }, { tz: "Etc/GMT+12" }] as Query[]) {
    const now = () => localTime(Date.now(), String(query.tz ?? "UTC"));
    const [before, days, after] = [now(), await starts(query), now()];
    const today = days.at(-1)?.slice(0, 10) ?? "";
    assert.ok(before.startsWith(today) || after.startsWith(today), `${today} is not today`);
    const midnights = Array.from({ length: 30 }, (_, day) => `${addDays(today, day - 29)}T00:00:00${after.slice(19)}`);
    assert.deepEqual(days, midnights);
  }
});

test("a day on which the clocks change has 23 or 25 hours", async () => {
  const hours = (day: string, tz: string) => starts({ interval: "hour", from: day, to: day, tz });
  const [short, long] = [await hours("2024-03-10", "America/Toronto"), await hours("2020-10-25", "Europe/Stockholm")];
  assert.deepEqual([short.length, long.length], [23, 25]);
  assert.deepEqual(short.slice(1, 3), ["2024-03-10T01:00:00-05:00", "2024-03-10T03:00:00-04:00"]);
  assert.deepEqual(long.slice(2, 4), ["2020-10-25T02:00:00+02:00", "2020-10-25T02:00:00+01:00"]);
});

test("a day starts at local midnight, to the millisecond", async () => {
  for (const [tz, start] of [
    ["Asia/Calcutta", "2025-06-02T00:00:00+05:30"],
    ["Asia/Kathmandu", "2025-06-12T00:00:00+05:45"],
    ["Europe/Kyiv", "2025-06-22T00:00:00+03:00"],
  ] as const) {
    const [midnight, day] = [Date.parse(start), start.slice(0, 10)];
    await deliver(lintel, [hit(creator, midnight - 1), hit(creator, midnight), hit(creator, midnight + 1)]);
    const period = { from: day, to: day, tz };
    const { views, previous } = await report(creator, "overview", period);
    assert.deepEqual([previous.views, views, await starts(period)], [1, 2, [start]]);
  }
});

test("every zone that a browser can name is accepted", async () => {
  const refused = [];
  for (const tz of Intl.supportedValuesOf("timeZone")) {
    const reply = await request(creator, "links", { tz });
    if (reply.status !== 200) refused.push(tz);
  }
  assert.deepEqual(refused, []);
});
