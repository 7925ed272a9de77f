import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import { zipSync } from "fflate";
import { addLink, type Creator, expectError, expectOk, type Json, startLintel } from "../support/index.ts";
import { tally } from "../support/values.ts";
import { ownPage, pageHtml, publicTitles } from "./pages.ts";
import { importFile, lines, previewFile, previewRows } from "./spreadsheets.ts";

const lintel = await startLintel({ settings: { "moderation.blocked_domains": ["bad.example"] } });
const [REFUSED, UNREADABLE] = ["creator.links.import_refused", "creator.links.import_unreadable"];

const exportOf = (creator: Creator) => creator.api.get(`creators/${creator.creatorId}/links/export`);
const linksOf = async (creator: Creator) =>
  (await ownPage(creator)).links.map(({ id, createdAt, updatedAt, ...link }: Json) => link);
const numbered = (name: string, count: number) =>
  lines("title,url", ...Array.from({ length: count }, (_, index) => `${name} ${index},example.com/${index}`));

const FORMULAS = ["=1+1", '=HYPERLINK("https://example.com")', "+44 sale", "-20% off", "@ana", "＝1+1"];
const PLAIN = ['Tea, "cake"; more', "🌸 春のセール", "'Tis the season", "'=quoted", "007", "two\nlines", "I <3 R&B"];

test("an export is a UTF-8 download of every link that is not deleted, in order", async () => {
  const creator = await lintel.creator();
  const header = ["title", "url", "active", "platform", "icon", "scheduledStart", "scheduledEnd"];
  assert.deepEqual(parse((await exportOf(creator)).bytes, { bom: true }), [header]);
  await addLink(creator, { title: "Later", active: false, sortOrder: 5, scheduledEnd: "2040-01-02T03:04:05Z" });
  await addLink(creator, { title: "First", sortOrder: 1, isSocial: true, platform: "github", icon: "star" });
  await creator.api.delete(`creators/links/${await addLink(creator)}`);

  const { headers, bytes, text } = await exportOf(creator);
  assert.equal(headers.get("content-type"), "text/csv; charset=utf-8");
  assert.match(headers.get("content-disposition") ?? "", /^attachment; filename=".+\.csv"$/);
  assert.ok(text.startsWith("\ufeff"));
  assert.deepEqual(parse(bytes, { bom: true }).slice(1), [
    ["First", "https://example.com/", "true", "github", "star", "", ""],
    ["Later", "https://example.com/", "false", "", "", "", "2040-01-02T03:04:05Z"],
  ]);
});

test("an export imports as the same links, and what looks like a formula stays text on the way", async () => {
  const [from, to] = [await lintel.creator(), await lintel.creator()];
  for (const title of [...FORMULAS, ...PLAIN]) await addLink(from, { title, icon: title });
  await addLink(from, { url: "https://youtu.be/dQw4w9WgXcQ", active: false });
  await addLink(from, { title: "Code", isSocial: true, platform: "github" });
  await addLink(from, { title: "Sale", scheduledStart: "2040-01-02T03:04:05Z", scheduledEnd: "2040-02-01T00:00:00Z" });
  const { bytes } = await exportOf(from);
  for (const cell of parse(bytes, { bom: true }).flat()) assert.doesNotMatch(cell, /^\s*[=+\-@＝]/);

  assert.equal(expectOk(await importFile(to, bytes), 201).added, 16);
  assert.deepEqual(await linksOf(to), await linksOf(from));
  const again = expectOk(await importFile(to, bytes), 201);
  assert.deepEqual([again.added, new Set(again.rows.map((row: Json) => row.status))], [0, new Set(["duplicate"])]);
});

test("a preview stores nothing, and the import does what it showed, at once on the page", async () => {
  const creator = await lintel.creator();
  await addLink(creator, { title: "Shop", url: "https://example.com/shop" });
  await pageHtml(lintel, creator);
  const file = lines("title,url,clicks", "Blog,example.com/blog,7", "Shop,example.com/shop,1");
  const preview = expectOk(await previewFile(creator, file));
  assert.deepEqual(preview, {
    encoding: "UTF-8",
    encodingGuessed: false,
    datesAmbiguous: false,
    separator: ",",
    ignoredColumns: ["clicks"],
    rows: [
      { row: 2, title: "Blog", url: "example.com/blog", status: "new", problem: null },
      { row: 3, title: "Shop", url: "example.com/shop", status: "duplicate", problem: null },
    ],
    added: 1,
    refused: 0,
  });
  assert.deepEqual(await publicTitles(lintel, creator), ["Shop"]);

  const form = new FormData();
  form.set("file", new Blob([file]), "links.csv");
  assert.deepEqual(expectOk(await importFile(creator, form), 201), preview);
  assert.deepEqual(await publicTitles(lintel, creator), ["Shop", "Blog"]);
  assert.match(await pageHtml(lintel, creator), /example\.com\/blog/);
});

test("each refusal names its row in the spreadsheet and its cause, and one is enough to store nothing", async () => {
  const faults: [cells: string, cause: RegExp][] = [
    [",example.com", /title/i],
    [`${"x".repeat(101)},example.com`, /title.*100/i],
    ["No address,", /url/i],
    ["Script,javascript:alert(1)", /http/],
    ["Blocked,bad.example", /not allowed/],
    ["Nul\u0000,example.com", /title/i],
    ["Unsure,example.com,perhaps", /active.*perhaps|perhaps.*active/i],
    ["Social,example.com,,myspace", /platform/i],
    ["Someday,example.com,,,soon", /soon/],
    ["Backwards,example.com,,,2040-02-01,2040-01-01", /after/],
  ];
  const above = [
    "My links",
    "",
    "title,url,active,platform,scheduledStart,scheduledEnd",
    '"Two\nlines",example.com',
    "",
  ];
  const [creator, file] = [await lintel.creator(), lines(...above, ...faults.map(([cells]) => cells))];
  const { rows, refused } = expectOk(await previewFile(creator, file));
  assert.deepEqual([refused, rows[0].row, rows[0].status], [faults.length, 4, "new"]);
  for (const [index, [, cause]] of faults.entries()) {
    assert.partialDeepStrictEqual(rows[index + 1], { row: above.length + index + 1, status: "refused" });
    assert.match(rows[index + 1].problem, cause);
  }
  assert.deepEqual(expectError(await importFile(creator, file), 400, REFUSED).details.rows, rows.slice(1));
  assert.deepEqual(await linksOf(creator), []);
});

test("a row with neither a title nor a URL is skipped, however many there are, and one with either is not", async () => {
  const creator = await lintel.creator();
  const unused = Array.from({ length: 2000 }, (_, index) => `${index + 3},,,FALSE`);
  const file = lines("#,title,url,active", "1,Blog,example.com/blog,TRUE", "2, , ,FALSE", ...unused, "Ask Ana first");
  const { rows, added } = expectOk(await importFile(creator, file), 201);
  assert.deepEqual([rows.length, added, await publicTitles(lintel, creator)], [1, 1, ["Blog"]]);

  const halves = await previewRows(creator, lines("title,url,active", ",,FALSE", "Shop,,", ",example.com,", ",,,Shop"));
  assert.deepEqual(
    halves.map(({ row, status }) => `${row} ${status}`),
    ["3 refused", "4 refused", "5 refused"],
  );
});

test("a row that is on the page is a duplicate, even if a newer rule would refuse it", async () => {
  const creator = await lintel.creator();
  await addLink(creator, { title: "Giveaway", url: "https://example.com/old" });
  await lintel.setSetting("moderation.blocked_words", ["giveaway"]);
  const file = `${(await exportOf(creator)).text}${lines("Blog,example.com/blog")}`;
  const statuses = (rows: Json[]) => rows.map((row) => row.status);
  assert.deepEqual(statuses(expectOk(await importFile(creator, file), 201).rows), ["duplicate", "new"]);
  assert.deepEqual(statuses(await previewRows(creator, lines("title,url", "Giveaway,example.com/new"))), ["refused"]);
});

test("the cap on links counts those already there, and holds against concurrent imports", async () => {
  const creator = await lintel.creator();
  await addLink(creator);
  const over = (await previewRows(creator, numbered("Link", 21))).filter((row) => row.status === "refused");
  assert.deepEqual(
    over.map((row) => row.row),
    [21, 22],
  );
  assert.match(over[0].problem, /20/);
  const replies = await Promise.all(["A", "B", "C"].map((name) => importFile(creator, numbered(name, 10))));
  assert.deepEqual(tally(replies), { 201: 1, [REFUSED]: 2 });
  assert.equal((await linksOf(creator)).length, 11);
});

test("a file that is no table of links is refused with the reason", async () => {
  const creator = await lintel.creator();
  const oldWorkbook = Buffer.from("d0cf11e0a1b11ae100000000", "hex");
  for (const [file, reason] of [
    [lines("colour,size", "red,1"), /url/i],
    [Buffer.from(zipSync({ "xl/workbook.xml": Buffer.from("<workbook/>") })), /CSV/],
    [oldWorkbook, /CSV/],
  ] as const) {
    for (const send of [previewFile, importFile]) {
      assert.match(expectError(await send(creator, file), 400, UNREADABLE).message, reason);
    }
  }
  expectError(await importFile(creator, ""), 400);
  expectError(await importFile(creator, "x".repeat(256 * 1024 + 1)), 413);
  expectError(await previewFile(creator, numbered("Link", 1), "?encoding=klingon"), 400, "VALIDATION_FAILED");
});

test("another's links can be neither exported nor added to", async () => {
  const intruder = { ...(await lintel.creator()), api: (await lintel.user()).api };
  const file = numbered("Link", 1);
  for (const reply of [await exportOf(intruder), await previewFile(intruder, file), await importFile(intruder, file)]) {
    expectError(reply, 403, "creator.not_owner");
  }
});
