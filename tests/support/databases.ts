import { randomBytes } from "node:crypto";
import pg from "pg";
import { query, withDatabase } from "../../launcher/stack/postgres.ts";
import type { Json } from "../../tools/client/api.ts";

/** A name on the server that `scripts/test` shares between files; undefined when a file is run by itself. */
export function freshSharedDatabase(): string | undefined {
  const server = process.env.LINTEL_TEST_DATABASE_URL;
  return server && withDatabase(server, `lintel_test_${randomBytes(6).toString("hex")}`);
}

const pools = new Map<string, pg.Pool>();

/** A connection costs ten times what most queries do, so one is kept for a moment. Leave no state on it. */
export async function pooledQuery(url: string, text: string, values?: unknown[]): Promise<Json[]> {
  let pool = pools.get(url);
  if (!pool) {
    pool = new pg.Pool({ connectionString: url, idleTimeoutMillis: 2_000, allowExitOnIdle: true });
    // An idle connection ends with its database.
    pools.set(
      url,
      pool.on("error", () => {}),
    );
  }
  return (await pool.query(text, values)).rows;
}

export function analyticsDatabaseOf(mainUrl: string): string {
  return withDatabase(mainUrl, `${new URL(mainUrl).pathname.slice(1)}_analytics`);
}

export async function dropDatabases(mainUrl: string): Promise<void> {
  for (const url of [mainUrl, analyticsDatabaseOf(mainUrl)]) {
    const name = new URL(url).pathname.slice(1);
    await query(withDatabase(url, "postgres"), `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
  }
}

/** An outage of the analytics database alone. Returns what ends it. */
export async function closeAnalyticsDatabase(mainUrl: string): Promise<() => Promise<unknown>> {
  const name = new URL(analyticsDatabaseOf(mainUrl)).pathname.slice(1);
  await query(mainUrl, `ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await query(mainUrl, "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = $1", [name]);
  return () => query(mainUrl, `ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
}
