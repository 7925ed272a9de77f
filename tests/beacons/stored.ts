import assert from "node:assert/strict";
import { type Json, type Lintel, waitFor } from "../support/index.ts";

export function storedRow(lintel: Lintel, table: "sessions" | "pageviews" | "hits", id: string): Promise<Json> {
  const find = async () => (await lintel.analyticsSql(`SELECT * FROM ${table} WHERE id = $1`, [id]))[0];
  return waitFor(`a row in ${table}`, find);
}

export function expectColumns(row: Json, columns: Record<string, unknown>): void {
  assert.deepEqual(Object.fromEntries(Object.keys(columns).map((name) => [name, row[name]])), columns);
}

export function expectTimeOfRequest(time: string, sentAt: number): void {
  assert.equal(new Date(time).toISOString(), time);
  assert.ok(Date.parse(time) >= sentAt - 1_000 && Date.parse(time) <= Date.now() + 1_000, `${time} is not now`);
}
