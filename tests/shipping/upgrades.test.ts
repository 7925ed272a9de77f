import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { reservePort } from "../../launcher/stack/ports.ts";
import { root } from "../../tools/paths.ts";
import { startSecondOrigin } from "../auth/second-origin.ts";
import { acknowledged, sessionBody, times } from "../support/beacons.ts";
import { closeAnalyticsDatabase } from "../support/databases.ts";
import { expectOk, type Json, type Lintel, startLintel, waitFor } from "../support/index.ts";
import { blankLintel, serve } from "./blank.ts";
import { fixtureJson, fixturesWith } from "./fixtures.ts";
import { copiesOf, EVENT_TYPES, openFixture } from "./stored.ts";
import { expectWhole, readReports } from "./witness.ts";

const VERSIONS = "SELECT version FROM _sqlx_migrations ORDER BY version";

const migrationsOf = (database: string): number => fs.readdirSync(join(root, "migrations", database)).length;

assert.notDeepEqual(fixturesWith("main.sql"), []);
for (const name of fixturesWith("main.sql")) {
  test(`a backup of what ${name} wrote leaves it unmigrated, and restores`, async () => {
    const [old, witness] = [await openFixture(name), fixtureJson(name, "witness.json")];
    const versions = (lintel: Lintel) => Promise.all([lintel.sql(VERSIONS), lintel.analyticsSql(VERSIONS)]);
    const [before, file] = [await versions(old), join(old.dataDir, "backup.zip")];
    assert.partialDeepStrictEqual(await old.cli(["backup", file]), { code: 0, stderr: "" });
    assert.deepEqual(await versions(old), before);

    const restored = await blankLintel(witness.keys);
    assert.partialDeepStrictEqual(await restored.cli(["restore", file]), { code: 0, stderr: "" });
    // So the release that wrote it can still open it.
    assert.deepEqual(await versions(restored), before);
    await serve(restored);
    await expectWhole(restored, witness);
  });

  test(`what ${name} wrote opens whole, with origins migrating it together, and its spool is accepted`, async () => {
    const [lintel, witness] = [await openFixture(name), fixtureJson(name, "witness.json")];
    await Promise.all([serve(lintel), startSecondOrigin(lintel)]);
    const api = await expectWhole(lintel, witness);

    const batch = fixtureJson(name, "batch.json");
    assert.deepEqual(new Set(batch.events.map(({ type }: Json) => type)), new Set(EVENT_TYPES));
    for (const _sentTwice of [1, 2]) {
      const { body } = await lintel.internal.post("/internal/batches", batch);
      assert.partialDeepStrictEqual(body, { stored: batch.events.length, setAside: 0 });
    }
    assert.deepEqual(new Set(await copiesOf(lintel, batch.events)), new Set([1]));
    assert.partialDeepStrictEqual(await readReports(api, witness), fixtureJson(name, "reports-after-batch.json"));
  });
}

test("origins that start together on nothing agree on one schema and one key, and refuse a newer schema", async () => {
  const lintel = await blankLintel();
  const [first, second] = await Promise.all([lintel.stack.startOrigin(), startSecondOrigin(lintel)]);
  const keys = await Promise.all([lintel.internal, second.api].map((api) => api.get("/.well-known/jwks.json")));
  assert.equal(keys[0]?.body.keys.length, 1);
  assert.deepEqual(keys[0]?.body, keys[1]?.body);
  await Promise.all([first.stop(), second.service.stop()]);

  const databases = [
    ["main", lintel.sql, /\(DATABASE_URL\).*newer release/],
    ["analytics", lintel.analyticsSql, /\(ANALYTICS_DATABASE_URL\).*newer release/],
  ] as const;
  for (const [database, sql, refusal] of databases) {
    assert.equal((await sql("SELECT FROM _sqlx_migrations WHERE success")).length, migrationsOf(database));
    await sql("INSERT INTO _sqlx_migrations VALUES (9999, 'from the future', now(), true, '', 0)");
    await assert.rejects(first.start(), refusal);
    await sql("DELETE FROM _sqlx_migrations WHERE version = 9999");
  }
  await first.start();
});

test("an analytics database that is down stops a start only if it never worked, and is migrated when back", async () => {
  const lintel = await blankLintel();
  const origin = await lintel.stack.startOrigin();
  await origin.stop();
  lintel.stack.originEnv.ANALYTICS_DATABASE_URL = `postgres://lintel@127.0.0.1:${await reservePort()}/mistyped`;
  await assert.rejects(origin.start(), /\(ANALYTICS_DATABASE_URL\) cannot be used/);
  lintel.stack.originEnv.ANALYTICS_DATABASE_URL = undefined;

  // Every migration is then still to come.
  await lintel.analyticsSql("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
  const reopen = await closeAnalyticsDatabase(lintel.databaseUrl);
  const started = origin.start();
  await waitFor("the origin to serve", async () => expectOk(await lintel.internal.get("public/platform")));
  await reopen();
  await started;
  await waitFor("the origin to be ready", async () => expectOk(await lintel.internal.get("/ready")));
  assert.equal((await lintel.analyticsSql(VERSIONS)).length, migrationsOf("analytics"));
});

test("fewer shards lose no event that the others had spooled", async () => {
  const lintel = await startLintel({ edgeVars: { LINTEL_SHARDS: "8" } });
  await lintel.origin.stop();
  const ids = await times(40, () => acknowledged(lintel.api, "session", sessionBody()));
  lintel.stack.edgeVars.LINTEL_SHARDS = "1";
  await lintel.edge.restart();
  await lintel.origin.start();
  const stored = () => lintel.analyticsSql("SELECT FROM sessions WHERE id = ANY($1)", [ids]);
  await waitFor("every shard to drain", async () => (await stored()).length === ids.length);
});
