import assert from "node:assert/strict";
import type { Lintel } from "./lintel.ts";

/** By table, and within a table in the order of their insertion. */
export type Rows = Record<string, Record<string, unknown>[]>;

/** Adds rows to the main database, all or none. Those of one table must have the same columns. */
export async function insertRows(lintel: Lintel, tables: Rows): Promise<void> {
  const values: unknown[] = [];
  const place = (value: unknown) => `$${values.push(value)}`;
  const inserts = Object.entries(tables).map(([table, rows]) => {
    const columns = Object.keys(rows[0] ?? {});
    const tuples = rows.map((row) => `(${columns.map((column) => place(row[column]))})`);
    return `new_${table} AS (INSERT INTO ${table} (${columns}) VALUES ${tuples})`;
  });
  await lintel.sql(`WITH ${inserts} SELECT`, values);
}

/** For states that no route makes. */
export function insertRow(lintel: Lintel, table: string, row: Record<string, unknown>): Promise<void> {
  return insertRows(lintel, { [table]: [row] });
}

export async function rowCount(lintel: Lintel, table: string, userId: string): Promise<number> {
  return (await lintel.sql(`SELECT 1 FROM ${table} WHERE user_id = $1`, [userId])).length;
}

export async function expectAudited(lintel: Lintel, userId: string, ...wanted: string[]): Promise<void> {
  const events = (await lintel.sql("SELECT event FROM audit_log WHERE user_id = $1", [userId])).map((row) => row.event);
  for (const event of wanted) assert.ok(events.includes(event), `wanted ${event} in the audit log, found ${events}`);
}
