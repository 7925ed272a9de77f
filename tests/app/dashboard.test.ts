import assert from "node:assert/strict";
import { test } from "node:test";
import { sampleDay } from "../../tools/dev/sample-traffic.ts";
import { addLink, expectOk, launchBrowser, overview, startLintel } from "../support/index.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const DAY_MS = 86_400_000;
const ZONE = "Pacific/Auckland";

const lintel = await startLintel();
const browser = await launchBrowser();
const creator = await lintel.creator();
const linkIds: string[] = [];
for (const title of ["Video", "Shop", "Newsletter"]) linkIds.push(await addLink(creator, { title }));
for (let ago = 16; ago > 0; ago--) {
  const dayStart = (Math.floor(Date.now() / DAY_MS) - ago) * DAY_MS;
  const events = sampleDay({ pageId: creator.bioPageId, linkIds }, `${lintel.url}/${creator.username}`, dayStart);
  assert.equal((await lintel.internal.post("/internal/batches", { version: 1, events })).status, 200);
}

const localDay = (ago: number) => new Date(Date.now() - ago * DAY_MS).toLocaleDateString("sv", { timeZone: ZONE });
const days = (from: number, to: number) => `?from=${localDay(from)}&to=${localDay(to)}&tz=${ZONE}`;

test("the figures are those of the chosen days in the browser's time zone, beside their change", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { timezoneId: ZONE });
  await ui.logIn(page, creator, "/app/analytics");
  const views = page.locator(".figures dd").first();
  const shownViews = () => views.locator("strong").textContent();

  await ui.field(page, "Period").selectOption("Last 7 days");
  const week = await overview(creator, days(6, 0));
  await ui.eventually("a week's views", shownViews, week.views.toLocaleString("en-US"));
  const change = (week.views - week.previous.views) / week.previous.views;
  const size = Math.abs(change).toLocaleString("en-US", { style: "percent", maximumFractionDigits: 1 });
  await ui.see(views, change === 0 ? "No change" : `${change > 0 ? "Up" : "Down"} ${size}`);
  await ui.see(page, "Covers only visitors who gave consent.");
  await page.locator(".plot").hover();
  await ui.see(page.locator(".tooltip"), /Views \d+/);
  await audit(page, "dashboard");

  await ui.field(page, "Period").selectOption("Custom range");
  await ui.fill(page, { From: localDay(10), To: localDay(9) });
  await ui.press(page, "Apply");
  await page.reload();
  const two = await overview(creator, days(10, 9));
  await ui.eventually("two days' views", shownViews, two.views.toLocaleString("en-US"));
  await page.getByRole("img", { name: /by hour/ }).waitFor();
  await audit(page, "dashboard-custom");
});

test("each breakdown lists its report, and downloads as the same CSV as the API gives", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { timezoneId: ZONE });
  await ui.logIn(page, creator, "/app/analytics?period=7d");
  const report = (name: string, more: string) =>
    creator.api.get(`creators/${creator.creatorId}/analytics/${name}${days(6, 0)}&${more}`);

  const devices = ui.card(page, "Devices");
  await ui.see(devices, "Phone");
  await ui.press(devices, "Browser");
  const browsers = expectOk(await report("traffic", "by=browser")).items.map((item: { value: string }) => item.value);
  await ui.eventually("the browsers", () => devices.getByRole("rowheader").allTextContents(), browsers);
  await ui.see(ui.card(page, "Locations"), "United States");
  await ui.see(ui.card(page, "Top links"), "Newsletter");

  const csvs = {
    "Devices as CSV": "report=traffic&by=browser",
    "Top links as CSV": "report=links",
    "Trend as CSV": "report=trend&interval=day",
  };
  for (const [name, query] of Object.entries(csvs)) {
    assert.deepEqual(await ui.download(page, () => ui.press(page, name)), (await report("export", query)).bytes);
  }
});
