import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { type Creator, expectOk, type Json, type Lintel, Random, type Reply } from "../support/index.ts";

export type Query = Record<string, string | number>;

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export const DIMENSIONS = [
  ...["source", "referrer", "country", "region", "city", "device", "browser", "os", "language"],
  ...["utmSource", "utmMedium", "utmCampaign", "utmTerm", "utmContent"],
];

/** A report of each kind, with the least that it needs. */
export const REPORTS: [name: string, query: Query][] = [
  ["overview", {}],
  ["trend", {}],
  ["traffic", { by: "source" }],
  ["links", {}],
  ["export", { report: "trend" }],
  ["realtime", {}],
];

export const utcDay = (time: number): string => new Date(time).toISOString().slice(0, 10);

export function request(owner: Pick<Creator, "api" | "creatorId">, name: string, query: Query = {}): Promise<Reply> {
  const search = new URLSearchParams(Object.entries(query).map(([key, value]) => [key, String(value)]));
  return owner.api.get(`creators/${owner.creatorId}/analytics/${name}?${search}`);
}

export async function report(creator: Creator, name: string, query: Query = {}): Promise<Json> {
  return expectOk(await request(creator, name, query));
}

/** Every item of a paged report. */
export async function allItems(creator: Creator, name: string, query: Query = {}): Promise<Json[]> {
  const items = [];
  for (let page = 1; ; page++) {
    const data = await report(creator, name, { size: 100, ...query, page });
    items.push(...data.items);
    if (page * data.size >= data.total) return items;
  }
}

/** An export's rows by the names in its header. Cells that are not quoted are read as numbers. */
export async function exported(creator: Creator, query: Query): Promise<Json[]> {
  const reply = await request(creator, "export", query);
  assert.equal(reply.status, 200, reply.text);
  return parse(reply.bytes, { bom: true, columns: true, cast: (cell, { quoting }) => (quoting ? cell : Number(cell)) });
}

/** As the edge would, but with any times. */
export async function deliver(lintel: Lintel, events: object[]): Promise<void> {
  const reply = await lintel.internal.post("/internal/batches", { version: 1, events });
  assert.deepEqual(reply.body, { stored: events.length, setAside: 0 });
}

export async function settle(lintel: Lintel): Promise<void> {
  const { code, stderr } = await lintel.cli(["analytics", "settle"]);
  assert.equal(code, 0, stderr);
}

export async function rowCount(lintel: Lintel, table: string): Promise<number> {
  return (await lintel.analyticsSql(`SELECT count(*)::int FROM ${table}`))[0].count;
}

export async function partitionNames(lintel: Lintel): Promise<string[]> {
  const rows = await lintel.analyticsSql("SELECT tablename FROM pg_tables WHERE tablename ~ '_[0-9]+$' ORDER BY 1");
  return rows.map((row) => row.tablename);
}

const ids = new Random("events");

export function event(type: string, time: number, fields: object) {
  return { type, id: ids.uuid(time), ...fields };
}

export function hit(creator: Creator, time: number, fields: object = {}) {
  return event("hit", time, { pageId: creator.bioPageId, ...fields });
}

/** A session and its one view. */
export function visit({ bioPageId: pageId }: Creator, time: number, visitor = ids.hex(64)) {
  const session = event("session", time, { pageId, visitor, landingPage: "/a" });
  return [session, event("pageview", time, { pageId, sessionId: session.id, url: "/a", path: "/a" })] as const;
}
