import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { query, withDatabase } from "../../launcher/stack/postgres.ts";
import { CONDA_PINS } from "../../tools/build/conda.ts";
import { root } from "../../tools/paths.ts";
import { startPostgres } from "../peers/postgres.ts";
import { blankLintel, serve } from "../shipping/blank.ts";
import { expectAtWork } from "./at-work.ts";
import { expectRefused } from "./refusal.ts";

const majorOf = (pin: string) => pin.split("=")[1];
const [OLDEST, TOO_OLD] = [majorOf(CONDA_PINS.oldestPostgres), majorOf(CONDA_PINS.tooOldPostgres)];

const oldest = await startPostgres(CONDA_PINS.oldestPostgres);

const contents = (pattern: string) =>
  globSync(join(root, pattern))
    .sort()
    .map((file) => readFileSync(file, "utf8"));

test(`on PostgreSQL ${OLDEST} Lintel migrates, serves, counts and runs jobs`, async () => {
  const lintel = await blankLintel({ DATABASE_URL: withDatabase(oldest, "lintel") });
  await serve(lintel);
  await expectAtWork(lintel);
});

test(`PostgreSQL ${OLDEST} understands every query that the compiler checks`, async () => {
  // The queries do not say which database they are for, so both schemas go into one.
  for (const migration of contents("migrations/*/*.sql")) await query(oldest, migration);
  const statements: string[] = contents(".sqlx/*.json").map((json) => JSON.parse(json).query);
  const queries = statements.filter((text) => !/^\s*(LOCK|SET)\b/.test(text));
  assert.ok(queries.length > 300);
  await query(oldest, queries.map((text, index) => `PREPARE query_${index} AS ${text}\n;`).join("\n"));
});

test(`PostgreSQL ${TOO_OLD} is refused at the start, with its version and the oldest that works`, async () => {
  const [lintel, tooOld] = [await blankLintel(), await startPostgres(CONDA_PINS.tooOldPostgres)];
  const reasons = [new RegExp(`PostgreSQL ${OLDEST} or later`), new RegExp(`(PostgreSQL|is|runs) ${TOO_OLD}\\b`)];
  await expectRefused(lintel, { DATABASE_URL: tooOld }, /\bDATABASE_URL/, ...reasons);
  assert.deepEqual(await query(tooOld, "SELECT 1 FROM pg_tables WHERE schemaname = 'public'"), []);
  await expectRefused(lintel, { ANALYTICS_DATABASE_URL: tooOld }, /ANALYTICS_DATABASE_URL/, ...reasons);
});
