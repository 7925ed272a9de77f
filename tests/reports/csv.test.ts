import assert from "node:assert/strict";
import { isUtf8 } from "node:buffer";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import { acknowledged, visit } from "../support/beacons.ts";
import { addLink, type Creator, loadPage, startLintel, waitForOverview } from "../support/index.ts";
import { allItems, exported, request } from "./client.ts";

const lintel = await startLintel();

const FORMULAS = ["=1+1", '=HYPERLINK("https://example.com","x")', "+44 sale", "-20% off", "@ana", "＝1+1"];
const PLAIN = ['Tea, "cake" and more', "a;=1+1", "a,=1+1", "🌸 春のセール", "it's", "a-b=c"];
const ONLY_IN_TAGS = { formulas: ["\t=1+1", "\r=1+1", " =1+1"], plain: ["two\nlines", "a\r\n=1+1"] };

const asText = (formula: string) => `'${formula}`;

async function withTags(tags: string[]): Promise<Creator> {
  const creator = await lintel.creator();
  const stamp = await loadPage(lintel.api, creator.username);
  for (const tag of tags) await acknowledged(lintel.api, "hit", { ...stamp, utmSource: tag, utmCampaign: tag });
  await waitForOverview(creator, { views: tags.length });
  return creator;
}

test("an export is a UTF-8 download with a byte-order mark, and a header even without rows", async () => {
  const creator = await lintel.creator();
  for (const [name, header] of Object.entries({
    trend: ["start", "views", "clicks", "visitors"],
    traffic: ["value", "views", "clicks", "visitors"],
    links: ["linkId", "title", "url", "clicks", "clickRate"],
  })) {
    const reply = await request(creator, "export", { report: name, by: "city", from: "2025-01-01", to: "2025-01-31" });
    assert.equal(reply.headers.get("content-type"), "text/csv; charset=utf-8");
    assert.equal(reply.headers.get("content-length"), null, "it is streamed");
    assert.match(reply.headers.get("content-disposition") ?? "", /^attachment;.*-2025-01-01-to-2025-01-31\.csv/);
    assert.deepEqual([...reply.bytes.subarray(0, 3)], [0xef, 0xbb, 0xbf]);
    assert.deepEqual(parse(reply.bytes.subarray(3), { record_delimiter: "\r\n" })[0], header);
  }
});

test("a UTM value stays one cell of text in the export, and as it came in the report", async () => {
  const [formulas, plain] = [
    [...FORMULAS, ...ONLY_IN_TAGS.formulas],
    [...PLAIN, ...ONLY_IN_TAGS.plain],
  ];
  const creator = await withTags([...formulas, ...plain]);
  const values = (rows: { value: string }[]) => rows.map(({ value }) => value).sort();
  const query = { report: "traffic", by: "utmCampaign" };
  assert.deepEqual(values(await allItems(creator, "traffic", query)), [...formulas, ...plain].sort());
  assert.deepEqual(values(await exported(creator, query)), [...formulas.map(asText), ...plain].sort());
  const sources = values(await exported(creator, { ...query, by: "source" }));
  assert.ok(sources.includes("'=1+1") && !sources.some((source) => /^\s*[=+\-@]/.test(source)), sources.join(" | "));
});

test("a link's title stays one cell of text", async () => {
  const creator = await lintel.creator();
  for (const title of [...FORMULAS, ...PLAIN]) await addLink(creator, { title, url: "https://example.com/a,b?c=d" });
  assert.deepEqual(
    (await exported(creator, { report: "links" })).map(({ title, url }) => [title, url]),
    [...FORMULAS.map(asText), ...PLAIN].map((title) => [title, "https://example.com/a,b?c=d"]),
  );
});

test("a NUL or half an emoji in a UTM value is counted, and exported as valid UTF-8", async () => {
  const creator = await withTags(["tik\0tak", "half \ud83d"]);
  await visit(lintel.api, await loadPage(lintel.api, creator.username), { utmCampaign: "half \ud83d" });
  await waitForOverview(creator, { views: 3 });
  const query = { report: "traffic", by: "utmCampaign" };
  const { bytes } = await request(creator, "export", query);
  assert.ok(isUtf8(bytes));
  assert.deepEqual(await exported(creator, query), [
    { value: "half \ufffd", views: 2, clicks: 0, visitors: 1 },
    { value: "tiktak", views: 1, clicks: 0, visitors: 0 },
  ]);
});
