// Reads both databases' catalogues, so that a new table is seen without anyone listing it here.
import type { Json, Lintel } from "../support/index.ts";

export interface Table {
  database: "main" | "analytics";
  table: string;
  columns: string[];
  /** The tables that its foreign keys lead to. */
  references: string[];
}

const TABLES = `
  SELECT relname::text AS table,
         ARRAY(SELECT attname::text FROM pg_attribute WHERE attrelid = class.oid AND attnum > 0) AS columns,
         ARRAY(SELECT confrelid::regclass::text FROM pg_constraint WHERE conrelid = class.oid AND contype = 'f')
           AS references
  FROM pg_class class
  WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p') AND NOT relispartition ORDER BY relname`;

export const nameOf = ({ database, table }: { database: string; table: string }): string => `${database}.${table}`;

const sqlOf = (lintel: Lintel, database: string) => (database === "main" ? lintel.sql : lintel.analyticsSql);

export async function allTables(lintel: Lintel): Promise<Table[]> {
  const of = async (database: string) => (await sqlOf(lintel, database)(TABLES)).map((row) => ({ database, ...row }));
  return [...(await of("main")), ...(await of("analytics"))];
}

/** No key can cross databases, and the analytics tables have none, so a column such as `page_id` counts as one. */
function refersTo(from: Table, to: Table): boolean {
  const idColumn = new RegExp(`(^|_)${to.table.replace(/s$/, "")}_ids?$`);
  const hasKey = from.database === to.database && from.references.includes(to.table);
  return hasKey || from.columns.some((column) => idColumn.test(column));
}

/** `users`, and every table that leads to it, directly or through others. */
export async function tablesAboutUsers(lintel: Lintel): Promise<Table[]> {
  const tables = await allTables(lintel);
  const found = new Set(tables.filter((table) => nameOf(table) === "main.users"));
  // A set's iteration also visits what is added during it.
  for (const known of found) for (const table of tables) if (refersTo(table, known)) found.add(table);
  return [...found];
}

/** The names of those tables in which some row holds one of these texts. */
export async function tablesHolding(lintel: Lintel, tables: Table[], texts: string[]): Promise<string[]> {
  const patterns = texts.map((text) => `%${text}%`);
  const holding: Json[] = [];
  for (const [database, group] of Map.groupBy(tables, (table) => table.database)) {
    const probes = group.map(
      (table) => `(SELECT '${nameOf(table)}' AS name FROM ${table.table} AS t WHERE t::text ILIKE ANY($1) LIMIT 1)`,
    );
    holding.push(...(await sqlOf(lintel, database)(probes.join(" UNION ALL "), [patterns])));
  }
  return holding.map(({ name }) => name).sort();
}
