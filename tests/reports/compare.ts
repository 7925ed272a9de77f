// Checks a creator's reports for a period against the plain count.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { type Creator, type Json, waitFor } from "../support/index.ts";
import { INTERVALS, type Interval, type Period, previous } from "./calendar.ts";
import { allItems, exported, report } from "./client.ts";
import type { Count } from "./count.ts";

export interface Subject {
  creator: Creator;
  count: Count;
  period: Period;
}

const keyed = (rows: Json[], key: string) => new Map(rows.map((row) => [row[key], row]));
const total = (rows: Json[], figure: string) => rows.reduce((sum, row) => sum + row[figure], 0);
const linkFigures = ({ linkId, clicks, clickRate }: Json) => ({ linkId, clicks, clickRate });

function expectRows(rows: Json[], wanted: Json[], key: string, size: string): void {
  assert.deepEqual(keyed(rows, key), keyed(wanted, key));
  const largestFirst = wanted.map((row) => row[size]).sort((a, b) => b - a);
  assert.deepEqual(
    rows.map((row) => row[size]),
    largestFirst,
  );
}

function expectSums(rows: Json[], overview: Json): void {
  assert.deepEqual([total(rows, "views"), total(rows, "clicks")], [overview.views, overview.clicks]);
}

export async function compareReports({ creator, count, period }: Subject, dimensions: string[]): Promise<void> {
  const overview = await report(creator, "overview", period);
  assert.deepEqual(overview, { ...count.figures(period), previous: count.figures(previous(period)) });
  assert.ok(overview.sessions > 0 && overview.clicks > 0, "the period is too quiet to prove anything");

  for (const interval of INTERVALS) {
    const { points } = await report(creator, "trend", { ...period, interval });
    assert.deepEqual(points, count.trend(period, interval));
    expectSums(points, overview);
  }
  for (const by of dimensions) {
    const rows = await allItems(creator, "traffic", { ...period, by });
    expectRows(rows, count.traffic(period, by), "value", "views");
    expectSums(rows, overview);
  }
  const links = await allItems(creator, "links", period);
  expectRows(links.map(linkFigures), count.links(period), "linkId", "clicks");
  assert.equal(total(links, "clicks"), overview.clicks);
}

export async function compareExports({ creator, count, period }: Subject, interval: Interval, by: string) {
  assert.deepEqual(await exported(creator, { ...period, report: "trend", interval }), count.trend(period, interval));
  const traffic = count.traffic(period, by).map((row) => ({ ...row, value: row.value ?? "" }));
  expectRows(await exported(creator, { ...period, report: "traffic", by }), traffic, "value", "views");
  const links = await exported(creator, { ...period, report: "links" });
  expectRows(links.map(linkFigures), count.links(period), "linkId", "clicks");
}

export async function compareRealtime({ creator, count }: Omit<Subject, "period">): Promise<void> {
  const expected = () => ({ active: count.active(Date.now()), points: count.minutes(Date.now()) });
  const [wanted, { active, points }] = await waitFor(
    "a request during which the right answer stays the same",
    async () => {
      const [before, reply] = [expected(), await report(creator, "realtime")];
      return isDeepStrictEqual(before, expected()) && ([before, reply] as const);
    },
  );
  assert.deepEqual(
    { active, points: points.map((point: Json) => ({ ...point, start: Date.parse(point.start) })) },
    wanted,
  );
  assert.ok(active > 0 && total(points, "clicks") > 0, "the half hour is too quiet to prove anything");
}
