import assert from "node:assert/strict";
import { test } from "node:test";
import pg from "pg";
import { times } from "../support/beacons.ts";
import { analyticsDatabaseOf } from "../support/databases.ts";
import { expectOk, overview, startLintel, waitFor } from "../support/index.ts";
import { expectRefused } from "./refusal.ts";

const [MAIN, ANALYTICS, CALLERS] = [5, 4, 16];

const lintel = await startLintel({
  env: { LINTEL_DB_CONNECTIONS: `${MAIN}`, LINTEL_ANALYTICS_DB_CONNECTIONS: `${ANALYTICS}`, PGAPPNAME: "origin" },
});
const creators = await times(CALLERS, () => lintel.creator());

/** A pool keeps what it has opened, so after a rush this is the most that it had. */
async function connectionsTo(url: string): Promise<{ open: number; waiting: number }> {
  const [counts] = await lintel.sql(
    `SELECT count(*)::int AS open, (count(*) FILTER (WHERE wait_event_type = 'Lock'))::int AS waiting
     FROM pg_stat_activity WHERE datname = $1 AND application_name = 'origin'`,
    [new URL(url).pathname.slice(1)],
  );
  return counts;
}

/** Holds up the calls at these tables until that many connections wait, so that the rest must queue or open more. */
async function rush(url: string, tables: string[], waiting: number, calls: () => Promise<unknown>): Promise<void> {
  const holder = new pg.Client(url);
  await holder.connect();
  await holder.query(`BEGIN; LOCK ${tables}`);
  const held = waitFor("the calls to pile up", async () => (await connectionsTo(url)).waiting >= waiting);
  await Promise.all([calls(), held.finally(() => holder.end())]);
}

test("more callers than LINTEL_DB_CONNECTIONS are all served, by that many connections", async () => {
  const calls = () =>
    Promise.all(creators.map(async ({ api, creatorId }) => expectOk(await api.get(`creators/${creatorId}/bio`))));
  await rush(lintel.databaseUrl, ["links"], MAIN, calls);
  assert.equal((await connectionsTo(lintel.databaseUrl)).open, MAIN);
});

test("more reports than LINTEL_ANALYTICS_DB_CONNECTIONS are all served, by no more connections", async () => {
  const url = analyticsDatabaseOf(lintel.databaseUrl);
  const tables = await lintel.analyticsSql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  await rush(
    url,
    tables.map(({ tablename }) => tablename),
    2,
    () => Promise.all(creators.map((creator) => overview(creator))),
  );
  const { open } = await connectionsTo(url);
  assert.ok(open <= ANALYTICS, `${open} are open`);
});

for (const name of ["LINTEL_DB_CONNECTIONS", "LINTEL_ANALYTICS_DB_CONNECTIONS"]) {
  test(`${name} is refused at the start unless it is a whole number from 4 up`, async () => {
    for (const value of ["3", "-1", "4.5", "many"]) await expectRefused(lintel, { [name]: value }, new RegExp(name));
  });
}
