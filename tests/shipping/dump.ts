// Writes a database as plain SQL that any client can load. The embedded PostgreSQL has no pg_dump.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../tools/paths.ts";
import type { Json, Lintel } from "../support/index.ts";

type Sql = (text: string) => Promise<Json[]>;

const MIGRATIONS_TABLE = `CREATE TABLE _sqlx_migrations (
    version bigint PRIMARY KEY, description text NOT NULL, installed_on timestamptz NOT NULL DEFAULT now(),
    success boolean NOT NULL, checksum bytea NOT NULL, execution_time bigint NOT NULL
);`;

const PARTITIONS = `SELECT format('CREATE TABLE %I PARTITION OF %s %s;', relname, inhparent::regclass,
    pg_get_expr(relpartbound, oid)) AS line
  FROM pg_class JOIN pg_inherits ON inhrelid = oid WHERE relkind = 'r' ORDER BY relname`;

const TABLES = `SELECT relname AS name, array_agg(quote_ident(attname) ORDER BY attnum) AS columns
  FROM pg_class JOIN pg_attribute ON attrelid = oid
  WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p') AND NOT relispartition
    AND attnum > 0 AND NOT attisdropped AND attgenerated = '' GROUP BY relname ORDER BY relname`;

const SEQUENCES = `SELECT format('SELECT setval(%L, %s);', sequencename, last_value) AS line
  FROM pg_sequences WHERE last_value IS NOT NULL ORDER BY 1`;

async function insertions(sql: Sql, table: string, columns: string[]): Promise<string[]> {
  const values = columns.map((column) => `quote_nullable(${column})`).join(", ");
  const rows = (await sql(`SELECT concat_ws(', ', ${values}) AS line FROM ${table}`)).map(({ line }) => `(${line})`);
  if (rows.length === 0) return [];
  return [`INSERT INTO ${table} (${columns.join(", ")}) OVERRIDING SYSTEM VALUE VALUES\n${rows.join(",\n")};`];
}

export async function dump(sql: Sql, database: "main" | "analytics"): Promise<string> {
  const folder = join(root, "migrations", database);
  const schema = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  const lines = async (text: string): Promise<string[]> => (await sql(text)).map(({ line }) => line);
  const tables = await sql(TABLES);
  const parts = ["-- Written by tests/shipping/record.ts. Do not edit.", ...schema, MIGRATIONS_TABLE];
  parts.push(...(await lines(PARTITIONS)), `TRUNCATE ${tables.map(({ name }) => name).join(", ")};`);
  // Turns off the checks of foreign keys, so that the tables can come in any order.
  parts.push("SET session_replication_role = replica;");
  for (const { name, columns } of tables) parts.push(...(await insertions(sql, name, columns)));
  return `${[...parts, ...(await lines(SEQUENCES))].join("\n")}\n`;
}

/** By names such as "main.users". */
export async function rowCounts(lintel: Lintel): Promise<Record<string, number>> {
  const counts: Record<string, number> = {};
  for (const [database, sql] of Object.entries({ main: lintel.sql, analytics: lintel.analyticsSql })) {
    const selects = (await sql(TABLES)).map(({ name }) => `SELECT '${name}' AS name, count(*)::int FROM ${name}`);
    for (const { name, count } of await sql(selects.join(" UNION ALL "))) counts[`${database}.${name}`] = count;
  }
  return counts;
}
