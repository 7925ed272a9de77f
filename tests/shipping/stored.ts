// Puts what a release stored where this build will find it.
import { join } from "node:path";
import { query } from "../../launcher/stack/postgres.ts";
import { analyticsDatabaseOf } from "../support/databases.ts";
import type { Json, Lintel } from "../support/index.ts";
import { writeFiles } from "./archive.ts";
import { blankLintel, createDatabases } from "./blank.ts";
import { fixtureJson, fixtureText } from "./fixtures.ts";

const TABLE_OF_EVENT: Record<string, string> = {
  session: "sessions",
  pageview: "pageviews",
  hit: "hits",
  heartbeat: "heartbeats",
  leave: "leaves",
  identify: "identifications",
  drops: "drop_counts",
};

export const EVENT_TYPES: string[] = Object.keys(TABLE_OF_EVENT);

const TIME_COLUMNS = `SELECT table_name, array_agg(quote_ident(column_name)) AS columns
  FROM information_schema.columns JOIN pg_tables ON (schemaname, tablename) = (table_schema, table_name)
  WHERE table_schema = 'public' AND data_type = 'timestamp with time zone' GROUP BY table_name`;

/** Both databases and the uploads, with nothing started. */
export async function openFixture(name: string): Promise<Lintel> {
  const lintel = await blankLintel(fixtureJson(name, "witness.json").keys);
  await createDatabases(lintel);
  // A dump changes settings of its connection, so it gets one of its own.
  await query(lintel.databaseUrl, fixtureText(name, "main.sql"));
  await query(analyticsDatabaseOf(lintel.databaseUrl), fixtureText(name, "analytics.sql"));
  const files = Object.entries<string>(fixtureJson(name, "files.json"));
  const decoded = files.map(([key, base64]) => [key, Buffer.from(base64, "base64")]);
  writeFiles(join(lintel.dataDir, "files"), Object.fromEntries(decoded));
  return lintel;
}

/**
 * The same, as if the release had stopped ten minutes ago, so that nothing has expired whatever today's date is.
 * An event's time is in its id and stays; the witness keeps raw events for ten years.
 */
export async function openAsRecent(name: string): Promise<Lintel> {
  const lintel = await openFixture(name);
  const [{ age }] = await lintel.sql(
    "SELECT extract(epoch FROM $1::timestamptz - max(created_at) - interval '10 minutes') AS age FROM audit_log",
    [new Date()],
  );
  const updates = (await lintel.sql(TIME_COLUMNS)).map(({ table_name, columns }) => {
    const changes = columns.map((column: string) => `${column} = ${column} + make_interval(secs => ${age})`);
    return `UPDATE ${table_name} SET ${changes};`;
  });
  await lintel.sql(updates.join("\n"));
  return lintel;
}

/** How many rows each event has. */
export async function copiesOf(lintel: Lintel, events: Json[]): Promise<number[]> {
  const rows = ({ type, id }: Json) => lintel.analyticsSql(`SELECT FROM ${TABLE_OF_EVENT[type]} WHERE id = $1`, [id]);
  return (await Promise.all(events.map(rows))).map(({ length }) => length);
}
