import assert from "node:assert/strict";
import { globSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { overwrite } from "../stack/damage.ts";
import { PAGE_BYTES, type Page, pagesOf } from "../stack/object-pages.ts";
import { acknowledged, dropCounts, sessionBody, times } from "../support/beacons.ts";
import { expectOk, startLintel, waitFor } from "../support/index.ts";

const TOKEN = "a-token-for-the-metrics";
const lintel = await startLintel({ edgeVars: { LINTEL_SHARDS: "1" }, settings: { "metrics.token": TOKEN } });
const beacon = () => acknowledged(lintel.api, "session", sessionBody());
const middle = (pages: Page[]) => pages[pages.length >> 1];
const leaves = (pages: Page[]) => pages.filter(({ kind }) => kind === "leaf");

async function countStored(ids: string[]): Promise<number> {
  return (await lintel.analyticsSql("SELECT 1 FROM sessions WHERE id = ANY($1)", [ids])).length;
}

async function shards() {
  return (await lintel.api.get("/metrics", { token: TOKEN, headers: { accept: "application/json" } })).body.shards;
}

/** A row goes on from one overflow page to the next, and SQLite cannot tell that the last one is zeros. */
const endsRow = ({ kind, path }: Page, next?: Page) =>
  kind === "overflow" && next?.path.split("+")[0] !== path.split("+")[0];

const DAMAGES: [string, (pages: Page[]) => Page | undefined][] = [
  ["the page that leads to all the others", (pages) => pages.find(({ kind }) => kind === "internal")],
  ["a page of rows", (pages) => middle(leaves(pages))],
  ["the page that new rows go to", (pages) => leaves(pages).at(-1)],
  ["the end of a long row", (pages) => middle(pages.filter((page, index) => endsRow(page, pages[index + 1])))],
];

for (const [name, choose] of DAMAGES) {
  test(`with ${name} zeroed, a spool saves the rest, counts its loss, and goes on`, async (t) => {
    const droppedBefore = (await dropCounts(lintel)).spool_damaged ?? 0;
    await lintel.origin.kill();
    const earlier: string[] = [];
    for (let round = 0; round < 6; round++) {
      for (let count = 0; count < 12; count++) earlier.push(await beacon());
      earlier.push(...(await times(30, beacon)));
    }
    await lintel.edge.kill();
    const page = choose(pagesOf(lintel.dataDir, "Shard", "spool"));
    assert.ok(page, "the spool has no such page");
    overwrite(page.file, page.offset, PAGE_BYTES);

    await lintel.edge.start();
    const meanwhile = await times(20, beacon);
    await lintel.origin.start();
    await waitFor("every spool to be empty", async () => {
      const all: { isUp: boolean; bytes: number }[] = await shards();
      return all.every(({ isUp, bytes }) => isUp && bytes === 0);
    });
    const later = await times(20, beacon);
    await waitFor("later beacons to be stored", async () => (await countStored(later)) === 20);

    assert.equal(await countStored(meanwhile), 20);
    const lost = earlier.length - (await countStored(earlier));
    const counted = ((await dropCounts(lintel)).spool_damaged ?? 0) - droppedBefore;
    // A page holds the start of a few rows, and a row of a burst at most.
    assert.ok(lost <= 80, `${lost} of ${earlier.length} events were lost`);
    assert.equal(counted > 0, lost > 0, `${lost} were lost, and ${counted} counted`);
    t.diagnostic(`${lost} of ${earlier.length} events were lost, and the estimate was ${counted}.`);
    expectOk(await lintel.api.get("/ready"));
  });
}

test("the log, the metrics and doctor tell of the loss", async () => {
  assert.ok(lintel.logs.json("edge").some(({ message, lostEvents }) => /was damaged/.test(message) && lostEvents > 0));
  assert.match((await lintel.api.get("/metrics", { token: TOKEN })).text, /spool_lost_bytes_total\{shard="0"\} \d+/);
  const { stdout } = await lintel.cli(["doctor"]);
  assert.match(stdout, /warn +spool: shard 0 was found damaged within the last day/);
  assert.match(stdout, /warn +disk: a damaged spool was moved/);
});

test("with a page of its log zeroed, a spool saves the rest and drains unasked, and the loss is told", async (t) => {
  const said = t.mock.method(console, "error", () => {});
  const places = [() => 0, (size: number) => (size >> 13) << 12, (size: number) => size - PAGE_BYTES];
  for (const placeIn of places) {
    await lintel.origin.kill();
    await lintel.edge.kill();
    // This empties the log, so that it then holds just these events.
    const { file = "" } = pagesOf(lintel.dataDir, "Shard", "spool")[0] ?? {};
    await lintel.edge.start();
    const ids: string[] = [];
    while (ids.length < 40) ids.push(await beacon());
    await lintel.edge.kill();
    const log =
      globSync(join(dirname(file), "*-wal")).sort((one, other) => statSync(other).size - statSync(one).size)[0] ?? "";
    overwrite(log, placeIn(statSync(log).size), PAGE_BYTES);

    said.mock.resetCalls();
    await lintel.origin.start();
    await lintel.edge.start();
    assert.match(said.mock.calls.map((call) => call.arguments[0]).join(), /its log is damaged.*others may be lost/);
    await waitFor("the rest to be stored", async () => (await countStored(ids)) >= 32);
  }
});
