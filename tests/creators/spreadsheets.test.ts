import assert from "node:assert/strict";
import { test } from "node:test";
import { expectError, expectOk, type Json, startLintel } from "../support/index.ts";
import { ownPage } from "./pages.ts";
import { type File, importFile, inCodePage, lines, previewFile, previewRows } from "./spreadsheets.ts";

const ROOMY = { limit: 1000, windowSeconds: 60 };
const IMPORT = "POST /api/v1/creators/{creatorId}/links/import";
const lintel = await startLintel({ settings: { rate_limits: { [IMPORT]: ROOMY, [`${IMPORT}/preview`]: ROOMY } } });
const creator = await lintel.creator();

/** The links that a file leaves on an empty page. */
async function imported(file: File, query?: string): Promise<Json[]> {
  await lintel.sql("DELETE FROM links");
  expectOk(await importFile(creator, file, query), 201);
  return (await ownPage(creator)).links;
}

const [CAFE, SHOP] = ["Café “Größe”, déjà vu; 5 €", "Shop"];
const [CAFE_URL, SHOP_URL] = ["https://example.com/a,b;c", "https://example.com/shop"];
const table = (separator: string, header = ["title", "url"]) => [
  header.join(separator),
  `"${CAFE}"${separator}"${CAFE_URL}"`,
  `${SHOP}${separator}${SHOP_URL}`,
];
const [HEADER, ...BODY] = table(",") as [string, string, string];
const PLAIN = lines(HEADER, ...BODY);
const utf16 = (text: string) => Buffer.from(text, "utf16le");

const SAVED: Record<string, File> = {
  "UTF-8": PLAIN,
  "UTF-8 with a byte-order mark": `\ufeff${PLAIN}`,
  "Excel's Unicode Text": utf16(`\ufeff${lines(...table("\t"))}`),
  "big-endian UTF-16": utf16(`\ufeff${PLAIN}`).swap16(),
  "UTF-16 without a mark": utf16(PLAIN),
  "Windows-1252 and semicolons": inCodePage("windows-1252", lines(...table(";"))),
  "bars for separators": lines(...table("|")),
  "a line that names the separator": lines("sep=;", ...table(";")),
  "line feeds and no last one": [HEADER, ...BODY].join("\n"),
  "carriage returns alone": [HEADER, ...BODY].join("\r"),
  "a header in capitals, with spaces": lines(...table(",", [" TITLE ", "Url "])),
  "other words in the header": lines(...table(";", ["Título", "Link"])),
  "other columns, in another order": lines(
    "#,url,notes,title",
    `1,"${CAFE_URL}",new,"${CAFE}"`,
    `2,${SHOP_URL},,${SHOP}`,
  ),
  "empty rows": lines("", HEADER, ",", BODY[0], "", " , ", BODY[1], ",", ","),
  "empty columns on both sides": lines(...[HEADER, ...BODY].map((row) => `,${row},,`)),
  "a title above the header": lines("My links, spring 2026;", ";", ...table(";")),
  "two files joined": `\ufeff${lines(HEADER, BODY[0])}\ufeff${lines(HEADER, BODY[1])}`,
};

for (const [how, file] of Object.entries(SAVED)) {
  test(`a file with ${how} gives the same links`, async () => {
    const links = (await imported(file)).map(({ title, url }) => [title, url]);
    assert.deepEqual(links, [
      [CAFE, CAFE_URL],
      [SHOP, SHOP_URL],
    ]);
  });
}

async function read(file: Buffer, query?: string) {
  const { encoding, encodingGuessed, rows } = expectOk(await previewFile(creator, file, query));
  return [encoding, encodingGuessed, rows[0].title];
}

const titled = (label: string, title: string) => inCodePage(label, lines("title,url", `${title},example.com`));
/** Node has no decoder for the DOS code pages, so the title is given as bytes. */
const titledInBytes = (title: string) => Buffer.from(lines("title,url", `${title},example.com`), "latin1");

test("a code page is guessed and said to be, and can be named instead", async () => {
  const russian = "Мой магазин и новые видео";
  assert.deepEqual(await read(titled("windows-1251", russian)), ["windows-1251", true, russian]);
  assert.deepEqual(await read(titled("macintosh", "Café"), "?encoding=macintosh"), ["macintosh", false, "Café"]);
  const misnamed = await previewFile(creator, titled("windows-1252", "Café"), "?encoding=utf-8");
  expectError(misnamed, 400, "creator.links.import_unreadable");
});

test("the DOS code pages can be named", async () => {
  const file = titledInBytes("Caf\x82 5\x9b");
  for (const name of ["cp850", "IBM850", "850"]) {
    assert.deepEqual(await read(file, `?encoding=${name}`), ["IBM850", false, "Café 5ø"]);
  }
  assert.deepEqual(await read(file, "?encoding=cp437"), ["IBM437", false, "Café 5¢"]);
});

test("Excel's MS-DOS and Macintosh formats are guessed", async () => {
  assert.deepEqual(await read(titledInBytes("Caf\x82 M\x81ller")), ["IBM850", true, "Café Müller"]);
  assert.deepEqual(await read(titledInBytes("M\xa3sica en espa\xa4ol")), ["IBM850", true, "Música en español"]);
  const fromMac = inCodePage("macintosh", "title,url\rCafé Bäckerei,example.com\r");
  assert.deepEqual(await read(fromMac), ["macintosh", true, "Café Bäckerei"]);
});

test("Windows-1252 with quotation marks and signs is not taken for either", async () => {
  const titles = ["Café – Ana’s", "“New” • 5€", "Mein Buch „Sommer“", "Ana × Nike", "Impressum § 5"];
  const found = [];
  for (const title of titles) found.push((await read(titled("windows-1252", title)))[2]);
  assert.deepEqual(found, titles);
});

test("UTF-8 with one stray byte is refused, not taken for a code page", async () => {
  const file = Buffer.concat([Buffer.from(PLAIN), inCodePage("windows-1252", lines("Thé,example.com"))]);
  assert.match(expectError(await previewFile(creator, file), 400, "creator.links.import_unreadable").message, /UTF-8/);
});

test("true and false are read as a spreadsheet writes them in its own language", async () => {
  const yes = ["TRUE", "WAHR", "VRAI", "VERDADERO", "ИСТИНА", "DOĞRU", "1", "Yes", ""];
  const no = ["FALSE", "FALSCH", "FAUX", "FALSO", "ЛОЖЬ", "YANLIŞ", "0", "no"];
  const links = await imported(
    lines("Titel;URL;Aktiv", ...[...yes, ...no].map((word) => `Is ${word};example.com;${word}`)),
  );
  assert.deepEqual(
    links.map((link) => link.active),
    [...yes.map(() => true), ...no.map(() => false)],
  );
});

const dated = (...dates: string[]) =>
  lines("title;url;Scheduled start", ...dates.map((date) => `From ${date};example.com;${date}`));
const starts = async (file: File, query?: string) =>
  (await imported(file, query)).map((link) => new Date(link.scheduledStart).toISOString().slice(0, 16));

test("a date is read in each form that can mean only one day", async () => {
  const forms = [
    "2040-05-21T20:00:00+02:00",
    "2040-05-21 18:00",
    "2040/5/21 18:00:00",
    "21.05.2040 18:00",
    "21/05/2040 18:00",
    "5/21/40 6:00 PM",
    "21-May-40 18:00",
    "May 21, 2040 6:00 PM",
    "5/21/2040, 6:00:00\u202fPM",
  ];
  for (const form of forms) assert.deepEqual(await starts(dated(form)), ["2040-05-21T18:00"], form);
});

test("a date that could be two days is settled by another, or by the caller, and never guessed", async () => {
  const file = dated("01/02/2040");
  const { datesAmbiguous, rows } = expectOk(await previewFile(creator, file));
  assert.deepEqual([datesAmbiguous, rows[0].status], [true, "refused"]);
  assert.match(rows[0].problem, /01\/02\/2040.*day.*month/);
  assert.deepEqual(await starts(file, "?dates=dmy"), ["2040-02-01T00:00"]);
  assert.deepEqual(await starts(file, "?dates=mdy"), ["2040-01-02T00:00"]);
  assert.deepEqual(await starts(dated("01/02/2040", "01/13/2040")), ["2040-01-02T00:00", "2040-01-13T00:00"]);
  assert.equal((await previewRows(creator, dated("01/02/2040", "01/13/2040", "13/01/2040")))[0].status, "refused");
});

test("a stray separator or an unclosed quote is refused, not misread", async () => {
  const [row] = await previewRows(creator, lines("url,title", "example.com,Tea, cake"));
  assert.match(row.problem, /more cells than the header/);
  for (const broken of ['A,"https://example.com/a', 'A,example.com/a,"a note']) {
    const reply = await importFile(creator, lines("title,url,notes", broken, "B,example.com/b"));
    assert.match(expectError(reply, 400).message, /Row 2.*quote/i);
  }
});
