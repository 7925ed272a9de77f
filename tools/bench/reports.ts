// Each 30-day report through the edge, beside plain SQL over the raw rows, whose figures it must match.
import { addLink, type Creator } from "../client/accounts.ts";
import type { Json } from "../client/api.ts";
import { Remedy } from "../shell.ts";
import { median, whole } from "./figures.ts";
import { plainLinks, plainOverview, plainTraffic, plainTrend } from "./plain-sql.ts";
import type { Load, Rig } from "./rig.ts";
import { DAY_MS, firstIdAt, generateTraffic, multiplyHistory, yesterday } from "./traffic.ts";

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

const REPORTS: Report[] = [
  { query: "overview?", plain: plainOverview, firstRow: ({ data }) => data },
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

async function timed<T>(times: number, work: () => Promise<T>): Promise<{ ms: number; result: T }> {
  const runs: { ms: number; result: T }[] = [];
  while (runs.length < times) {
    const started = performance.now();
    const result = await work();
    runs.push({ ms: performance.now() - started, result });
  }
  return { ms: median(runs.map(({ ms }) => ms)), result: runs[0]?.result as T };
}

async function measure(rig: Rig, owner: Creator, lastDay: number): Promise<{ ms: number; result: Json }[]> {
  const { api } = await rig.accounts.login(owner);
  const date = (day: number) => new Date(day * DAY_MS).toISOString().slice(0, 10);
  const range = `from=${date(lastDay - 29)}&to=${date(lastDay)}&tz=${ZONE}`;
  const measured = [];
  for (const { query, firstRow } of REPORTS) {
    const { ms, result } = await timed(REQUESTS, async () => {
      const reply = await api.get(`creators/${owner.creatorId}/analytics/${query}&${range}`);
      if (reply.status !== 200) throw new Remedy(`FAILED: ${query} answered ${reply.text}`);
      return reply;
    });
    measured.push({ ms, result: firstRow(result) });
  }
  return measured;
}

function checkSame(query: string, report: Json, plain: Json): void {
  for (const figure of ["views", "clicks", "visitors"].filter((name) => name in plain)) {
    const tolerance = figure === "visitors" && plain.visitors > 10_000 ? 0.02 * plain.visitors : 0;
    if (!(Math.abs(report[figure] - plain[figure]) <= tolerance)) {
      throw new Remedy(`FAILED: ${query} has ${report[figure]} ${figure}, and plain SQL ${plain[figure]}`);
    }
  }
}

async function storedViews(rig: Rig): Promise<string> {
  const [{ views }] = await rig.analyticsSql("SELECT sum(views)::float8 AS views FROM summaries");
  return whole(views);
}

export async function reports(rig: Rig, load: Load): Promise<void> {
  const [large, small, lastDay] = [await rig.accounts.creator(), await rig.accounts.creator(), yesterday()];
  const links: string[] = [];
  while (links.length < 10) links.push(await addLink(large));
  await generateTraffic(rig, { large: large.bioPageId, small: small.bioPageId, links }, load.views);
  await rig.analyticsSql("CHECKPOINT");

  const [largeNow, smallNow] = [await measure(rig, large, lastDay), await measure(rig, small, lastDay)];
  const bounds = [lastDay - 29, lastDay + 1].map((day) => firstIdAt(day * DAY_MS - ZONE_OFFSET_MS));
  const plainMs: number[] = [];
  for (const [index, { query, plain }] of REPORTS.entries()) {
    const { ms, result } = await timed(load.runs, () => rig.analyticsSql(plain, [large.bioPageId, ...bounds]));
    checkSame(query, largeNow[index]?.result, result[0]);
    plainMs.push(ms);
  }
  const viewsIn = (measured: Json) => whole(measured[0].result.views);
  console.log(`\n${await storedViews(rig)} views stored. In the 30 days, in ${ZONE}:`);
  console.log(`the large creator has ${viewsIn(largeNow)}, the small one ${viewsIn(smallNow)}.`);

  await multiplyHistory(rig);
  const [largeLater, smallLater] = [await measure(rig, large, lastDay), await measure(rig, small, lastDay)];
  console.log(`"10x" is with ${await storedViews(rig)} views. Milliseconds, medians of ${REQUESTS} requests.\n`);
  const line = (name: string, cells: string[]) =>
    console.log(name.padEnd(32) + cells.map((cell) => cell.padStart(11)).join(""));
  line("", ["large", "plain SQL", "times", "small", "large 10x", "small 10x"]);
  for (const [index, { query }] of REPORTS.entries()) {
    const [ms = 0, ...others] = [largeNow, smallNow, largeLater, smallLater].map(
      (measured) => measured[index]?.ms ?? 0,
    );
    const plain = plainMs[index] ?? 0;
    line(
      query.replace(/\?$/, ""),
      [ms, plain, plain / ms, ...others].map((figure) => figure.toFixed(1)),
    );
  }
}
