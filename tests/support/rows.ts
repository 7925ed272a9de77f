import assert from "node:assert/strict";
import type { Lintel } from "./lintel.ts";

/** Adds a row to the main database, for states that no route makes. */
export async function insertRow(lintel: Lintel, table: string, row: Record<string, unknown>): Promise<void> {
  const columns = Object.keys(row);
  const places = columns.map((_, index) => `$${index + 1}`);
  await lintel.sql(`INSERT INTO ${table} (${columns}) VALUES (${places})`, Object.values(row));
}

export async function rowCount(lintel: Lintel, table: string, userId: string): Promise<number> {
  return (await lintel.sql(`SELECT 1 FROM ${table} WHERE user_id = $1`, [userId])).length;
}

export async function expectAudited(lintel: Lintel, userId: string, ...wanted: string[]): Promise<void> {
  const events = (await lintel.sql("SELECT event FROM audit_log WHERE user_id = $1", [userId])).map((row) => row.event);
  for (const event of wanted) assert.ok(events.includes(event), `wanted ${event} in the audit log, found ${events}`);
}
