import assert from "node:assert/strict";
import { test } from "node:test";
import { drained } from "../support/beacons.ts";
import { Dev } from "../support/dev.ts";
import { expectOk, launchBrowser, newVisitor, overview, waitFor, waitForOverview } from "../support/index.ts";

const dev = await Dev.create();
await dev.start("--demo");
const browser = await launchBrowser();

const day = (offset: number): string => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);
const FROM_TODAY = `?from=${day(0)}&to=${day(1)}`;
const LAST_WEEKS = `?from=${day(-28)}&to=${day(-1)}`;

function printed() {
  const field = (label: string) => new RegExp(`^ +${label}: +(\\S+)$`, "m").exec(dev.output)?.[1] ?? "";
  return { pageUrl: field("Sample page"), email: field("Email"), password: field("Password") };
}

async function sampleCreator() {
  const { api } = await dev.accounts.login(printed());
  return { api, creatorId: expectOk(await api.get("creators/me")).creatorId };
}

test("the demo prints a page that says it is a sample, and a login whose reports hold past traffic", async () => {
  const page = await dev.api.get(new URL(printed().pageUrl).pathname);
  assert.equal(page.status, 200);
  assert.match(page.text, /This is a sample page/);
  const report = await overview(await sampleCreator(), LAST_WEEKS);
  for (const figure of ["views", "anonymousViews", "clicks", "visitors", "avgDuration"]) assert.ok(report[figure] > 0);
});

test("a visitor who consents and clicks a link is one view, one click and one visitor", async () => {
  const visitor = await newVisitor(browser);
  const page = await visitor.newPage();
  await page.route("https://example.com/**", (route) => route.fulfill({ body: "The link's target" }));
  await page.goto(printed().pageUrl);
  const pageview = page.waitForResponse("**/analytics/pageview");
  await page.getByRole("button", { name: "Allow" }).click();
  await (await pageview).finished();
  await page.locator("a[data-link]").first().click();
  await waitFor("the link's target", () => visitor.pages().some((tab) => tab.url().startsWith("https://example.com/")));

  const creator = await sampleCreator();
  await waitForOverview(creator, { clicks: 1 }, FROM_TODAY);
  await drained(dev);
  await waitForOverview(creator, { views: 1, anonymousViews: 0, clicks: 1, visitors: 1, sessions: 1 }, FROM_TODAY);
  await visitor.close();
});

test("a second start prints the same login, and does not repeat the sample traffic", async () => {
  const first = { login: printed(), report: await overview(await sampleCreator(), LAST_WEEKS) };
  await dev.stop("SIGINT");
  await dev.start("--demo");
  assert.deepEqual({ login: printed(), report: await overview(await sampleCreator(), LAST_WEEKS) }, first);
});
