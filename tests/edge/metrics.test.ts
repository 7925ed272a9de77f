import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import pg from "pg";
import { acknowledged, pageviewBody, sessionBody, times } from "../support/beacons.ts";
import { expectError, expectOk, loadPage, startLintel, waitFor } from "../support/index.ts";

const TOKEN = "a-token-for-the-metrics-of-enough-length";
const SAMPLE = /^([a-z_]+)(\{[a-z]+="[^"\\]*"(?:,[a-z]+="[^"\\]*")*\})? (\d+(?:\.\d+)?)$/;

const lintel = await startLintel({ settings: { "metrics.token": TOKEN }, edgeVars: { LINTEL_SHARDS: "1" } });
const { api } = lintel;
const creator = await lintel.creator();

/** Each series with its value, having checked every line against Prometheus's text format. */
async function scrape(): Promise<Record<string, number>> {
  const { status, headers, text } = await api.get("/metrics", { token: TOKEN });
  assert.equal(status, 200, text);
  assert.match(headers.get("content-type") ?? "", /^text\/plain/);
  assert.ok(text.endsWith("\n"));
  const series: Record<string, number> = {};
  let family = "";
  for (const line of text.trimEnd().split("\n")) {
    if (line.startsWith("# HELP ")) continue;
    const [, declared, type] = /^# TYPE ([a-z_]+) (counter|gauge|histogram)$/.exec(line) ?? [];
    if (declared) {
      family = type === "histogram" ? `${declared}_(bucket|sum|count)` : declared;
      continue;
    }
    const [, name = "", labels = "", value] = SAMPLE.exec(line) ?? assert.fail(`not a sample: ${line}`);
    assert.match(name, new RegExp(`^${family}$`), "a sample stands under its own TYPE line");
    assert.ok(!(name + labels in series), `twice: ${line}`);
    series[name + labels] = Number(value);
  }
  return series;
}

function untilScraped(expected: Record<string, number>): Promise<Record<string, number>> {
  return waitFor("the metrics", async () => {
    const series = await scrape();
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((name) => [name, series[name]])), expected);
    return series;
  });
}

test("the metrics take their own token and no other", async () => {
  for (const token of [undefined, "wrong", TOKEN.slice(0, -1), `${TOKEN}x`, creator.token, lintel.stack.secrets.edge]) {
    expectError(await api.get("/metrics", { token }), 401);
  }
  expectError(await api.get(`/metrics?token=${TOKEN}`), 401);
  expectError(await api.get("admin/metrics", { token: TOKEN }), 401);
  expectError(await creator.api.get("admin/metrics"), 403, "error.guard.forbidden");
});

test("requests are counted by route and status, and beacons by what became of them", async () => {
  const stamp = await loadPage(api, creator.username);
  await times(7, () => acknowledged(api, "pageview", pageviewBody(randomUUID())));
  await times(3, () => api.post("analytics/pageview", {}));
  await times(2, () => api.post("analytics/hit", { ...stamp, trackingToken: "0".repeat(32) }));
  await api.post("analytics/session", sessionBody({ consentAnalytics: "denied" }));
  await times(4, () => api.get(`/nobody${randomUUID().slice(0, 8)}`));
  await times(2, () => api.get(`no/such/route/${randomUUID()}`));
  await api.send("PROPFIND", "/");

  const pageviews = 'method="POST",route="/api/v1/analytics/pageview"';
  const series = await untilScraped({
    [`lintel_requests_total{${pageviews},status="200"}`]: 7,
    [`lintel_requests_total{${pageviews},status="400"}`]: 3,
    'lintel_requests_total{method="GET",route="/{username}",status="404"}': 4,
    [`lintel_request_duration_seconds_bucket{${pageviews},le="+Inf"}`]: 10,
    [`lintel_request_duration_seconds_count{${pageviews}}`]: 10,
    lintel_beacons_accepted_total: 7,
    'lintel_beacons_dropped_total{reason="invalid"}': 3,
    'lintel_beacons_dropped_total{reason="bad_token"}': 2,
    'lintel_beacons_dropped_total{reason="no_consent"}': 1,
  });
  const buckets = Object.entries(series).filter(([name]) => name.includes(`_bucket{${pageviews}`));
  const counts = buckets.map(([, count]) => count);
  assert.ok(counts.length > 5 && counts.every((count, index) => count >= (counts[index - 1] ?? 0)), `${counts}`);
  assert.doesNotMatch(Object.keys(series).join("\n"), /nobody|no\/such|PROPFIND/, "a client can make up a label");
});

test("jobs that are due or dead are counted by kind", async (t) => {
  await lintel.sql(
    `INSERT INTO jobs (kind, sealed_payload, run_at, dead_at) VALUES
     ('sms', '', now() + interval '1 minute', NULL), ('sms', '', now() + interval '2 minutes', NULL),
     ('sms', '', now() + interval '1 day', NULL), ('sms', '', now() - interval '1 day', now())`,
  );
  // As if a worker that hangs had taken them.
  const worker = new pg.Client(lintel.databaseUrl);
  await worker.connect();
  t.after(() => worker.end());
  await worker.query("BEGIN; SELECT FROM jobs WHERE kind = 'sms' FOR UPDATE");
  await lintel.advanceClock(300);

  const series = await untilScraped({
    'lintel_jobs_due{kind="sms"}': 2,
    'lintel_jobs_dead{kind="sms"}': 1,
    'lintel_jobs_dead{kind="mail"}': 0,
  });
  const oldest = series['lintel_jobs_oldest_due_seconds{kind="sms"}'] ?? 0;
  assert.ok(oldest >= 240 && oldest < 300, `${oldest} s`);
});

test("staff see the same figures as JSON", async () => {
  const admin = await lintel.admin();
  const seen = expectOk(await admin.api.get("admin/metrics"));
  const { body } = await api.get("/metrics", { token: TOKEN, headers: { accept: "application/json" } });
  const series = await scrape();
  for (const figures of [seen, body]) {
    assert.equal(figures.beaconsAccepted, series.lintel_beacons_accepted_total);
    assert.equal(figures.beaconsDropped.bad_token, series['lintel_beacons_dropped_total{reason="bad_token"}']);
    assert.equal(figures.spoolMaxBytes, series.lintel_spool_max_bytes);
    assert.deepEqual([figures.shards.length, figures.shards[0].isUp, figures.origin.eventsSetAside], [1, true, 0]);
    assert.ok(figures.routes.length > 0);
    for (const { statuses, buckets } of figures.routes) {
      const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);
      assert.equal(buckets.length, figures.bucketsMs.length + 1);
      assert.equal(sum(buckets), sum(Object.values(statuses)));
    }
  }
});

test("with the origin down the edge still answers, even after a restart, and shows the spool's depth and age", async () => {
  const [BYTES, AGE] = ['lintel_spool_bytes{shard="0"}', 'lintel_spool_age_seconds{shard="0"}'];
  const before = await untilScraped({ lintel_origin_up: 1, 'lintel_shard_up{shard="0"}': 1, [BYTES]: 0, [AGE]: 0 });
  await lintel.origin.kill();
  await lintel.edge.restart();
  const sentAt = Date.now();
  const body = pageviewBody(randomUUID(), { url: `/${"x".repeat(1_000)}` });
  await times(10, () => acknowledged(api, "pageview", body));
  await waitFor("the spool to age", async () => ((await scrape())[AGE] ?? 0) >= 2);
  await acknowledged(api, "pageview", body);

  const accepted = (before.lintel_beacons_accepted_total ?? 0) + 11;
  const series = await untilScraped({ lintel_origin_up: 0, lintel_beacons_accepted_total: accepted });
  const [bytes = 0, age = 0] = [series[BYTES], series[AGE]];
  assert.ok(bytes > 11_000 && bytes < 22_000, `${bytes} bytes`);
  assert.ok(age >= 2 && age <= (Date.now() - sentAt) / 1_000 + 1, `${age} s`);

  await lintel.origin.start();
  await untilScraped({ lintel_origin_up: 1, [BYTES]: 0, [AGE]: 0 });
});

test("without the setting, no token opens the metrics", async () => {
  await lintel.resetSetting("metrics.token");
  await waitFor("the edge to follow", async () => (await api.get("/metrics", { token: TOKEN })).status === 401);
  for (const authorization of [undefined, "Bearer", "Bearer ", "Bearer null"]) {
    expectError(await api.get("/metrics", { headers: { authorization } }), 401);
  }
});
