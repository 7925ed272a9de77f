// Each 30-day report through the edge, beside plain SQL over the raw rows, whose figures it must match.
import assert from "node:assert/strict";
import { Remedy } from "../../launcher/shell.ts";
import { addLink, type Creator } from "../client/accounts.ts";
import type { Json } from "../client/api.ts";
import { whole } from "./figures.ts";
import { plainLinks, plainOverview, plainTraffic, plainTrend } from "./plain-sql.ts";
import type { Load, Rig } from "./rig.ts";
import { printLine, timed } from "./timing.ts";
import { DAY_MS, firstIdAt, generateTraffic, makeLongHistory, swapHistory, yesterday } from "./traffic.ts";

/** No day of it lines up with a UTC hour. */
const ZONE = "Asia/Kathmandu";
const ZONE_OFFSET_MS = 5.75 * 3_600_000;
const REQUESTS = 11;
const DIMENSIONS = "source referrer country region city device browser os language".split(" ");
const UTM_DIMENSIONS = ["Source", "Medium", "Campaign", "Term", "Content"].map((part) => `utm${part}`);

interface Report {
  query: string;
  plain: string;
  /** A row of the report that must equal the first row of the plain query. */
  firstRow(reply: { data: Json; text: string }): Json;
}

function firstCsvRow(text: string): Json {
  const [views, clicks, visitors] = text.split("\r\n")[1]?.split(",").slice(1).map(Number) ?? [];
  return { views, clicks, visitors };
}

const OVERVIEW: Report = { query: "overview?", plain: plainOverview, firstRow: ({ data }) => data };

const REPORTS: Report[] = [
  OVERVIEW,
  ...["day", "hour"].map((interval): Report => {
    const firstRow = ({ data }: Json) => data.points.find((point: Json) => point.views + point.clicks > 0);
    return { query: `trend?interval=${interval}`, plain: plainTrend(interval, ZONE), firstRow };
  }),
  ...[...DIMENSIONS, ...UTM_DIMENSIONS].map(
    (by): Report => ({ query: `traffic?by=${by}`, plain: plainTraffic(by), firstRow: ({ data }) => data.items[0] }),
  ),
  { query: "links?", plain: plainLinks, firstRow: ({ data }) => data.items[0] },
  { query: "export?report=traffic&by=city", plain: plainTraffic("city"), firstRow: ({ text }) => firstCsvRow(text) },
];

/** The first request only warms the caches. */
async function measure(
  owner: Creator,
  { query, firstRow }: Report,
  lastDay: number,
): Promise<{ ms: number; row: Json }> {
  const date = (day: number) => new Date(day * DAY_MS).toISOString().slice(0, 10);
  const path = `creators/${owner.creatorId}/analytics/${query}&from=${date(lastDay - 29)}&to=${date(lastDay)}&tz=${ZONE}`;
  const reply = await owner.api.get(path);
  if (reply.status !== 200) throw new Remedy(`FAILED: ${query} answered ${reply.text}`);
  const { ms } = await timed(REQUESTS, async () => assert.equal((await owner.api.get(path)).text, reply.text));
  return { ms, row: firstRow(reply) };
}

function checkSame(query: string, report: Json, plain: Json): void {
  for (const figure of ["views", "clicks", "visitors"].filter((name) => name in plain)) {
    const tolerance = figure === "visitors" && plain.visitors > 10_000 ? 0.02 * plain.visitors : 0;
    if (!(Math.abs(report[figure] - plain[figure]) <= tolerance)) {
      throw new Remedy(`FAILED: ${query} has ${report[figure]} ${figure}, and plain SQL ${plain[figure]}`);
    }
  }
}

async function storedViews(rig: Rig, table: string): Promise<string> {
  const [{ views }] = await rig.analyticsSql(`SELECT sum(views)::float8 AS views FROM ${table}`);
  return whole(views);
}

export async function reports(rig: Rig, load: Load): Promise<void> {
  const [large, small, lastDay] = [await rig.accounts.creator(), await rig.accounts.creator(), yesterday()];
  const links: string[] = [];
  while (links.length < 10) links.push(await addLink(large));
  await generateTraffic(rig, { large: large.bioPageId, small: small.bioPageId, links }, load.views);
  await makeLongHistory(rig);
  const [stored, storedLong] = [await storedViews(rig, "summaries"), await storedViews(rig, "other_summaries")];
  console.log(
    `\n${stored} views stored, and ${storedLong} for "10x". Milliseconds, medians of ${REQUESTS} requests.\n`,
  );

  // Their first tokens have expired by now.
  const largeOwner = { ...large, ...(await rig.accounts.login(large)) };
  const smallOwner = { ...small, ...(await rig.accounts.login(small)) };
  const bounds = [lastDay - 29, lastDay + 1].map((day) => firstIdAt(day * DAY_MS - ZONE_OFFSET_MS));
  printLine("", ["large", "plain SQL", "times", "small", "large 10x", "small 10x"]);
  for (const report of REPORTS) {
    const measureBoth = async () => {
      const both = [await measure(largeOwner, report, lastDay), await measure(smallOwner, report, lastDay)] as const;
      await swapHistory(rig);
      return both;
    };
    const [[ofLarge, ofSmall], long] = [await measureBoth(), await measureBoth()];
    const plain = await timed(load.runs, () => rig.analyticsSql(report.plain, [large.bioPageId, ...bounds]));
    for (const { row } of [ofLarge, long[0]]) checkSame(report.query, row, plain.result[0]);
    const figures = [ofLarge.ms, plain.ms, plain.ms / ofLarge.ms, ofSmall.ms, ...long.map(({ ms }) => ms)];
    printLine(report.query.replace(/\?$/, ""), figures);
  }
  const views = async (owner: Creator) => whole((await measure(owner, OVERVIEW, lastDay)).row.views);
  console.log(
    `\nIn those 30 days the large creator has ${await views(largeOwner)} views, the small ${await views(smallOwner)}.`,
  );
}
