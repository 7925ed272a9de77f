// An upgrade that finds an earlier release stopped in the middle of its work.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { test } from "node:test";
import { drained } from "../support/beacons.ts";
import { type Json, type Lintel, waitFor } from "../support/index.ts";
import { unseal } from "../support/keys.ts";
import { Tap } from "../support/tap.ts";
import { readZip, writeFiles } from "./archive.ts";
import { blankLintel, serve } from "./blank.ts";
import { rowCounts } from "./dump.ts";
import { FIXTURES, fixtureJson, fixturesWith } from "./fixtures.ts";
import { expectJobsRun, expectRetriesHarmless, JOB_KINDS } from "./pending.ts";
import { copiesOf, EVENT_TYPES, openAsRecent, openFixture } from "./stored.ts";
import { expectWhole, readReports } from "./witness.ts";

/** Lists of work, and what stands in for a summary until that is made. */
const PASSING = ["analytics.stale_quarters", "analytics.stale_slices", "analytics.slices"];

const SEALED_COLUMNS = `SELECT table_name, column_name FROM information_schema.columns
  WHERE table_schema = 'public' AND starts_with(column_name, 'sealed_')`;

/** In clear, by table and column. It fails on a value that the stack's present keys do not open. */
async function sealedValues({ sql, stack }: Lintel): Promise<Record<string, string[]>> {
  const values: Record<string, string[]> = {};
  for (const { table_name: table, column_name: column } of await sql(SEALED_COLUMNS)) {
    const rows = await sql(`SELECT ${column} AS sealed FROM ${table} WHERE ${column} IS NOT NULL`);
    values[`${table}.${column}`] = rows.map(({ sealed }) => unseal(stack.originEnv, sealed).toString("hex")).sort();
  }
  return values;
}

assert.notDeepEqual(fixturesWith("pending.json"), []);
for (const name of fixturesWith("pending.json")) {
  const [witness, pending] = [fixtureJson(name, "witness.json"), fixtureJson(name, "pending.json")];

  test(`no table of ${name} loses a row, its idempotency keys hold, and its jobs run`, async () => {
    const lintel = await openAsRecent(name);
    const kinds = (await lintel.sql("SELECT DISTINCT kind FROM jobs")).map(({ kind }) => kind);
    assert.partialDeepStrictEqual(new Set(kinds), new Set(JOB_KINDS));
    const before = await rowCounts(lintel);
    // The key of a request that never finished holds nothing, and may go.
    const [{ count }] = await lintel.sql("SELECT count(status)::int FROM idempotency_keys");
    before["main.idempotency_keys"] = count;
    await serve(lintel);
    const after = await rowCounts(lintel);
    const shrunk = Object.entries(before).filter(([table, count]) => (after[table] ?? 0) < count);
    assert.deepEqual(
      shrunk.filter(([table]) => !PASSING.includes(table)),
      [],
    );
    await expectRetriesHarmless(lintel, pending);
    await expectJobsRun(lintel, pending);
  });

  test(`all that ${name} encrypted moves to a new key, and works without the old`, async () => {
    const lintel = await openAsRecent(name);
    for (const [column, values] of Object.entries(await sealedValues(lintel))) assert.ok(values.length > 0, column);
    await (await lintel.stack.startOrigin()).stop();
    const [before, newKey] = [await sealedValues(lintel), `new:${randomBytes(32).toString("hex")}`];
    const env = { LINTEL_ENCRYPTION_KEYS: `${newKey},${witness.keys.LINTEL_ENCRYPTION_KEYS}` };
    assert.partialDeepStrictEqual(await lintel.cli(["keys", "reseal"], { env }), { code: 0 });
    lintel.stack.originEnv.LINTEL_ENCRYPTION_KEYS = newKey;
    assert.deepEqual(await sealedValues(lintel), before);

    await serve(lintel);
    await expectWhole(lintel, witness);
    await expectRetriesHarmless(lintel, pending);
    await expectJobsRun(lintel, pending);
  });

  test(`the backup that ${name} wrote restores every row`, async () => {
    const restored = await blankLintel(witness.keys);
    const restore = await restored.cli(["restore", join(FIXTURES, name, "backup.zip")]);
    assert.partialDeepStrictEqual(restore, { code: 0, stderr: "" });
    assert.deepEqual(await rowCounts(restored), await rowCounts(await openFixture(name)));
  });

  test(`the edge drains the spool that ${name} left, and sends each event once`, async () => {
    const [lintel, { events }] = [await openAsRecent(name), fixtureJson(name, "batch.json")];
    assert.deepEqual(new Set(events.map(({ type }: Json) => type)), new Set(EVENT_TYPES));
    assert.deepEqual(new Set(await copiesOf(lintel, events)), new Set([0]));
    writeFiles(join(lintel.dataDir, "edge"), readZip(join(FIXTURES, name, "spool.zip")));
    lintel.origin = await lintel.stack.startOrigin();
    const tap = await Tap.start(lintel.stack.originUrl);
    lintel.stack.edgeVars.LINTEL_ORIGIN_URL = tap.url;
    lintel.edge = await lintel.stack.startEdge();
    await waitFor("the spool to drain", async () => (await copiesOf(lintel, events)).every((count) => count === 1));

    const api = await expectWhole(lintel, { ...witness, reports: {} });
    assert.partialDeepStrictEqual(await readReports(api, witness), fixtureJson(name, "reports-after-batch.json"));
    await drained(lintel);
    for (const event of events) {
      assert.deepEqual(
        tap.events().filter(({ id }) => id === event.id),
        [event],
      );
    }
  });
}
