import assert from "node:assert/strict";
import { test } from "node:test";
import { addLink, expectOk, type Json, startLintel } from "../support/index.ts";
import { allItems, DAY_MS, deliver, exported, HOUR_MS, hit, report, settle, visit } from "./client.ts";

const lintel = await startLintel();
const yesterday = Date.now() - DAY_MS;

const repeated = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

test("a page without visits has zeros, not nulls", async () => {
  const creator = await lintel.creator();
  const linkId = await addLink(creator, { title: "Shop", url: "https://example.com/shop" });
  const counts = { views: 0, anonymousViews: 0, clicks: 0, visitors: 0, sessions: 0 };
  const zeros = { ...counts, bounceRate: 0, avgDuration: 0, clickRate: 0 };
  assert.deepEqual(await report(creator, "overview"), { ...zeros, previous: zeros });
  assert.deepEqual(await report(creator, "traffic", { by: "source" }), { items: [], total: 0, page: 1, size: 20 });
  assert.deepEqual(await allItems(creator, "links"), [
    { linkId, title: "Shop", url: "https://example.com/shop", clicks: 0, clickRate: 0, deleted: false },
  ]);
});

test("the pages of a list join up without gap or repeat, even among ties, and the export is all of it", async () => {
  const creator = await lintel.creator();
  const hits = repeated(1300, (index) => hit(creator, yesterday, { arrival: { utmTerm: `term ${index % 1234}` } }));
  await deliver(lintel, hits);
  const by = "utmTerm";
  const all = await allItems(creator, "traffic", { by });
  assert.equal(new Set(all.map(({ value }) => value)).size, 1234);
  assert.deepEqual(
    all.map(({ views }) => views),
    repeated(1234, (index) => (index < 66 ? 2 : 1)),
  );
  assert.deepEqual(await exported(creator, { report: "traffic", by, size: 5 }), all);

  await settle(lintel);
  assert.deepEqual(await report(creator, "traffic", { by }), {
    items: all.slice(0, 20),
    total: 1234,
    page: 1,
    size: 20,
  });
  for (const page of [10, 177, 178, 1_000_000]) {
    const items = all.slice(7 * (page - 1), 7 * page);
    assert.deepEqual(await report(creator, "traffic", { by, page, size: 7 }), { items, total: 1234, page, size: 7 });
  }
});

test("a deleted link keeps its title, URL and clicks, and clicks that arrive afterwards count too", async () => {
  const creator = await lintel.creator();
  const kept = await addLink(creator, { title: "Kept" });
  const gone = await addLink(creator, { title: "Tour dates", url: "https://example.com/tour" });
  const unclicked = await addLink(creator);
  const click = (linkId: string) => hit(creator, yesterday, { linkId });
  await deliver(lintel, [...repeated(4, () => hit(creator, yesterday)), click(kept), click(gone)]);
  for (const id of [gone, unclicked]) expectOk(await creator.api.delete(`creators/links/${id}`));
  await deliver(lintel, [click(gone)]);

  const rows = [
    { linkId: gone, title: "Tour dates", url: "https://example.com/tour", clicks: 2, clickRate: 0.5, deleted: true },
    { linkId: kept, title: "Kept", url: "https://example.com/", clicks: 1, clickRate: 0.25, deleted: false },
  ];
  assert.deepEqual(await allItems(creator, "links", { size: 1 }), rows);
  assert.deepEqual(
    await exported(creator, { report: "links" }),
    rows.map(({ deleted: _, ...row }) => row),
  );
  assert.equal((await report(creator, "overview")).clicks, 3);
});

test("10,000 visitors are counted exactly, though some come back on another day", async () => {
  const creator = await lintel.creator();
  const visits = repeated(10_000, (index) => visit(creator, yesterday - (index % 72) * HOUR_MS));
  const returns = visits.slice(0, 500).map(([first]: Json) => visit(creator, yesterday - 9 * DAY_MS, first.visitor));
  const events = [...visits, ...returns].flat();
  for (let at = 0; at < events.length; at += 3000) await deliver(lintel, events.slice(at, at + 3000));
  await settle(lintel);
  const { visitors, sessions } = await report(creator, "overview");
  assert.deepEqual({ visitors, sessions }, { visitors: 10_000, sessions: 10_500 });
  assert.deepEqual(await allItems(creator, "traffic", { by: "source" }), [
    { value: "Direct", views: 10_500, clicks: 0, visitors: 10_000 },
  ]);
});
