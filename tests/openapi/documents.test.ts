import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { Validator } from "@seriousme/openapi-schema-validator";
import { root } from "../../tools/paths.ts";
import { readZip } from "../shipping/archive.ts";
import { FIXTURES, fixturesWith } from "../shipping/fixtures.ts";
import { runCommand } from "../support/command.ts";
import { expectError, expectOk, type Json, launchBrowser, newVisitor, startLintel } from "../support/index.ts";
import { expectFields } from "../support/values.ts";
import { breaksBetween } from "./breaks.ts";
import { DOCUMENTS, operationsOf } from "./operations.ts";

const lintel = await startLintel();
const browser = await launchBrowser();

const documentOf = async (name: string): Promise<Json> => (await lintel.api.get(`/openapi/${name}.json`)).body;
const full = await documentOf("full");
const operations = operationsOf(full);

async function textOf(path: string, type: RegExp): Promise<string> {
  const reply = await lintel.api.get(path);
  assert.equal(reply.status, 200);
  assert.match(reply.headers.get("content-type") ?? "", type);
  return reply.text;
}

test("all four documents are valid OpenAPI 3.1, and name this server", async () => {
  for (const name of DOCUMENTS) {
    const [document, validator] = [await documentOf(name), new Validator()];
    assert.deepEqual(await validator.validate(document), { valid: true }, name);
    assert.equal(validator.version, "3.1");
    assert.equal(new URL(document.servers[0].url, lintel.url).origin, lintel.url);
  }
  expectError(await lintel.api.get("/openapi/other.json"), 404);
  assert.deepEqual(JSON.parse((await lintel.cli(["openapi"])).stdout).paths, full.paths);
});

assert.notDeepEqual(fixturesWith("openapi.zip"), []);
for (const release of fixturesWith("openapi.zip")) {
  test(`no document breaks a client of ${release}`, async () => {
    for (const [file, bytes] of Object.entries(readZip(join(FIXTURES, release, "openapi.zip")))) {
      const present = await documentOf(basename(file, ".json"));
      assert.deepEqual(breaksBetween(JSON.parse(Buffer.from(bytes).toString()), present), []);
    }
  });
}

test("the public, user and admin documents divide the full one by who may call", async () => {
  const namesIn = async (name: string) => [...operationsOf(await documentOf(name)).keys()];
  const [open, user, admin] = [await namesIn("public"), await namesIn("user"), await namesIn("admin")];
  assert.deepEqual(new Set([...open, ...user, ...admin]), new Set(operations.keys()));
  assert.ok(open.includes("POST /api/v1/auth/login") && user.includes("GET /api/v1/users/profile"));
  for (const name of open) assert.notEqual(operations.get(name)["x-access"], "bearer", name);
  for (const name of [...open, ...user]) assert.doesNotMatch(name, /\/admin\//);
  for (const name of admin) assert.match(name, /\/admin\//);
});

test("every operation has its own id, a summary, its guard, its limit and its path's parameters", () => {
  assert.equal(new Set([...operations.values()].map(({ operationId }) => operationId)).size, operations.size);
  for (const [name, operation] of operations) {
    assert.ok(operation.summary && operation["x-rate-limit"].limit > 0 && operation.responses["429"], name);
    assert.equal(Boolean(operation.security?.length), operation["x-access"] !== "public", name);
    const declared = (operation.parameters ?? []).filter((parameter: Json) => parameter.in === "path");
    assert.deepEqual(
      declared.map((parameter: Json) => `{${parameter.name}}`),
      name.match(/\{.*?\}/g) ?? [],
    );
  }
});

test("the edge's routes are described, and a body's schema has the rules that are enforced", () => {
  const bodyOf = (name: string) => operations.get(name).requestBody.content["application/json"].schema;
  assert.deepEqual(new Set(bodyOf("POST /api/v1/analytics/hit").required), new Set(["bioPageId", "trackingToken"]));
  for (const name of ["POST /api/v1/analytics/session", "GET /{username}", "GET /health"])
    assert.ok(operations.has(name), name);
  const link = bodyOf("POST /api/v1/creators/{creatorId}/links");
  assert.deepEqual(link.required, ["title", "url"]);
  expectFields(link.properties.title, { type: "string", maxLength: 100 });
  assert.ok(operations.get("POST /api/v1/uploads/image").requestBody.content["multipart/form-data"]);
});

test("the reference at /docs lists the routes and calls one, with no outside request and no error", async () => {
  const page = await (await newVisitor(browser)).newPage();
  const problems: string[] = [];
  page.on("request", (request) => request.url().startsWith(`${lintel.url}/`) || problems.push(request.url()));
  // The page's policy reports here whatever it blocks.
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));

  await page.goto(`${lintel.url}/docs`);
  await page.locator(".nav-bar-path", { hasText: operations.get("GET /api/v1/public/platform").summary }).click();
  await page.getByText("/api/v1/public/platform", { exact: true }).first().waitFor();
  await page.getByRole("button", { name: /^try/i }).click();
  await page.getByText('"Lintel"').first().waitFor();
  assert.deepEqual(problems, []);
});

test("llms.txt links only to what exists, and llms-full.txt has every operation", async () => {
  const summary = await textOf("/llms.txt", /^text\/(plain|markdown); charset=utf-8$/);
  assert.match(summary, /^# Lintel.*\n\n> /);
  const links = [...summary.matchAll(/\]\((.*?)\)/g)].map(([, link = ""]) => new URL(link, lintel.url));
  assert.ok(links.some(({ pathname }) => pathname === "/llms-full.txt"));
  for (const { origin, pathname } of links) {
    assert.deepEqual([origin, (await lintel.api.get(pathname)).status], [lintel.url, 200], pathname);
  }
  const whole = await textOf("/llms-full.txt", /^text\/(plain|markdown); charset=utf-8$/);
  for (const name of operations.keys()) assert.ok(whole.includes(name), name);
  assert.match(whole, /transactionAmount/);
});

test("robots.txt names the sitemap, and keeps crawlers from the API but from no creator's page", async () => {
  const robots = await textOf("/robots.txt", /^text\/plain/);
  assert.ok(robots.includes(`Sitemap: ${lintel.url}/sitemap.xml`));
  const barred = [...robots.matchAll(/^Disallow: (\S+)/gm)].map(([, prefix = ""]) => prefix);
  const isBarred = (path: string) => barred.some((prefix) => path.startsWith(prefix));
  assert.deepEqual(["/api/v1/auth/me", "/exports/1"].filter(isBarred).length, 2);
  assert.deepEqual(["/ana", "/apple", "/apiary", "/referee", "/embedded", "/media/a.png"].filter(isBarred), []);
});

test("the sitemap is XML that lists the published pages of active accounts", async () => {
  const [shown, draft, paused] = [await lintel.creator(), await lintel.creator(), await lintel.creator()];
  await lintel.user();
  expectOk(await draft.api.patch(`creators/${draft.creatorId}/bio`, { published: false }));
  expectOk(await paused.api.post("users/deactivate"));

  const read = (xml: string) => {
    const sitemap = new DOMParser().parseFromString(xml, "application/xml");
    const places = sitemap.getElementsByTagNameNS("http://www.sitemaps.org/schemas/sitemap/0.9", "loc");
    return { errors: sitemap.querySelectorAll("parsererror").length, urls: [...places].map((loc) => loc.textContent) };
  };
  const found = await (await browser.newPage()).evaluate(read, await textOf("/sitemap.xml", /^application\/xml/));
  assert.deepEqual(found, { errors: 0, urls: [`${lintel.url}/${shown.username}`] });

  const later = await lintel.creator();
  const listsLater = async () => (await textOf("/sitemap.xml", /^application\/xml/)).includes(later.username);
  assert.equal(await listsLater(), false, "it is kept for five minutes");
  await lintel.advanceClock(5 * 60);
  assert.equal(await listsLater(), true);
});

test("check-routes passes a list that agrees with the route table, and names each row that does not", async () => {
  const check = (rows: string[]) => {
    const file = join(lintel.dataDir, "routes.tsv");
    writeFileSync(file, ["method path access limit window_s", ...rows].join("\n").replaceAll(" ", "\t"));
    return runCommand(process.execPath, [join(root, "tools/check-routes.ts"), file]);
  };
  const right = ["POST /api/v1/auth/login public 20 3600", "GET /api/v1/users/profile bearer  "];
  assert.equal((await check(right)).code, 0);
  assert.equal((await check([])).code, 1);

  const wrong = [
    "PUT /api/v1/auth/login public  ",
    "GET /api/v1/auth/me public  ",
    "POST /api/v1/gdpr/delete bearer 1 60",
  ];
  const { code, stderr } = await check([...right, ...wrong]);
  assert.equal(code, 1);
  assert.deepEqual(stderr.trim().split("\n").slice(1), [
    "PUT /api/v1/auth/login: not in the route table",
    "GET /api/v1/auth/me: its access is bearer, not public",
    "POST /api/v1/gdpr/delete: its limit is 1 in 86400 s, not 1 in 60 s",
  ]);
});
