import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { query } from "../../launcher/stack/postgres.ts";
import { startPgBouncer } from "../peers/pgbouncer.ts";
import { blankLintel, createDatabases, serve } from "../shipping/blank.ts";
import { analyticsDatabaseOf } from "../support/databases.ts";
import { expectAtWork } from "./at-work.ts";
import { expectRefused } from "./refusal.ts";

test("through PgBouncer in session mode Lintel migrates, serves, counts, runs jobs and is backed up", async () => {
  const lintel = await blankLintel();
  // Asked for one that is missing, PgBouncer would wait 15 s before it tried again.
  await createDatabases(lintel);
  lintel.stack.originEnv.DATABASE_URL = await startPgBouncer(lintel.databaseUrl, "session");
  await serve(lintel);
  await expectAtWork(lintel);
  const backup = await lintel.cli(["backup", join(lintel.dataDir, "backup.zip")]);
  assert.equal(backup.code, 0, backup.stderr);
});

for (const mode of ["transaction", "statement"] as const) {
  test(`PgBouncer in ${mode} mode is refused at the start, with the variable and the remedy`, async () => {
    const lintel = await blankLintel();
    await createDatabases(lintel);
    const pooled = await startPgBouncer(lintel.databaseUrl, mode);
    const reasons = [/transaction pooling/, /direct/, /session mode/];
    const ANALYTICS_DATABASE_URL = analyticsDatabaseOf(lintel.databaseUrl);

    await expectRefused(lintel, { DATABASE_URL: pooled, ANALYTICS_DATABASE_URL }, /\bDATABASE_URL/, ...reasons);
    assert.deepEqual(await query(lintel.databaseUrl, "SELECT 1 FROM pg_tables WHERE schemaname = 'public'"), []);
    const analyticsAlone = { ANALYTICS_DATABASE_URL: analyticsDatabaseOf(pooled) };
    await expectRefused(lintel, analyticsAlone, /ANALYTICS_DATABASE_URL/, ...reasons);
  });
}
