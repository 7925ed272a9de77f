import { randomBytes } from "node:crypto";
import { query, withDatabase } from "../../launcher/stack/postgres.ts";

/** A name on the server that `scripts/test` shares between files; undefined when a file is run by itself. */
export function freshSharedDatabase(): string | undefined {
  const server = process.env.LINTEL_TEST_DATABASE_URL;
  return server && withDatabase(server, `lintel_test_${randomBytes(6).toString("hex")}`);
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
