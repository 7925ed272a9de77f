import assert from "node:assert/strict";
import { test } from "node:test";
import pg from "pg";
import { query, withDatabase } from "../../launcher/stack/postgres.ts";
import { drained, times, visit } from "../support/beacons.ts";
import { expectError, expectOk, loadPage, startLintel, waitFor, waitForOverview } from "../support/index.ts";

const lintel = await startLintel({ ownPostgres: true });
const { api } = lintel;
const creator = await lintel.creator();

async function expectLiveButNotReady(): Promise<void> {
  for (const path of ["/health", "/health/live"]) expectOk(await api.get(path));
  for (const reply of await Promise.all([api.get("/ready"), api.get("/health/ready")])) expectError(reply, 503);
}

const untilReady = () => waitFor("readiness", async () => (await api.get("/ready")).status === 200);

test("a whole stack is live and ready", async () => {
  for (const path of ["/health", "/health/live", "/ready", "/health/ready"]) expectOk(await api.get(path));
});

test("it is not ready while the origin is down", async () => {
  await lintel.origin.kill();
  await expectLiveButNotReady();
  await lintel.origin.start();
  await untilReady();
});

test("it is not ready while the analytics database alone refuses connections", async () => {
  const server = withDatabase(lintel.databaseUrl, "postgres");
  await query(server, "ALTER DATABASE lintel_analytics ALLOW_CONNECTIONS false");
  await query(
    server,
    "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = 'lintel_analytics'",
  );
  await expectLiveButNotReady();
  await query(server, "ALTER DATABASE lintel_analytics ALLOW_CONNECTIONS true");
  await untilReady();
});

test("when PostgreSQL is killed, the page still loads and every visit is counted afterwards", async () => {
  await loadPage(api, creator.username);
  await lintel.postgres.kill();
  await expectLiveButNotReady();
  const stamp = await loadPage(api, creator.username);
  await times(20, () => visit(api, stamp));
  await lintel.postgres.start();
  await drained(lintel);
  await waitForOverview(creator, { views: 20, visitors: 20 });
});

test("on SIGTERM the origin takes no new request, finishes those it has, and exits cleanly", async (t) => {
  const locker = new pg.Client(lintel.databaseUrl);
  await locker.connect();
  t.after(() => locker.end());
  await locker.query("BEGIN; LOCK TABLE users");
  const pending = creator.api.get("auth/me");
  await waitFor("the request to be held up", async () => {
    return (await lintel.sql("SELECT 1 FROM pg_locks WHERE NOT granted AND relation = 'users'::regclass")).length;
  });

  const ended = lintel.origin.stop();
  const isRefused = () =>
    lintel.internal.get("/health").then(
      () => false,
      () => true,
    );
  await waitFor("the origin to stop listening", isRefused);
  await locker.query("COMMIT");
  expectOk(await pending);
  assert.equal(await ended, 0);
});

test("all that the origin logged is JSON", () => {
  assert.notEqual(lintel.logs.lines("origin").length, 0);
  assert.equal(lintel.logs.json("origin").length, lintel.logs.lines("origin").length);
});

test("an edge that lacks a secret says which", async () => {
  await lintel.edge.stop();
  lintel.stack.edgeVars.LINTEL_TRACKING_SECRET = "short";
  // It never becomes healthy, so its start can only fail.
  const started = assert.rejects(lintel.edge.start());
  const reply = await waitFor("the edge to answer", () => api.get("/health"));
  assert.match(expectError(reply, 503).message, /LINTEL_TRACKING_SECRET/);
  const { stdout } = await lintel.cli(["doctor"]);
  assert.match(stdout, /^FAIL +edge: LINTEL_TRACKING_SECRET must be set on the Worker.*\n.*Worker's variables/m);
  await lintel.edge.kill();
  await started;
});
